/** The lines that `:g` has yet to visit, which follow the edits that its command makes. */

import type { LineShift } from "./line_shift.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";

/**
 * What an edit does where it removes whole lines. The change cannot say: joining a line to an empty
 * one above is the same change as deleting the empty one, but it is the other line that is gone.
 */
export type Removal = "deletes" | "joins";

/** The marks `lines[from]` up to `lines[to]`, which have all moved by `shift` lines. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly shift: number;
}

/** An edit splits runs only where it falls among them, so it costs far less than the marks. */
export interface MarkedLines {
  /** The lines as they were marked, ascending. */
  readonly lines: readonly number[];
  readonly runs: readonly Run[];
}

export function markLines(lines: readonly number[]): MarkedLines {
  return { lines, runs: lines.length > 0 ? [{ from: 0, to: lines.length, shift: 0 }] : [] };
}

/** The first marked line, and the marks without it. */
export function takeLine(marked: MarkedLines): [number, MarkedLines] | undefined {
  if (marked.runs.length === 0) return undefined;
  const { lines } = marked, { from, to, shift } = marked.runs[0];
  const runs = marked.runs.slice(from + 1 < to ? 0 : 1);
  if (from + 1 < to) runs[0] = { from: from + 1, to, shift };
  return [lines[from] + shift, { lines, runs }];
}

/** A mark goes when its line is deleted, or joined to the one above. */
function followLine(shift: LineShift, line: number): number | undefined {
  const moved = shift({ line, column: 0 });
  return moved.deleted || moved.column > 0 ? undefined : moved.line;
}

function removes(change: ChangeSet, offset: number): boolean {
  const index = change.indexAt(offset + 1);
  return index < change.size && change.from(index) <= offset;
}

/** `shift` is that of `change`, which was made to the text `before`. */
export function followMarkedLines(
  marked: MarkedLines,
  change: ChangeSet,
  before: Rope,
  shift: LineShift,
  removal: Removal,
): MarkedLines {
  const { lines } = marked;
  const runs: Run[] = [];
  // Only the lines from the first that the change touches to the last are looked up in the text.
  const firstTouched = before.lineAt(change.from(0));
  const lastTouched = before.lineAt(change.to(change.size - 1));
  const follow = (from: number, to: number, old: number, firstTry: boolean): void => {
    const top = lines[from] + old, bottom = lines[to - 1] + old;
    const isNear = top <= lastTouched && bottom >= firstTouched;
    const isTouched = isNear && to - from > 1 &&
      (change.size === 1 || change.touches(before.lineStart(top), before.lineEnd(bottom)));
    if (isTouched) {
      // Most edits are next to the line just visited, so the first mark is split off first.
      const middle = firstTry ? from + 1 : (from + to) >>> 1;
      follow(from, middle, old, false);
      return follow(middle, to, old, false);
    }
    const line = followLine(shift, top), last = runs.at(-1);
    if (line === undefined) return;
    if (removal === "joins" && removes(change, before.lineStart(top) - 1)) return;
    const moved = line - lines[from], adjoins = last?.to === from && last.shift === moved;
    runs.push({ from: adjoins ? runs.pop()!.from : from, to, shift: moved });
  };
  for (const run of marked.runs) follow(run.from, run.to, run.shift, true);
  return { lines, runs };
}
