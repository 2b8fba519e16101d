import { checkModifiable, replaceText } from "../../engine/buffer/edit.ts";
import { silence, tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, later } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, firstNonBlank, NEWLINE } from "../../base/text/lines.ts";
import { markChanged } from "../memory/marks.ts";
import { reportLines } from "../regions/report.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { expandCommand, inShell, previousCommand } from "./expand.ts";
import {
  type Captured,
  captureOutput,
  runInTerminal,
  type ShellJob,
  shellStatus,
} from "./requests.ts";
import { asBufferText } from "./output.ts";

function jobOf(state: State, typed: string | undefined, input?: Rope): ShellJob {
  const command = typed === undefined ? undefined : expandCommand(state, typed.trimStart());
  return { ...inShell(state, command), input };
}

function linesOf({ buffer: { text, lineless } }: State, first: number, last: number): Rope {
  return text.slice(text.lineStart(first), lineless ? 0 : text.lineStart(last + 1));
}

/** Runs a command in the terminal; without one, the shell itself. */
export function runShell(state: State, typed: string | undefined, input?: Rope): State {
  const job = jobOf(state, typed, input);
  const waitForEnter = typed !== undefined && silence.get(state) === "nothing";
  const started = job.command ? previousCommand.set(state, job.command) : state;
  return ask(started, runInTerminal, { ...job, waitForEnter }, (state, status) => {
    const told = status === 0 ? state : tell(state, `shell returned ${status}`, "warning");
    return fire(shellStatus.set(told, status), "ShellCmdPost");
  });
}

/** `:r !cmd`, which puts the output below `line`, or at the top for -1. */
export function readFromShell(state: State, line: number, typed: string): State {
  return capture(state, typed, undefined, (state, result) => {
    if (result.output.length === 0 && result.status !== 0) return fail(state, failure(result));
    const { text } = state.buffer;
    const at = text.lineStart(line + 1);
    // Unlike `:r file`, Vim goes to the addressed line first, so that is where undo comes back to.
    const start = line < 0 ? firstNonBlank(text, 0) : text.lineStart(line);
    const read = putOutput(moveCursor(state, start), at, at, result);
    return moveCursor(
      read,
      firstNonBlank(read.buffer.text, read.buffer.text.lineAt(read.buffer.changeEnd)),
    );
  });
}

/** `:{range}!cmd`. Unlike Vim, it keeps the lines when the command fails. */
export function filterLines(state: State, first: number, last: number, typed: string): State {
  return capture(state, typed, linesOf(state, first, last), (state, result) => {
    if (result.status !== 0) return fail(state, failure(result));
    const { text } = state.buffer;
    const [from, to] = [text.lineStart(first), text.lineStart(last + 1)];
    const reported = reportLines(moveCursor(state, from), last - first + 1, "filtered");
    const filtered = putOutput(reported, from, to, result);
    const after = filtered.buffer.text;
    return moveCursor(filtered, firstNonBlank(after, clampLine(after, first)));
  });
}

function capture(
  state: State,
  typed: string,
  input: Rope | undefined,
  use: (state: State, result: Captured) => State,
): State {
  checkModifiable(state);
  if (typed.trim() === "") throw new UserError("Argument required: a shell command", 471);
  const job = jobOf(state, typed, input);
  const { id, version } = state.buffer;
  return ask(previousCommand.set(state, job.command), captureOutput, job, (state, result) => {
    state = shellStatus.set(state, result.status);
    if (state.buffer.id !== id || state.buffer.version !== version) {
      return fail(state, "The text changed while the command ran, so its output was not used");
    }
    const output = asBufferText(state.buffer, input, result.output);
    return use(later(state, (state) => fire(state, "ShellFilterPost")), { ...result, output });
  });
}

/** Standard error goes to a message, never into the text. */
function putOutput(state: State, from: number, to: number, result: Captured): State {
  const { output, errors, status } = result;
  const ended = output.length === 0 || output.charCodeAt(output.length - 1) === NEWLINE;
  const lines = ended ? output : output.append("\n");
  const edited = replaceText(state, from, to, lines);
  const { text } = edited.buffer;
  const lastStart = text.lineStart(
    clampLine(text, text.lineAt(Math.max(0, from + lines.length - 1))),
  );
  const marked = markChanged(edited, from, lastStart);
  const warning = errors.trim() || (status === 0 ? "" : `shell returned ${status}`);
  return warning === "" ? marked : tell(marked, warning, "warning");
}

function failure({ status, errors }: Captured): string {
  return `The command failed with status ${status}; the text is unchanged. ${errors.trim()}`.trim();
}
