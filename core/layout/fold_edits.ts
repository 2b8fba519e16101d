/** What edits do to the lines of folds. */
import type { ChangeSet } from "../base/change/change_set.ts";
import type { Rope } from "../base/rope/rope.ts";
import { isLineEnd, isLineStart, lastLine } from "../base/text/lines.ts";
import type { LineRange } from "./folds.ts";

export interface Edit {
  readonly change: ChangeSet;
  /** Of a large file, it may be only the start of the text that was changed. */
  readonly before: Rope;
  readonly after: Rope;
}

/** Puts outer ranges before those in them. Of two that cross, the first gives way. */
export function nested<T extends LineRange>(ranges: readonly T[]): T[] {
  const byStart = (a: T, b: T): number => a.first - b.first || b.last - a.last;
  const all = ranges.toSorted(byStart);
  const open: number[] = [];
  all.forEach(({ first, last }, index) => {
    while (open.length > 0 && all[open.at(-1)!].last < last) {
      const outer = open.pop()!;
      if (all[outer].last >= first) all[outer] = { ...all[outer], last: first - 1 };
    }
    open.push(index);
  });
  return all;
}

/** Gives the same list if no fold has moved. */
export function followEdit<T extends LineRange>(folds: readonly T[], edit: Edit): readonly T[] {
  const { change, before, after } = edit;
  if (folds.length === 0 || change.from(0) >= before.length) return folds;
  const isWhole = change.oldLength === before.length;
  // The empty line that stands in for an emptied text is none of the old ones.
  if (after.length === 1 && change.from(0) === 0 && change.to(0) === before.length) return [];
  const top = before.lineAt(change.from(0));
  const foot = isWhole ? before.lineAt(change.to(change.size - 1)) : Infinity;
  const growth = after.lineCount - before.lineCount;
  if (top === foot && growth === 0) return folds;
  const followed: T[] = [];
  for (const fold of folds) {
    const first = fold.first < top
      ? fold.first
      : fold.first > foot
      ? fold.first + growth
      : firstAfter(fold.first, edit);
    const last = fold.last < top
      ? fold.last
      : fold.last > foot
      ? fold.last + growth
      : lastAfter(fold.last, edit);
    if (first > last) continue;
    followed.push(first === fold.first && last === fold.last ? fold : { ...fold, first, last });
  }
  // Joining two lines can make two folds share one.
  const isByLines = change.size === 1 && isLineStart(before, change.from(0)) &&
    isLineStart(after, change.newTo(0));
  return top < foot && !isByLines ? nested(followed) : followed;
}

/** Lines that are put above a fold stay out of it. At an empty line, they may as well be below. */
function firstAfter(line: number, { change, before, after }: Edit): number {
  const start = before.lineStart(line);
  const index = change.indexAt(start + 1);
  const isReplaced = index < change.size && change.from(index) <= start;
  if (!isReplaced) return after.lineAt(change.map(start, isLineEnd(before, start) ? -1 : 1));
  return after.lineAt(change.from(index) === start ? change.newFrom(index) : change.newTo(index));
}

/** When its last lines are deleted, a fold ends at the break before them. */
function lastAfter(line: number, { change, before, after }: Edit): number {
  const end = before.lineEnd(line);
  const index = change.indexAt(end + 1);
  const isLost = index < change.size && change.from(index) <= end;
  const offset = isLost ? change.newTo(index) - 1 : change.map(end, 1);
  return offset < 0 ? -1 : after.lineAt(offset);
}

/** The lines of the new text that span both this edit and what was `earlier` edited. */
export function editedLines(earlier: LineRange | undefined, edit: Edit): LineRange {
  const { change, before, after } = edit;
  const end = lastLine(after);
  const first = Math.min(end, after.lineAt(change.newFrom(0)));
  const last = Math.min(end, after.lineAt(change.newTo(change.size - 1)));
  if (!earlier) return { first, last };
  const shifted = Math.min(end, earlier.last + after.lineCount - before.lineCount);
  return { first: Math.min(first, earlier.first), last: Math.max(last, shifted) };
}

/** Two runs of lines change places. A fold that starts in one of them keeps only its part of that. */
export function followMove<T extends LineRange>(
  folds: readonly T[],
  lines: LineRange,
  below: number,
): T[] {
  const [top, middle, foot] = below < lines.first
    ? [below + 1, lines.first - 1, lines.last]
    : [lines.first, lines.last, below];
  const [up, down] = [middle - top + 1, foot - middle];
  const moved = ({ first, last }: LineRange): LineRange => {
    if (last < top || first > foot || (first < top && last > foot)) return { first, last };
    if (first < top) return { first, last: last <= middle ? top - 1 : last - up };
    if (first > middle) return { first: first - up, last: Math.min(last, foot) - up };
    return { first: first + down, last: last > foot ? last : Math.min(last, middle) + down };
  };
  return nested(folds.map((fold) => ({ ...fold, ...moved(fold) })));
}
