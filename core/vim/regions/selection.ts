import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { NORMAL, type Shape, type State, type VisualMode } from "../../engine/state.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import { seekColumn } from "../../base/text/columns.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { clampLine, isLineEnd, positionAt, startOfLine } from "../../base/text/lines.ts";
import { closedFoldAt } from "../../layout/folds.ts";
import { cellsAt } from "./block.ts";
import { cursorColumn, isVirtual } from "../../layout/goal.ts";
import type { Extent } from "../memory/last_change.ts";
import { lastSelection } from "../memory/marks.ts";
import { blockRegion, charRegion, including, lineRegion } from "./region.ts";
import { selectMode } from "../../layout/selecting.ts";
import { cornerCells } from "./virtual.ts";

/** Whether the character at the later end is left out (`:help 'selection'`). */
export function isExclusive(state: State): boolean {
  return state.options.selection === "exclusive";
}

/** Enters Visual mode, or changes the selection. */
export function select(
  state: State,
  shape: Shape,
  anchor: number,
  cursor: number,
  goal?: number,
): State {
  if (state.mode.kind !== "visual") state = selectMode.set(state, "off");
  const suspended = state.mode.kind === "insert" ? undefined : state.mode.suspended;
  const mode: VisualMode = { kind: "visual", shape, anchor, suspended };
  return { ...state, mode, window: { ...state.window, cursor, goal } };
}

/** Goes back to Normal mode, and keeps the selection for `gv`, `'<` and `'>`. */
export function leaveVisual(state: State): State {
  const { mode, window: { cursor, goal } } = state;
  if (mode.kind !== "visual") return state;
  const remembered = rememberSelection(state, mode.shape, mode.anchor, cursor, goal);
  return { ...remembered, mode: { ...NORMAL, suspended: mode.suspended } };
}

export function rememberSelection(
  state: State,
  shape: Shape,
  anchor: number,
  cursor: number,
  goal?: number,
): State {
  const { text } = state.buffer;
  const marks = new Map(state.buffer.marks)
    .set("<", positionAt(text, Math.min(anchor, cursor)))
    .set(">", positionAt(text, Math.max(anchor, cursor)));
  return lastSelection.set(updateBuffer(state, { marks }), {
    shape,
    goal,
    reversed: cursor < anchor,
  });
}

/** The last character of a selection whose ends are `start` and `end`. */
export function lastSelected(state: State, start: number, end: number): number {
  return isExclusive(state) && start < end ? previousGrapheme(state.buffer.text, end) : end;
}

/** Where the later end goes, for the character at `last` to be selected. */
export function endTakingIn(state: State, last: number): number {
  return isExclusive(state) ? including(state.buffer.text, last) : last;
}

/** The selected text, as `operator` would take it. Outside Visual mode there is none. */
export function selectionRegion(state: State, operator?: Operator): Region | undefined {
  const { mode, buffer, window: { cursor, goal } } = state;
  if (mode.kind !== "visual") return undefined;
  const { text } = buffer;
  const widens = operator?.widens;
  const keepsBlock = mode.shape === "block" && widens !== "to lines";
  const shape = widens && !keepsBlock ? "line" : mode.shape;
  const anchor = shape === "line" ? startOfLine(text, mode.anchor) : mode.anchor;
  let [start, end] = [Math.min(anchor, cursor), Math.max(anchor, cursor)];
  const top = closedFoldAt(state, text.lineAt(start));
  const bottom = closedFoldAt(state, text.lineAt(end));
  if (top) start = text.lineStart(top.first);
  if (bottom) end = text.lineEnd(bottom.last);
  const toLineEnds = goal === Infinity || widens === "to lines or line ends";
  const region = shape === "block"
    ? selectedBlock(state, mode, blockRegion(buffer, start, end), toLineEnds)
    : shapedRegion(state, shape, start, shape === "char" ? lastSelected(state, start, end) : end);
  return { ...region, origin: cursor, visual: true };
}

/** `corners` with the columns that 'virtualedit', 'selection' and `$` give it. */
function selectedBlock(
  state: State,
  mode: VisualMode,
  corners: Region,
  toLineEnds: boolean,
): Region {
  if (toLineEnds) return { ...corners, right: Infinity };
  const virtual = isVirtual(state);
  if (!virtual && !isExclusive(state)) return corners;
  const { buffer: { text, options }, window: { cursor } } = state;
  const { anchorCells, cursorCells } = cornerCells(state, mode);
  const [top, bottom] = cursor < mode.anchor
    ? [cursorCells, anchorCells]
    : [anchorCells, cursorCells];
  const left = Math.min(top.left, bottom.left);
  const right = isExclusive(state) && bottom.left >= top.right
    ? bottom.left
    : Math.max(top.right, bottom.right);
  const start = seekColumn(text, corners.from, left, options.tabstop).offset;
  return { ...corners, left, right, start };
}

function shapedRegion(state: State, shape: Shape, start: number, end: number): Region {
  const { text } = state.buffer;
  if (shape === "line") return lineRegion(text, start, end);
  const takesBreak = isLineEnd(text, end) && end < text.length - 1 &&
    state.options.selection !== "old";
  const region = charRegion(text, start, takesBreak ? end + 1 : including(text, end));
  return { ...region, lastLine: text.lineAt(end), end, inclusive: !takesBreak };
}

export function extentOf(state: State, region: Region): Extent {
  const { shape, firstLine, lastLine, left, right, start, end } = region;
  const { text, options: { tabstop } } = state.buffer;
  const lines = lastLine - firstLine + 1;
  if (state.window.goal === Infinity) return { shape, lines, columns: Infinity };
  if (shape !== "char") return { shape, lines, columns: right - left };
  const from = lines === 1 ? cellsAt(text, start, tabstop).left : 0;
  return { shape, lines, columns: cellsAt(text, end, tabstop).right - from };
}

/** Where a selection of this size that starts at the cursor ends. */
export function endOfExtent(state: State, { shape, lines, columns }: Extent): number {
  const { text, options: { tabstop } } = state.buffer;
  const line = clampLine(text, text.lineAt(state.window.cursor) + lines - 1);
  const from = shape === "char" && lines > 1 ? 0 : cursorColumn(state);
  const column = shape === "line" ? from : from + columns - 1;
  return seekColumn(text, text.lineStart(line), column, tabstop).offset;
}

/** As much text from the cursor on as a selection once held. */
export function regionOfExtent(state: State, extent: Extent): Region {
  const { buffer, window: { cursor } } = state;
  const reached = endOfExtent(state, extent);
  // With too few lines left, the selection's last column may lie before the cursor.
  const [start, end] = [Math.min(cursor, reached), Math.max(cursor, reached)];
  if (extent.shape !== "block") {
    return { ...shapedRegion(state, extent.shape, start, end), visual: true };
  }
  // After `$` the block reaches to the ends of its lines, whatever its width was.
  const width = state.window.goal === Infinity ? Infinity : extent.columns;
  const top = blockRegion(buffer, cursor, cursor, width);
  const { to, lastLine } = lineRegion(buffer.text, cursor, end);
  return { ...top, to, lastLine, end, visual: true };
}
