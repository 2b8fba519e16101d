/** Fills a list from a program, as `:make` does. */
import type { Rope } from "../../base/rope/rope.ts";
import { UserError } from "../../base/user_error.ts";
import { fire } from "../../engine/fire.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { later, sequence } from "../../engine/tasks.ts";
import { expandCommand, inShell } from "../../vim/shell/expand.ts";
import { linesOfOutput } from "../../workbench/jobs/output.ts";
import type { Program } from "../../workbench/jobs/requests.ts";
import { runAndWait } from "../../workbench/jobs/waiting.ts";
import { isPlace } from "./entry.ts";
import { listOutput, type Output } from "./fill.ts";
import { currentList, QUICKFIX } from "./list.ts";

type How = Omit<Output, "title" | "output">;

export function makeProgram({ buffer, options }: State): string {
  return buffer.options.makeprg || options.makeprg;
}

/** `$*` in `template` stands for the arguments, which otherwise follow it (`:help 'makeprg'`). */
export function programFrom(
  state: State,
  template: string,
  args: string,
): { readonly title: string; readonly program: Program } {
  const title = (template.includes("$*") ? template.split("$*").join(args) : `${template} ${args}`)
    .trim();
  if (title === "") throw new UserError("There is no program to run: set 'makeprg'");
  return { title, program: inShell(state, expandCommand(state, title.replace(/\\?!/g, "\\!"))) };
}

export function runProgram(state: State, template: string, args: string, how: How): State {
  const run = (state: State): State => {
    const { title, program } = programFrom(state, template, args);
    return runAndWait(
      state,
      title,
      program,
      (state, output, status) => listResult(state, title, output, status, how),
    );
  };
  return fire(later(state, run), "ShellCmdPre");
}

/** Makes a list of what a program has printed, and says how it ended if that names no place. */
export function listResult(
  state: State,
  title: string,
  output: Rope,
  status: number,
  how: How,
): State {
  const lines = linesOfOutput(output.toString());
  return sequence(
    state,
    (state) => fire(state, "ShellCmdPost"),
    (state) => listOutput(state, { ...how, title, output: lines }),
    (state) => {
      if (currentList(state, how.owner ?? QUICKFIX)?.entries.some(isPlace)) return state;
      if (status === 0) return tell(state, `${title}: done`);
      return tell(
        state,
        `${title} ended with status ${status}: ${lines.at(-1) ?? "no output"}`,
        "warning",
      );
    },
  );
}
