import type { State } from "../engine/state.ts";
import { clampLine, offsetAt, onCharacter, positionAt } from "../text/lines.ts";
import { landingOn } from "../vim/goal.ts";
import { moveCursor } from "../windows/window.ts";

/** Goes to a line as 'startofline' says: to its first non-blank, or to the same column. */
export function goToLine(state: State, wanted: number): State {
  const { offset, goal } = landingOn(state, clampLine(state.buffer.text, wanted));
  return moveCursor(state, offset, goal);
}

/** Changes only the cursor's line, as several commands do before they start. */
export function keepColumnOn(state: State, line: number): State {
  const { buffer: { text }, window: { cursor, goal } } = state;
  const offset = offsetAt(text, { line, column: positionAt(text, cursor).column });
  return offset === cursor ? state : moveCursor(state, onCharacter(text, offset), goal);
}
