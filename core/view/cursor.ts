/** Where the cursor lands when the view moves it. */
import type { State } from "../engine/state.ts";
import { columnAt, seekColumn, widthAt } from "../text/columns.ts";
import { firstNonBlank, onCharacter, TAB_CODE } from "../text/lines.ts";
import { moveCursor } from "../windows/window.ts";

/** The column where the cursor shows: in Normal mode, on the last cell of a tab. */
export function cursorColumn({ buffer, window, mode }: State, offset: number): number {
  const { text, options: { tabstop } } = buffer;
  const column = columnAt(text, offset, tabstop);
  const isAtEnd = text.charCodeAt(offset) === TAB_CODE && !window.options.list &&
    (mode.kind === "normal" || (mode.kind === "visual" && offset > mode.anchor));
  return isAtEnd ? column + widthAt(text, offset, column, tabstop) - 1 : column;
}

export function goalOf(state: State): number {
  return state.window.goal ?? cursorColumn(state, state.window.cursor);
}

/** Only Visual and Insert mode may rest on the end of a line. */
export function restingPlace({ buffer, mode }: State, offset: number): number {
  return mode.kind === "normal" ? onCharacter(buffer.text, offset) : offset;
}

export function offsetAtColumn(state: State, line: number, column: number): number {
  const { text, options: { tabstop } } = state.buffer;
  const offset = column === Infinity
    ? text.lineEnd(line)
    : seekColumn(text, text.lineStart(line), column, tabstop).offset;
  return restingPlace(state, offset);
}

/** Moves to a line, in the column that the cursor aims for. */
export function toLine(state: State, line: number): State {
  const goal = goalOf(state);
  return moveCursor(state, offsetAtColumn(state, line, goal), goal);
}

/** Moves to a line as a jump does (`:help 'startofline'`). */
export function toLineStart(state: State, line: number): State {
  if (!state.options.startofline || state.mode.kind === "insert") return toLine(state, line);
  return moveCursor(state, firstNonBlank(state.buffer.text, line));
}
