/** Fills the quickfix list from a program, as `:make` does. */
import { counted, remark, tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { MAX_LISTING } from "../../vim/ex/output.ts";
import { expandCommand } from "../../vim/shell/expand.ts";
import { captureOutput } from "../../vim/shell/requests.ts";
import type { QuickfixEntry } from "./list.ts";
import { goToEntry } from "./moves.ts";
import { parseOutput } from "./output.ts";
import { setQuickfix } from "./window.ts";

/** Makes a new list, and goes to its first place unless told to `stay`. */
export function fillAndGo(
  state: State,
  title: string,
  entries: readonly QuickfixEntry[],
  stay: boolean,
): State {
  const isPlace = ({ path }: QuickfixEntry): boolean => path !== undefined;
  const count = counted(entries.filter(isPlace).length, "entry", "entries");
  return sequence(
    state,
    (state) => setQuickfix(state, title, entries),
    (state) =>
      stay || !entries.some(isPlace)
        ? remark(state, `${count} in the quickfix list`)
        : goToEntry(state, entries.findIndex(isPlace)),
  );
}

/** `$*` in `program` stands for the arguments, which otherwise follow it (`:help 'makeprg'`). */
export function runProgram(state: State, program: string, args: string, stay: boolean): State {
  return fire(later(state, (state) => run(state, program, args, stay)), "ShellCmdPre");
}

function run(state: State, program: string, args: string, stay: boolean): State {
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
    const entries = parseOutput(world, `${printed}\n${errors}`);
    return sequence(
      state,
      (state) => fire(state, "ShellCmdPost"),
      (state) => fillAndGo(state, typed, entries, stay),
      (state) => {
        if (entries.some(({ path }) => path !== undefined)) return state;
        if (status === 0) return tell(state, `${typed}: done`);
        const last = entries.at(-1)?.text ?? "no output";
        return tell(state, `${typed} ended with status ${status}: ${last}`, "warning");
      },
    );
  });
}
