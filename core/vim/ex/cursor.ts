import type { State } from "../../engine/state.ts";
import { graphemeStart } from "../../base/text/grapheme.ts";
import { clampLine, onCharacter, startOfLine } from "../../base/text/lines.ts";
import { landingOn } from "../../layout/goal.ts";
import { moveCursor } from "../../engine/window/window.ts";

/** Goes to a line as 'startofline' says: to its first non-blank, or to the same column. */
export function goToLine(state: State, wanted: number): State {
  const { offset, goal } = landingOn(state, clampLine(state.buffer.text, wanted));
  return moveCursor(state, offset, goal);
}

/** Changes only the cursor's line, as several commands do first. Vim's column counts bytes. */
export function keepColumnOn(state: State, line: number): State {
  const { buffer: { text }, window: { cursor, goal } } = state;
  const bytes = text.slice(startOfLine(text, cursor), cursor).byteLength;
  const target = clampLine(text, line);
  const content = text.line(target);
  const column = content.byteToOffset(Math.min(bytes, content.byteLength));
  const offset = graphemeStart(text, text.lineStart(target) + column);
  return offset === cursor ? state : moveCursor(state, onCharacter(text, offset), goal);
}
