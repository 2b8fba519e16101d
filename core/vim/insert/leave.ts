/** The ways out of an insertion: Esc, Ctrl-O, and moving the cursor. */
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { replaceText } from "../../engine/buffer/edit.ts";
import { stackItems } from "../../base/collections/stack.ts";
import { atEachCursor } from "../cursors/each_cursor.ts";
import { stateField } from "../../engine/field.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import type { Key } from "../../engine/keys/key.ts";
import { columnAt } from "../../base/text/columns.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, isLineStart, skipBlanks, skipBlanksBack } from "../../base/text/lines.ts";
import { rememberInserted, rememberPlainInsert } from "../memory/last_change.ts";
import { markChanged, setMark } from "../memory/marks.ts";
import { registerOf, setRegister } from "../memory/registers.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { repeatInsertion } from "./count.ts";
import { insertionStart, insertMode, startInsert, updateMode } from "../../engine/insert_mode.ts";
import { recordedText } from "./private_keys.ts";
import { cursorPosition, isVirtual, restsPastEnd, virtualCells } from "../../layout/goal.ts";
import { stepVirtually } from "../regions/virtual.ts";

/** The keys of the last insertion, for Ctrl-A. */
export const lastInserted = stateField<readonly Key[] | undefined>(undefined);

/** The line at whose end Ctrl-O was typed. */
const leftAtEndOf = stateField<number | undefined>(undefined);

/** After `0` or `^`, Insert mode does not go back to the end of a line of one character. */
export function forgetLineEnd(state: State): State {
  return leftAtEndOf.set(state, undefined);
}

/** Stores `keys` for Ctrl-A and as the `.` register. */
export function setLastInserted(state: State, keys: readonly Key[]): State {
  return setRegister(lastInserted.set(state, keys), ".", registerOf(recordedText(keys), "char"));
}

/** Stores what was typed for `.`, Ctrl-A and the marks. */
function remember(state: State): State {
  const { phase, keys: typed } = insertMode(state);
  if (phase === "moved") return state;
  const keys = stackItems(typed);
  state = phase === "again" ? rememberPlainInsert(state, keys) : rememberInserted(state, keys);
  state = setLastInserted(state, keys);
  // `U` has nothing to go back to once a line was broken.
  if (state.buffer.lineUndo && keys.includes("\n")) {
    state = updateBuffer(state, { lineUndo: undefined });
  }
  return markChanged(state, insertionStart(state), state.window.cursor);
}

/** Takes back an automatic indent after which nothing was typed. `j` still aims for its end. */
function dropIndent(state: State): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const to = skipBlanks(text, cursor);
  const from = isLineEnd(text, to) ? skipBlanksBack(text, cursor) : cursor;
  const dropped = from === to ? state : replaceText(state, from, to, "");
  // Vim takes a lone character after the indent for the last one typed, and goes past it.
  const end = !isLineEnd(text, to) && isLineEnd(text, to + 1) ? from + 1 : from;
  const goal = end === cursor ? undefined : columnAt(text, cursor, options.tabstop);
  return moveCursor(dropped, end, goal);
}

/** Ends the insertion but not Insert mode, before the cursor moves. */
export function endInsertion(state: State, keepIndent: boolean): State {
  const drops = insertMode(state).autoIndented && !keepIndent;
  return updateMode(remember(drops ? atEachCursor(state, dropIndent) : state), {
    phase: "moved",
    keys: undefined,
    count: 1,
    autoIndented: false,
    replaced: undefined,
  });
}

function markEnd(state: State): State {
  return setMark(state, "^", cursorPosition(state));
}

function stepBack(state: State, goal?: number): State {
  const place = isVirtual(state) ? stepVirtually(state, -1) : undefined;
  if (place) return moveCursor(state, place.offset, place.goal);
  const { buffer: { text }, window: { cursor } } = state;
  const offset = isLineStart(text, cursor) ? cursor : previousGrapheme(text, cursor);
  return moveCursor(state, offset, goal);
}

/** Esc, or when `interrupted`, Ctrl-C, which makes no repetitions. */
export function leaveInsert(state: State, interrupted: boolean): State {
  const { count, onLeave, autoIndented, resumes } = insertMode(state);
  if (count > 1 && !interrupted) return repeatInsertion(state);
  const ended = markEnd(remember(autoIndented ? atEachCursor(state, dropIndent) : state));
  const goal = ended.window.cursor === state.window.cursor ? undefined : ended.window.goal;
  const spread = onLeave?.(ended, interrupted) ?? ended;
  const left = atEachCursor(spread, (state) => stepBack(state, goal));
  if (!resumes) return { ...left, mode: NORMAL };
  return resumeInsert({ ...left, mode: { kind: "normal", suspended: resumes } });
}

/** Ctrl-O. The cursor steps back from the end of a line, unless it is to `stay`. */
export function suspendInsert(state: State, stay: boolean): State {
  const suspended = insertMode(state);
  // What was typed in a block so far is all that its other lines get.
  const spread = suspended.onLeave?.(state, false);
  if (spread) state = moveCursor(spread, state.window.cursor, state.window.goal);
  state = markEnd(endInsertion(state, stay));
  const { buffer: { text, options }, window: { cursor, goal } } = state;
  const steps = !stay && isLineEnd(text, cursor) && !restsPastEnd(state);
  const aim = goal ?? columnAt(text, cursor, options.tabstop);
  state = steps ? stepBack(state, aim) : moveCursor(state, cursor, aim);
  const noted = leftAtEndOf.set(state, steps ? cursorLine(state) : undefined);
  return { ...noted, mode: { kind: "normal", suspended } };
}

/** Goes back to Insert mode once the command after Ctrl-O is done. Otherwise it does nothing. */
export function resumeInsert(state: State): State {
  const { mode, message, buffer: { text, options }, window: { cursor, goal } } = state;
  if (mode.kind !== "normal" || !mode.suspended || state.commandLine) return state;
  const next = isLineEnd(text, cursor) ? cursor : nextGrapheme(text, cursor);
  const wantsEnd = leftAtEndOf.get(state) === cursorLine(state) ||
    (goal !== undefined && goal > columnAt(text, cursor, options.tabstop) + virtualCells(state));
  const { replace, virtual } = mode.suspended;
  const placed = wantsEnd && isLineEnd(text, next) ? moveCursor(state, next, goal) : state;
  // The step back to the end comes after the insertion has started, unless `$` made it.
  const start = goal === Infinity ? placed.window.cursor : cursor;
  const resumed = updateMode(startInsert(placed, { replace, virtual }), { phase: "moved", start });
  return { ...resumed, message };
}
