import { ChangeSet, type Replacement } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";

/** One replacement of whole lines, from the first that differs to the last. */
export function difference(before: Rope, after: Rope): ChangeSet {
  const { from, to, insert } = differingLines(before, after);
  return ChangeSet.single(from, to, insert, before.length);
}

export function differingLines(before: Rope, after: Rope): Replacement {
  const from = startOfLine(before, before.commonPrefix(after));
  const shared = commonSuffix(before, after, Math.min(before.length, after.length) - from);
  const to = shared === 0 ? before.length : endOfLine(before, before.length - shared) + 1;
  return { from, to, insert: after.slice(from, after.length - (before.length - to)) };
}

/** How many units two texts share at their ends, up to `limit`. */
function commonSuffix(left: Rope, right: Rope, limit: number): number {
  let shared = 0;
  const tail = (text: Rope, size: number): string =>
    text.sliceString(text.length - shared - size, text.length - shared);
  for (let size = 1 << 14; size >= 1; size >>= 1) {
    while (shared + size <= limit && tail(left, size) === tail(right, size)) shared += size;
  }
  return shared;
}
