/** Blocks whose corners lie past the ends of their lines (`:help 'virtualedit'`). */

import { stateField } from "../../engine/field.ts";
import type { State, VisualMode } from "../../engine/state.ts";
import type { Target } from "../../engine/keys/entry.ts";
import { listHas } from "../../engine/options/access.ts";
import { columnAt } from "../../base/text/columns.ts";
import { endOfLine, isLineEnd } from "../../base/text/lines.ts";
import { cellsAt } from "./block.ts";
import { Scanner } from "../motions/scanner.ts";

/** The column that the cursor aimed for when it last left the place that is now the anchor. */
const anchorGoal = stateField<{ readonly anchor: number; readonly goal: number } | undefined>(
  undefined,
);

interface Cells {
  readonly left: number;
  readonly right: number;
}

export function isVirtualBlock({ mode, options }: State): boolean {
  return mode.kind === "visual" && mode.shape === "block" && listHas(options.virtualedit, "block");
}

/** At the end of a line, a corner is in the column that it aims for. */
function cellsOfCorner(state: State, offset: number, goal: number | undefined): Cells {
  const { text, options } = state.buffer;
  const cells = cellsAt(text, offset, options.tabstop);
  const beyond = goal !== undefined && goal !== Infinity && goal > cells.left &&
    isVirtualBlock(state) && isLineEnd(text, offset);
  return beyond ? { left: goal, right: goal + 1 } : cells;
}

export function cornerCells(
  state: State,
  { anchor }: VisualMode,
): { readonly anchorCells: Cells; readonly cursorCells: Cells } {
  const kept = anchorGoal.get(state);
  return {
    anchorCells: cellsOfCorner(state, anchor, kept?.anchor === anchor ? kept.goal : undefined),
    cursorCells: cellsOfCorner(state, state.window.cursor, state.window.goal),
  };
}

/** Notes the column of an anchor that may lie past the end of its line, or forgets it. */
export function setAnchorGoal(state: State, anchor: number, goal: number | undefined): State {
  return anchorGoal.set(state, goal === undefined ? undefined : { anchor, goal });
}

/** `h` and `l` in such a block: `distance` characters, and cells where there are none. */
export function stepInBlock(state: State, distance: number): Target | undefined {
  const { buffer: { text, options }, window: { cursor, goal } } = state;
  const lineEnd = endOfLine(text, cursor);
  const width = columnAt(text, lineEnd, options.tabstop);
  const beyond = Math.max(0, cellsOfCorner(state, cursor, goal).left - width);
  const scanner = new Scanner(text, cursor);
  let left = beyond + distance;
  while (left > 0 && !scanner.atLineEnd && scanner.forward()) left--;
  while (left < 0 && scanner.left()) left++;
  if (left > 0) return { offset: lineEnd, goal: width + left };
  return scanner.at === cursor && beyond === 0 ? undefined : { offset: scanner.at };
}
