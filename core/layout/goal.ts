import type { State } from "../engine/state.ts";
import { listHas } from "../engine/options/access.ts";
import { columnAt, seekColumn, widthAt } from "../base/text/columns.ts";
import {
  firstNonBlank,
  isLineEnd,
  offsetAt,
  onCharacter,
  type Position,
  positionAt,
  TAB_CODE,
} from "../base/text/lines.ts";
import type { Target } from "../engine/keys/entry.ts";
import type { Window } from "../engine/window/window.ts";

/** Whether the cursor may now be inside a tab or past the end of a line (`:help 'virtualedit'`). */
export function isVirtual({ mode, buffer: { options: { virtualedit } } }: State): boolean {
  if (virtualedit === "") return false;
  if (mode.kind === "insert" && listHas(virtualedit, "insert")) return true;
  const isBlock = mode.kind === "visual" && mode.shape === "block";
  return listHas(virtualedit, "all") || (isBlock && listHas(virtualedit, "block"));
}

export function hasVirtualBlocks({ buffer: { options: { virtualedit } } }: State): boolean {
  return listHas(virtualedit, "block") || listHas(virtualedit, "all");
}

/**
 * How many cells into a tab, or past the end of its line, a place is. The column that it aims for
 * says so, where 'virtualedit' allows that.
 */
export function virtualCells(
  state: State,
  { cursor, goal }: Pick<Window, "cursor" | "goal"> = state.window,
): number {
  if (goal === undefined || goal === Infinity || !isVirtual(state)) return 0;
  const { text, options: { tabstop } } = state.buffer;
  const column = columnAt(text, cursor, tabstop);
  const isTab = text.charCodeAt(cursor) === TAB_CODE;
  const room = isLineEnd(text, cursor)
    ? Infinity
    : isTab
    ? widthAt(text, cursor, column, tabstop)
    : 1;
  return goal > column && goal < column + room ? goal - column : 0;
}

/** The screen column in which the cursor shows. On a tab, that is the tab's last in Normal mode. */
export function cursorColumn(state: State): number {
  const { buffer, window: { cursor }, mode, options } = state;
  const { text, options: { tabstop } } = buffer;
  const column = columnAt(text, cursor, tabstop);
  if (isVirtual(state)) return column + virtualCells(state);
  const atEnd = mode.kind === "normal" ||
    (mode.kind === "visual" && cursor > mode.anchor && options.selection !== "exclusive");
  if (!atEnd || text.charCodeAt(cursor) !== TAB_CODE) return column;
  return column + widthAt(text, cursor, column, tabstop) - 1;
}

/** Whether Normal mode's cursor may be just past the end of a line (`:help 'virtualedit'`). */
export function restsPastEnd({ buffer: { options } }: State): boolean {
  return listHas(options.virtualedit, "onemore") || listHas(options.virtualedit, "all");
}

/** The screen column that vertical moves aim for. */
export function goalColumn(state: State): number {
  return state.window.goal ?? cursorColumn(state);
}

/** The nearest to a screen column of `line` that the cursor may get in the current mode. */
export function offsetAtColumn(state: State, line: number, column: number): number {
  const { text, options } = state.buffer;
  const offset = column === Infinity
    ? text.lineEnd(line)
    : seekColumn(text, text.lineStart(line), column, options.tabstop).offset;
  const { kind } = state.mode;
  const free = kind === "insert" || (kind === "visual" && state.options.selection !== "old") ||
    (column !== Infinity && restsPastEnd(state));
  return free ? offset : onCharacter(text, offset);
}

/** `line`, in the column that the cursor aims for. */
export function keepingColumn(state: State, line: number): Target {
  const goal = goalColumn(state);
  return { offset: offsetAtColumn(state, line, goal), goal };
}

/** Where a jump to `line` lands (`:help 'startofline'`). */
export function landingOn(state: State, line: number): Target {
  if (!state.options.startofline) return keepingColumn(state, line);
  return { offset: firstNonBlank(state.buffer.text, line) };
}

/** The cursor's place, as a mark keeps it. */
export function cursorPosition(state: State): Position {
  const [position, cells] = [
    positionAt(state.buffer.text, state.window.cursor),
    virtualCells(state),
  ];
  return cells === 0 ? position : { ...position, cells };
}

/** Where the cursor goes for a mark. */
export function targetOfPosition(state: State, position: Position): Target {
  const { text, options } = state.buffer;
  const offset = offsetAt(text, position);
  const isFree = state.mode.kind !== "normal" || restsPastEnd(state);
  const goal = position.cells && isVirtual(state)
    ? columnAt(text, offset, options.tabstop) + position.cells
    : undefined;
  return { offset: isFree ? offset : onCharacter(text, offset), goal };
}
