/**
 * Places inside a tab or past the end of a line (`:help 'virtualedit'`). Such a place is an offset
 * with the column that it aims for, and becomes text only when something is put there.
 */
import { stateField } from "../../engine/field.ts";
import type { State, VisualMode } from "../../engine/state.ts";
import { cellsAt, spaces } from "./block.ts";
import { seekColumn, widthAt } from "../../base/text/columns.ts";
import type { Target } from "../../engine/keys/entry.ts";
import { cursorColumn, isVirtual, virtualCells } from "../../layout/goal.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { isLineEnd, startOfLine, TAB_CODE } from "../../base/text/lines.ts";
import { checkInsertion, replaceText } from "../../engine/buffer/edit.ts";

/** The column that the cursor aimed for when it last left the place that is now the anchor. */
const anchorGoal = stateField<{ readonly anchor: number; readonly goal: number } | undefined>(
  undefined,
);

interface Cells {
  readonly left: number;
  readonly right: number;
}

/** The cells of a place. Each of a tab's is a place of its own. */
export function cellsOfPlace(state: State, cursor: number, goal: number | undefined): Cells {
  const { text, options } = state.buffer;
  const cells = cellsAt(text, cursor, options.tabstop);
  if (!isVirtual(state) || (text.charCodeAt(cursor) !== TAB_CODE && !isLineEnd(text, cursor))) {
    return cells;
  }
  const left = cells.left + virtualCells(state, { cursor, goal });
  return { left, right: left + 1 };
}

export function goalOfAnchor(state: State, { anchor }: VisualMode): number | undefined {
  const kept = anchorGoal.get(state);
  return kept?.anchor === anchor ? kept.goal : undefined;
}

export function cornerCells(
  state: State,
  mode: VisualMode,
): { readonly anchorCells: Cells; readonly cursorCells: Cells } {
  return {
    anchorCells: cellsOfPlace(state, mode.anchor, goalOfAnchor(state, mode)),
    cursorCells: cellsOfPlace(state, state.window.cursor, state.window.goal),
  };
}

/** Notes the column of an anchor that may lie where there is no character, or forgets it. */
export function setAnchorGoal(state: State, anchor: number, goal: number | undefined): State {
  return anchorGoal.set(state, goal === undefined ? undefined : { anchor, goal });
}

/** The place in the line of `offset` that is in a screen column. */
export function placeAt(
  { buffer }: State,
  offset: number,
  goal: number,
): Target & { readonly goal: number } {
  const { text, options } = buffer;
  return {
    offset: seekColumn(text, startOfLine(text, offset), goal, options.tabstop).offset,
    goal,
  };
}

/** `distance` characters sideways, and cells in a tab or where there are none. */
export function stepVirtually(state: State, distance: number): Target | undefined {
  const { text } = state.buffer;
  const from = cursorColumn(state);
  let place = { offset: state.window.cursor, goal: from };
  for (let left = distance; left > 0; left--) {
    const isBeyond = isLineEnd(text, place.offset);
    const column = isBeyond
      ? place.goal + left
      : cellsOfPlace(state, place.offset, place.goal).right;
    place = placeAt(state, place.offset, column);
    if (isBeyond) break;
  }
  for (let left = -distance; left > 0 && place.goal > 0; left--) {
    const cells = Math.min(left, virtualCells(state, { cursor: place.offset, goal: place.goal }));
    if (cells > 1) left -= cells - 1;
    const { offset, goal } = placeAt(state, place.offset, place.goal - Math.max(1, cells));
    place = { offset, goal: cellsOfPlace(state, offset, goal).left };
  }
  return place.goal === from ? undefined : place;
}

/**
 * Puts the cursor at a screen column of the line that holds `offset`, after turning a tab that
 * spans it into spaces, or filling the line up to it.
 */
export function makeReal(state: State, offset: number, column: number): State {
  const { text, options: { tabstop } } = state.buffer;
  const reached = seekColumn(text, startOfLine(text, offset), column, tabstop);
  const [at, missing] = [reached.offset, column - reached.column];
  const isTab = text.charCodeAt(at) === TAB_CODE;
  if (missing === 0 || !(isTab || isLineEnd(text, at))) return moveCursor(state, at);
  checkInsertion(missing);
  const blanks = spaces(isTab ? widthAt(text, at, reached.column, tabstop) : missing);
  return moveCursor(replaceText(state, at, at + Number(isTab), blanks), at + missing);
}

/** Makes the cursor's own place real, if it is not. */
export function realCursor(state: State): State {
  return virtualCells(state) === 0
    ? state
    : makeReal(state, state.window.cursor, cursorColumn(state));
}
