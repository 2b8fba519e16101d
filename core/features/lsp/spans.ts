import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Extent } from "./positions.ts";

/**
 * Ranges that a server found in an older text. An edit only adds to `change`, and a range is mapped
 * when it is asked for, so typing costs the same with ten ranges as with ten thousand.
 */
export interface Spans<T extends Extent> {
  /** Sorted by `from`, in the older text's offsets. */
  readonly items: readonly T[];
  /** For each item, the furthest end of it and of those before it. */
  readonly reach: readonly number[];
  readonly change: ChangeSet;
}

export function createSpans<T extends Extent>(unsorted: readonly T[], change: ChangeSet): Spans<T> {
  const items = unsorted.toSorted((a, b) => a.from - b.from);
  let furthest = 0;
  return { items, reach: items.map(({ to }) => furthest = Math.max(furthest, to)), change };
}

export function followSpans<T extends Extent>(spans: Spans<T>, change: ChangeSet): Spans<T> {
  return { ...spans, change: spans.change.compose(change) };
}

/** The items that touch a stretch of the present text, in its offsets. Deleted ones are left out. */
export function spansBetween<T extends Extent>(spans: Spans<T>, from: number, to: number): T[] {
  const { items, reach, change } = spans;
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (change.map(reach[middle], 1) < from) low = middle + 1;
    else high = middle;
  }
  const found: T[] = [];
  for (let index = low; index < items.length; index++) {
    const item = items[index];
    const [start, end] = [change.map(item.from, 1), change.map(item.to, -1)];
    if (start > to) break;
    const deleted = item.from < item.to ? start >= end : isSwallowed(change, item.from);
    const mapped = { ...item, from: start, to: Math.max(start, end) };
    if (!deleted && mapped.to >= from) found.push(mapped);
  }
  return found;
}

function isSwallowed(change: ChangeSet, offset: number): boolean {
  const index = change.indexAt(offset);
  return index < change.size && change.from(index) < offset && offset < change.to(index);
}
