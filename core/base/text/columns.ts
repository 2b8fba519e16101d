/** Screen columns within a line, counted from 0 as if it never wrapped. */
import type { Rope } from "../rope/rope.ts";
import { unitsOf } from "../rope/utf16.ts";
import { codePointWidth, widthOf } from "./cells.ts";
import { type Checkpoints, checkpointsOf, type ColumnPosition } from "./checkpoints.ts";
import { graphemeEnd, nextGrapheme } from "./grapheme.ts";

const TAB = 9;
const NEWLINE = 10;
/** The units between two checkpoints. A walk shorter than this needs none. */
const CHECKPOINT_GAP = 1024;

function cellsBetween(
  text: Rope,
  from: number,
  to: number,
  column: number,
  tabstop: number,
): number {
  const code = text.codePointAt(from);
  if (code === TAB) return tabstop - column % tabstop;
  return from + unitsOf(code) === to ? codePointWidth(code) : widthOf(text.sliceString(from, to));
}

/** Walks to the grapheme that holds offset `limit` or covers column `goal`, whichever is first. */
function walk(
  text: Rope,
  start: ColumnPosition,
  limit: number,
  goal: number,
  tabstop: number,
): ColumnPosition {
  let { offset, column } = start;
  while (offset < limit) {
    if (text.charCodeAt(offset) < 0x7f) {
      // The last plain character is left to the slow step, since a mark may follow it.
      const reach = Math.min(limit, offset + Math.max(goal - column, 0));
      const plain = text.plainUntil(offset, reach) - 1 - offset;
      if (plain > 0) {
        offset += plain;
        column += plain;
      }
    }
    const end = graphemeEnd(text, offset);
    const width = cellsBetween(text, offset, end, column, tabstop);
    if (end > limit || column + width > goal) break;
    offset = end;
    column += width;
  }
  return { offset, column };
}

/** As `walk`, from the last checkpoint on the way, and leaving new ones behind. */
function walkFar(
  text: Rope,
  checkpoints: Checkpoints,
  limit: number,
  goal: number,
  tabstop: number,
): ColumnPosition {
  const index = checkpoints.findLastIndex(({ offset, column }) =>
    offset <= limit && column <= goal
  );
  let position = checkpoints[index];
  while (position === checkpoints[checkpoints.length - 1]) {
    const stop = text.plainUntil(position.offset, limit) + CHECKPOINT_GAP;
    if (stop >= limit) break;
    const next = walk(text, position, stop, goal, tabstop);
    if (next.offset - position.offset < CHECKPOINT_GAP / 2) break;
    checkpoints.push(position = next);
  }
  return walk(text, position, limit, goal, tabstop);
}

function locate(
  text: Rope,
  lineStart: number,
  limit: number,
  goal: number,
  tabstop: number,
): ColumnPosition {
  const reach = Math.min(limit, lineStart + goal + 1);
  const isFar = reach - lineStart > CHECKPOINT_GAP &&
    reach - text.plainUntil(lineStart, reach) > CHECKPOINT_GAP;
  if (isFar) return walkFar(text, checkpointsOf(text, lineStart, tabstop), limit, goal, tabstop);
  return walk(text, { offset: lineStart, column: 0 }, limit, goal, tabstop);
}

/** The column where the grapheme that holds `offset` starts. */
export function columnAt(text: Rope, offset: number, tabstop: number): number {
  const lineStart = text.lineStart(text.lineAt(offset));
  const end = Math.min(offset + 1, text.length);
  if (text.plainUntil(lineStart, end) === end) return offset - lineStart;
  return locate(text, lineStart, offset, Infinity, tabstop).column;
}

/** The cells of the grapheme that starts at `offset` and `column`. The end of a line takes one. */
export function widthAt(text: Rope, offset: number, column: number, tabstop: number): number {
  if (offset === text.length || text.charCodeAt(offset) === NEWLINE) return 1;
  return cellsBetween(text, offset, nextGrapheme(text, offset), column, tabstop);
}

/** The grapheme that covers `column` and where it starts, or else the line's end and its width. */
export function seekColumn(
  text: Rope,
  lineStart: number,
  column: number,
  tabstop: number,
): ColumnPosition {
  const lineEnd = text.lineEnd(text.lineAt(lineStart));
  return locate(text, lineStart, lineEnd, Math.max(column, 0), tabstop);
}
