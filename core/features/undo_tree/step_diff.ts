/** What one undo step changed, line by line, straight from its change set. */
import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, lastLine } from "../../base/text/lines.ts";
import type { Row } from "../../engine/decoration.ts";

const WIDEST_LINE = 200;
/** A step may change a million lines, so the search for the end of a hunk stops somewhere. */
const MOST_REPLACEMENTS = 500;

/** The lines from `from` up to `to`, which is exclusive. */
interface Lines {
  readonly from: number;
  readonly to: number;
}

interface Hunk {
  readonly removed: Lines;
  readonly added: Lines;
}

function touched(text: Rope, from: number, to: number): Lines {
  return { from: text.lineAt(from), to: clampLine(text, text.lineAt(to)) + 1 };
}

function hunksOf(change: ChangeSet, before: Rope, after: Rope): Hunk[] {
  const hunks: Hunk[] = [];
  for (let index = 0; index < Math.min(change.size, MOST_REPLACEMENTS); index++) {
    let removed = touched(before, change.from(index), change.to(index));
    let added = touched(after, change.newFrom(index), change.newTo(index));
    const last = hunks.at(-1);
    if (last && removed.from <= last.removed.to) {
      hunks.pop();
      removed = { from: last.removed.from, to: removed.to };
      added = { from: last.added.from, to: added.to };
    }
    hunks.push({ removed, added });
  }
  return hunks.map((hunk) => trimmed(hunk, before, after));
}

/** Adding or deleting whole lines also touches a neighbour, which stays as it is. */
function trimmed({ removed, added }: Hunk, before: Rope, after: Rope): Hunk {
  const shortest = Math.min(removed.to - removed.from, added.to - added.from);
  const isSame = (old: number, line: number): boolean => before.line(old).equals(after.line(line));
  const head = Number(shortest > 0 && isSame(removed.from, added.from));
  const tail = Number(shortest > head && isSame(removed.to - 1, added.to - 1));
  const trim = ({ from, to }: Lines): Lines => ({ from: from + head, to: to - tail });
  return { removed: trim(removed), added: trim(added) };
}

function rowsOf(text: Rope, lines: Lines, sign: string, role: string, limit: number): Row[] {
  const from = Math.max(0, lines.from);
  const count = Math.min(lines.to, lastLine(text) + 1) - from;
  const rows = Array.from({ length: Math.min(count, limit) }, (_, index): Row => {
    const start = text.lineStart(from + index);
    const end = Math.min(text.lineEnd(from + index), start + WIDEST_LINE);
    return [{ text: sign + text.sliceString(start, end), role }];
  });
  return count > limit ? [...rows, [{ text: `${sign}… ${count - limit} more`, role }]] : rows;
}

/** About `height` rows. Of a large hunk, both sides get a share. */
export function stepDiff(change: ChangeSet, before: Rope, after: Rope, height: number): Row[] {
  const share = Math.max(1, Math.floor(height / 3));
  return hunksOf(change, before, after).slice(0, height).flatMap(({ removed, added }) => [
    [{ text: `@@ line ${added.from + 1}`, role: "diff.hunk" }],
    ...rowsOf(after, { from: added.from - 1, to: added.from }, " ", "ui.muted", 1),
    ...rowsOf(before, removed, "-", "diff.deleted", share),
    ...rowsOf(after, added, "+", "diff.added", share),
    ...rowsOf(after, { from: added.to, to: added.to + 1 }, " ", "ui.muted", 1),
  ]);
}
