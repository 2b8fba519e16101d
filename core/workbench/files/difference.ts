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
  const shared = before.slice(from).commonSuffix(after.slice(from));
  const to = shared === 0 ? before.length : endOfLine(before, before.length - shared) + 1;
  return { from, to, insert: after.slice(from, after.length - (before.length - to)) };
}
