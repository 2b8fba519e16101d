import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { isLineStart, lineText } from "../../base/text/lines.ts";

/** The values of 'fileformat'. A kind of line end is an index into this list and the next. */
export const FILE_FORMATS: readonly string[] = ["unix", "dos", "mac"];
export const LINE_ENDS: readonly string[] = ["\n", "\r\n", "\r"];

/**
 * The lines that end otherwise than 'fileformat' says, in ascending order. Line and kind are packed
 * into one number, since a large file can have millions.
 */
export type OddEnds = readonly number[];

export function oddEnd(line: number, kind: number): number {
  return line * LINE_ENDS.length + kind;
}

export function lineOfEnd(end: number): number {
  return Math.floor(end / LINE_ENDS.length);
}

export function kindOfEnd(end: number): number {
  return end % LINE_ENDS.length;
}

export function shiftEnds(ends: OddEnds, lines: number): OddEnds {
  return ends.map((end) => end + oddEnd(lines, 0));
}

/** The odd ends of `after`, which `change` made of `before`. An end goes with its line. */
export function mapEnds(ends: OddEnds, change: ChangeSet, before: Rope, after: Rope): OddEnds {
  if (change.isEmpty) return ends;
  const rewrites = new Map<number, ReadonlyMap<number, number>>();
  const follow = (line: number): number | undefined => {
    const offset = before.lineEnd(line);
    const index = change.indexAt(offset + 1);
    if (index === change.size || change.from(index) > offset) {
      return mapLine(line, change, before, after);
    }
    const pairs = rewrites.get(index) ?? pairLines(change, index, before, after);
    rewrites.set(index, pairs);
    return pairs.get(line);
  };
  const mapped = ends.flatMap((end) => {
    const line = follow(lineOfEnd(end));
    return line === undefined ? [] : oddEnd(line, kindOfEnd(end));
  });
  return mapped.sort((a, b) => a - b)
    .filter((end, at) => at === 0 || lineOfEnd(end) !== lineOfEnd(mapped[at - 1]));
}

function linesEndedIn(text: Rope, from: number, to: number): number[] {
  const first = text.lineAt(from);
  return Array.from({ length: text.lineAt(to) - first }, (_, index) => first + index);
}

/**
 * For the lines that one replacement rewrites, as a filter or a formatter does, the new line that
 * each has become: the next with the same text but for blanks, or else the one in its place.
 */
function pairLines(
  change: ChangeSet,
  index: number,
  before: Rope,
  after: Rope,
): Map<number, number> {
  const old = linesEndedIn(before, change.from(index), change.to(index));
  const fresh = linesEndedIn(after, change.newFrom(index), change.newTo(index));
  const wording = (text: Rope, line: number): string => lineText(text, line).replace(/\s+/g, "");
  const waiting = Map.groupBy(fresh.toReversed(), (line) => wording(after, line));
  const found = old.map((line) => waiting.get(wording(before, line))?.pop());
  const free = new Set([...waiting.values()].flat());
  const pairs = new Map<number, number>();
  let previous = fresh[0] - 1;
  for (const [at, line] of old.entries()) {
    const partner = found[at] ?? (free.delete(previous + 1) ? previous + 1 : undefined);
    if (partner !== undefined) pairs.set(line, previous = partner);
  }
  return pairs;
}

/** For a line whose own break is left alone. */
function mapLine(line: number, change: ChangeSet, before: Rope, after: Rope): number {
  const offset = before.lineEnd(line);
  const moved = change.map(offset, 1);
  const index = change.indexAt(offset);
  const abuts = index < change.size && change.to(index) === offset &&
    before.lineAt(change.from(index)) === line;
  const pushedDown = isLineStart(before, offset) && isLineStart(after, moved);
  // Lines typed at the end of this one are new: the old end stays with the first.
  return after.lineAt(abuts && !pushedDown ? change.newFrom(index) : moved);
}
