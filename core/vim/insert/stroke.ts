import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { atEachCursor } from "../cursors/each_cursor.ts";
import type { State, Transition } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import type { Key } from "../../engine/keys/key.ts";
import { positionAt } from "../../base/text/lines.ts";
import { insertionStart, insertMode, updateMode } from "../../engine/insert_mode.ts";
import { autoFormat } from "../format/automatic.ts";
import { later } from "../../engine/tasks.ts";

/** Space, Tab, Enter, Ctrl-T, Ctrl-D and Ctrl-U. */
const BLANK_KEYS = " \t\n\x14\x04\x15";

/** Does what a key does to the text, and records `keys` as the way for `.` to do it again. */
export function stroke(state: State, keys: readonly Key[], edit: Transition): State {
  const formats = state.buffer.options.formatoptions.includes("a");
  if (!formats) return atEachCursor(record(state, keys), edit);
  const format: Transition = (state) => autoFormat(state, keys[0] !== "\n");
  return atEachCursor(record(state, keys), (state) => edit(later(state, format)));
}

/** Adds to what `.` replays. After the cursor was moved, this begins a new insertion. */
export function record(state: State, added: readonly Key[]): State {
  if (insertMode(state).phase === "moved") state = beginAgain(state);
  const mode = insertMode(state);
  let { keys, lastKey, spaced } = mode;
  for (const key of added) {
    if (mode.phase !== "repeating") keys = { top: key, below: keys };
    if (key <= " " && BLANK_KEYS.includes(key)) spaced = key === " ";
    lastKey = key;
  }
  return { ...state, mode: { ...mode, keys, lastKey, spaced } };
}

/** Has `keys` typed, unmapped, in the place of the key that is being handled. */
export function typeKeys(state: State, keys: readonly Key[]): State {
  const ready = insertMode(state).phase === "moved" ? startStep(state) : state;
  return feedKeys(ready, keys, { remap: false });
}

/** As in Normal mode, only a key from the user starts an undo step. */
function startStep(state: State): State {
  return state.typeahead || state.tasks ? state : closeUndoStep(state);
}

function beginAgain(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  const mode = insertMode(state);
  const earlier = positionAt(text, insertionStart(state));
  // After typing and a move to the right, Ctrl-W and Ctrl-U go on stopping where they did.
  const keepsStop = mode.lastKey !== undefined && positionAt(text, cursor).column > earlier.column;
  const stop = mode.stop ?? (keepsStop ? earlier : undefined);
  return updateMode(startStep(state), { phase: "again", start: cursor, erased: 0, stop });
}

/** Ctrl-G u: what is typed from here on is undone separately. */
export function breakUndo(state: State): State {
  const stop = insertMode(state).stop ?? positionAt(state.buffer.text, insertionStart(state));
  return updateMode(closeUndoStep(state), { start: state.window.cursor, erased: 0, stop });
}
