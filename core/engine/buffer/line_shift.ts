import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, isLineStart, lastLine, type Position } from "../../base/text/lines.ts";

/** Where a mark is after a change. A `deleted` mark's line is gone; it is on the line after. */
export type LineShift = (mark: Position) => Position & { readonly deleted?: true };

/**
 * Marks follow their lines and keep their columns, as in Vim; only joining and splitting lines
 * moves them sideways. Gives `undefined` for a change that leaves every line where it is.
 */
export function lineShift(change: ChangeSet, before: Rope, after: Rope): LineShift | undefined {
  if (before.lineCount === after.lineCount && staysWithinLines(change, before)) return undefined;
  const firstLine = before.lineAt(change.from(0));
  const finalLine = before.lineAt(change.to(change.size - 1));
  const growth = after.lineCount - before.lineCount;
  return (mark) => {
    if (mark.line < firstLine) return mark;
    if (mark.line > finalLine || mark.line > lastLine(before)) {
      return { line: mark.line + growth, column: mark.column };
    }
    return shiftWithin(mark, change, before, after);
  };
}

/** Given an unchanged line count, whether no break was removed. Large sets are not searched. */
function staysWithinLines(change: ChangeSet, before: Rope): boolean {
  if (change.size > 8) return false;
  for (let index = 0; index < change.size; index++) {
    const [from, to] = [change.from(index), change.to(index)];
    if (from < to && before.lineAt(from) !== before.lineAt(to)) return false;
  }
  return true;
}

function shiftWithin(
  mark: Position,
  change: ChangeSet,
  before: Rope,
  after: Rope,
): ReturnType<LineShift> {
  const { column } = mark;
  const [start, end] = [before.lineStart(mark.line), before.lineEnd(mark.line)];
  const index = change.indexAt(end + 1);
  if (index < change.size && change.from(index) <= start) {
    const depth = mark.line - before.lineAt(change.from(index));
    const [top, bottom] = [after.lineAt(change.newFrom(index)), after.lineAt(change.newTo(index))];
    const keepsFirstLine = depth === 0 && !isLineStart(before, change.to(index));
    if (top + depth < bottom || keepsFirstLine) return { line: top + depth, column };
    return { line: clampLine(after, bottom), column, deleted: true };
  }
  const offset = Math.min(start + column, end);
  // A mark in the indent that a join removes goes to the space that takes its place.
  const holder = change.indexAt(offset);
  const isJoined = holder < change.size && change.from(holder) < start &&
    offset < change.to(holder);
  const moved = Math.min(change.map(offset, isJoined ? -1 : 1), after.length - 1);
  const line = after.lineAt(moved);
  const lineStart = after.lineStart(line);
  if (lineStart === change.map(start, -1)) return { line, column };
  return { line, column: column + (moved - lineStart) - (offset - start) };
}
