import type { ExCall } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { fire } from "../../engine/fire.ts";
import { later } from "../../engine/tasks.ts";
import { announcing, errorFormat } from "../quickfix/fill.ts";
import { makeProgram, programFrom } from "../quickfix/programs.ts";
import { buildStatus, isBuilding, logIds, runningBuilds, startBuild, stopBuild } from "./build.ts";
import { pickTask, runAgain, runNamedTask, runRemembered, withTasks } from "./tasks.ts";

function make(state: State, { argument, bang: isQuiet }: ExCall): State {
  const plan = {
    ...programFrom(state, makeProgram(state), argument),
    format: errorFormat(state),
    isQuiet,
  };
  return runRemembered(
    state,
    (state) =>
      announcing(state, "make", (state) =>
        fire(
          later(state, (state) => startBuild(state, plan)),
          "ShellCmdPre",
        )),
  );
}

function stopHere(state: State): State {
  return stopBuild(state, state.buffer.id);
}

export const builds: Feature = {
  id: "builds",
  dependsOn: [logIds],
  normal: {
    "<Leader>k": { help: "Pick a task to run", run: (state) => pickTask(state, false) },
    "<Leader>K": { help: "Run the last task or :Make again", run: runAgain },
    "<C-c>": {
      help: "In a build's output: stop it",
      when: ({ buffer }) => isBuilding(buffer),
      run: stopHere,
    },
  },
  commands: {
    Make: {
      help: "Run 'makeprg' in the background, and list its errors; ! hides its output",
      bang: true,
      argument: "text",
      complete: "file",
      run: make,
    },
    task: {
      help: "Run one of the project's tasks in the background; with !, in a terminal",
      bang: true,
      argument: "text",
      complete: {
        ask: (state, next) =>
          withTasks(state, (state, tasks) =>
            next(state, [
              ...new Set(tasks.map(({ name }) => name)),
            ])),
      },
      run: (state, { argument, bang }) =>
        argument ? runNamedTask(state, argument, bang) : pickTask(state, bang),
    },
    taskstop: {
      help: "Stop the tasks and builds that run in the background",
      run: (state) =>
        runningBuilds(state).reduce((state, { buffer }) => stopBuild(state, buffer), state),
    },
  },
  status: (state, window) => window.id === state.window.id ? buildStatus(state) : [],
  jobs: runningBuilds,
  hooks: { BufUnload: stopHere },
};
