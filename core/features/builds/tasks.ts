/** The project's own tasks. */
import { isWithin, lineage, parentOf, relativeTo } from "../../base/path.ts";
import { joinWords } from "../../base/text/command_words.ts";
import { UserError } from "../../base/user_error.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { bottomPanel } from "../../workbench/jobs/panel.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { requireTrust } from "../../workbench/trust/trust.ts";
import { errorFormat } from "../quickfix/fill.ts";
import { openTerminal } from "../terminal/open.ts";
import { startBuild } from "./build.ts";
import { findTasks, type ProjectTask } from "./requests.ts";

const last = stateField<Transition | undefined>(undefined);

export function runRemembered(state: State, run: Transition): State {
  return run(last.set(state, run));
}

export function runAgain(state: State): State {
  return last.get(state)?.(state) ?? pickTask(state, false);
}

/** Those of the working folder, after those of each folder between it and the current file. */
export function withTasks(
  state: State,
  next: (state: State, tasks: readonly ProjectTask[]) => State,
): State {
  const { world: { cwd }, buffer: { path } } = state;
  const folders = path && isWithin(path, cwd)
    ? lineage(parentOf(path)).filter((folder) => isWithin(folder, cwd))
    : [cwd];
  return ask(state, findTasks, folders, (state, { tasks, problems }) => {
    if (tasks.length === 0 && problems.length > 0) throw new UserError(problems.join("\n"));
    return next(problems.length > 0 ? tell(state, problems.join("\n"), "warning") : state, tasks);
  });
}

function runTask(state: State, task: ProjectTask, inTerminal: boolean): State {
  const title = joinWords(task.argv), format = errorFormat(state);
  return runRemembered(state, (state) => {
    requireTrust(state, "A task", task.cwd);
    return inTerminal
      ? openTerminal(state, {
        program: task,
        name: title,
        window: bottomPanel(state),
        closes: false,
      })
      : startBuild(state, { title, program: task, format, isQuiet: false });
  });
}

export function pickTask(state: State, inTerminal: boolean): State {
  return withTasks(state, (state, tasks) => {
    if (tasks.length === 0) {
      throw new UserError(
        "No tasks: there is no package.json, deno.json, Makefile, justfile, Cargo.toml or go.mod with any",
      );
    }
    return openPicker(state, {
      title: "Tasks",
      source: tasks,
      describe: ({ argv, detail, cwd }) => ({
        label: argv.join(" "),
        isText: true,
        after: [{ text: `  ${detail}`, role: "ui.muted" }],
        aside: [{
          text: cwd === state.world.cwd ? "" : relativeTo(state.world.cwd, cwd),
          role: "ui.directory",
        }],
      }),
      accept: (state, task) => runTask(state, task, inTerminal),
      again: (state) => pickTask(state, inTerminal),
    });
  });
}

/** `name` is the task's own, or its whole command. */
export function runNamedTask(state: State, name: string, inTerminal: boolean): State {
  return withTasks(state, (state, tasks) => {
    const task = tasks.find((task) => task.name === name || task.argv.join(" ") === name);
    if (!task) throw new UserError(`There is no task "${name}": :task lists them`);
    return runTask(state, task, inTerminal);
  });
}
