import { stateField } from "../../engine/field.ts";
import { NORMAL, type State, type Transition } from "../../engine/state.ts";
import { ensure, later, runKeys } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { ESC, textToKeys } from "../../engine/keys/key.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { checkModifiable } from "../../engine/buffer/edit.ts";
import { type InsertSetup, startInsert } from "../../engine/insert_mode.ts";
import { leaveVisual } from "../regions/selection.ts";
import { clampLine, endOfLine } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { currentScript } from "../script/variables.ts";

const MAX_DEPTH = 200;

const depth = stateField(0);

/** Schedules `body`, and refuses commands that run themselves without end. */
export function nested(state: State, body: Transition): State {
  const outer = depth.get(state);
  if (outer === MAX_DEPTH) {
    throw new UserError(`Commands are nested more than ${MAX_DEPTH} deep`, 169);
  }
  return ensure(depth.set(state, outer + 1), body, (state) => depth.set(state, outer));
}

function normal(state: State, { first, last, addresses, argument, bang }: ExCall): State {
  if (argument === "") throw new UserError("Argument required: the keys for :normal to type", 471);
  const keys = textToKeys(argument);
  const from = (line: number) => (state: State): State => {
    const { text } = state.buffer;
    if (line < last) state = later(state, from(line + 1));
    if (addresses > 0) state = moveCursor(state, text.lineStart(clampLine(text, line)));
    return runKeys(state, keys, !bang, bang && currentScript(state) > 0);
  };
  return asNormal(state, from(addresses > 0 ? first : last));
}

/** For keys that a script types: sets aside the command line and any half-typed command meanwhile. */
export function asNormal(state: State, body: Transition): State {
  const { commandLine, pending } = state;
  const run: Transition = (state) => outsideInsert(state, (state) => nested(state, body));
  if (!commandLine && pending.length === 0) return run(state);
  const aside = { ...state, commandLine: undefined, pending: [] };
  return ensure(aside, run, (state) => ({ ...state, commandLine, pending }));
}

/** Sets aside the Insert mode that Ctrl-O or a `<Cmd>` mapping came from, until the keys are done. */
function outsideInsert(state: State, body: Transition): State {
  const { mode } = state;
  if (mode.kind === "visual" || (mode.kind === "normal" && !mode.suspended)) return body(state);
  const back = (state: State): State => {
    const start = Math.min(state.window.cursor, mode.kind === "insert" ? mode.start : 0);
    return { ...state, mode: mode.kind === "insert" ? { ...mode, start } : mode };
  };
  return ensure({ ...state, mode: NORMAL }, body, back);
}

function starting(mode: string, setup: InsertSetup): ExCommand {
  const run = (state: State, { bang }: ExCall): State => {
    if (state.mode.kind === "insert") return state;
    checkModifiable(state);
    const { buffer: { text }, window: { cursor } } = state;
    const start = bang ? endOfLine(text, cursor) : cursor;
    return startInsert(moveCursor(leaveVisual(state), start), setup);
  };
  return { help: `Start ${mode} mode; with !, at the line's end`, bang: true, run };
}

function leaveInsert(state: State): State {
  const { mode } = state;
  if (mode.kind === "insert") return feedKeys(state, [ESC], { remap: false });
  return mode.suspended ? { ...state, mode: { ...mode, suspended: undefined } } : state;
}

export const normalCommands: ExTable = {
  "star[tinsert]": starting("Insert", {}),
  "startr[eplace]": starting("Replace", { replace: true }),
  "startg[replace]": starting("Virtual Replace", { replace: true, virtual: true }),
  "stopi[nsert]": { help: "End Insert mode", run: leaveInsert },
  "go[to]": {
    help: "Go to a byte of the file",
    range: "number",
    count: true,
    run: (state, { count }) => runKeys(state, [...`${count || 1}go`], false),
  },
  "norm[al]": {
    help: "Type keys in Normal mode, on each line of a range; with !, unmapped",
    range: "line",
    bang: true,
    argument: "rest",
    run: normal,
  },
};
