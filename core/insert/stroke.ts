import type { State, Transition } from "../engine/state.ts";
import type { Key } from "../keys/key.ts";
import { insertMode, updateMode } from "./mode.ts";

/** Does what a key does to the text, and records `keys` as the way for `.` to do it again. */
export function stroke(state: State, keys: readonly Key[], edit: Transition): State {
  return atCursors(record(state, keys), edit);
}

/** Every edit and move of Insert mode passes through here. `step` may wait. */
export function atCursors(state: State, step: Transition): State {
  return step(state);
}

/** Adds to what `.` replays. After the cursor was moved, this begins a new insertion. */
export function record(state: State, added: readonly Key[]): State {
  const mode = insertMode(state);
  if (mode.phase === "repeating") return state;
  let { keys } = mode;
  for (const key of added) keys = { top: key, below: keys };
  if (mode.phase !== "moved") return { ...state, mode: { ...mode, keys } };
  return updateMode(state, { keys, phase: "again", start: state.window.cursor, erased: 0 });
}
