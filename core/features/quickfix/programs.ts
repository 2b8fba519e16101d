/** Fills the quickfix list from a program, as `:make` does. */
import { remark, tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { MAX_LISTING } from "../../vim/ex/output.ts";
import { expandCommand } from "../../vim/shell/expand.ts";
import { captureOutput } from "../../vim/shell/requests.ts";
import { isPlace } from "./entry.ts";
import { listOutput, type Output } from "./fill.ts";
import { currentList, QUICKFIX } from "./list.ts";

type How = Omit<Output, "title" | "output">;

/** `$*` in `program` stands for the arguments, which otherwise follow it (`:help 'makeprg'`). */
export function runProgram(state: State, program: string, args: string, how: How): State {
  return fire(later(state, (state) => run(state, program, args, how)), "ShellCmdPre");
}

function run(state: State, program: string, args: string, how: How): State {
  const typed = (program.includes("$*") ? program.split("$*").join(args) : `${program} ${args}`)
    .trim();
  if (typed === "") throw new UserError("There is no program to run: set 'makeprg'");
  const { world, options: { shell } } = state;
  const { text, variables } = expandCommand(state, typed.replace(/\\?!/g, "\\!"));
  const isPosix = !world.windows && !/fish|csh|nu$|pwsh/.test(shell);
  const command = { text: isPosix ? `(${text}\n) 2>&1` : `${text} 2>&1`, variables };
  const job = { shell, command, cwd: world.cwd, input: undefined };
  const waiting = remark(state, `Running ${typed} (Ctrl-C stops it)`);
  return ask(waiting, captureOutput, job, (state, { output, errors, status }) => {
    const printed = output.sliceString(0, Math.min(output.length, MAX_LISTING));
    const lines = `${printed}\n${errors}`.split("\n");
    while (lines.at(-1) === "") lines.pop();
    return sequence(
      state,
      (state) => fire(state, "ShellCmdPost"),
      (state) => listOutput(state, { ...how, title: typed, output: lines }),
      (state) => {
        if (currentList(state, how.owner ?? QUICKFIX)?.entries.some(isPlace)) return state;
        if (status === 0) return tell(state, `${typed}: done`);
        const last = lines.at(-1) ?? "no output";
        return tell(state, `${typed} ended with status ${status}: ${last}`, "warning");
      },
    );
  });
}
