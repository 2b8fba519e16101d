import type { State } from "../engine/state.ts";
import { columnAt, seekColumn } from "../text/columns.ts";
import { clampLine, firstNonBlank, onCharacter } from "../text/lines.ts";
import { moveCursor } from "../windows/window.ts";

/** Goes to a line as 'startofline' says: to its first non-blank, or to the same column. */
export function goToLine(state: State, wanted: number): State {
  const { buffer: { text, options: { tabstop } }, window } = state;
  const line = clampLine(text, wanted);
  if (state.options.startofline) return moveCursor(state, firstNonBlank(text, line));
  const goal = window.goal ?? columnAt(text, window.cursor, tabstop);
  const { offset } = seekColumn(text, text.lineStart(line), goal, tabstop);
  return moveCursor(state, onCharacter(text, offset), goal);
}
