import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { isLineStart } from "../../base/text/lines.ts";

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
  return ends.flatMap((end) => {
    const line = mapLine(lineOfEnd(end), change, before, after);
    return line === undefined ? [] : oddEnd(line, kindOfEnd(end));
  });
}

function mapLine(line: number, change: ChangeSet, before: Rope, after: Rope): number | undefined {
  const offset = before.lineEnd(line);
  const covering = change.indexAt(offset + 1);
  if (covering < change.size && change.from(covering) <= offset) {
    // Lines that were rewritten one for one keep their ends.
    const [first, newFirst] = [
      before.lineAt(change.from(covering)),
      after.lineAt(change.newFrom(covering)),
    ];
    const removed = before.lineAt(change.to(covering)) - first;
    const added = after.lineAt(change.newTo(covering)) - newFirst;
    return removed === added ? newFirst + line - first : undefined;
  }
  const moved = change.map(offset, 1);
  const index = change.indexAt(offset);
  const abuts = index < change.size && change.to(index) === offset &&
    before.lineAt(change.from(index)) === line;
  const pushedDown = isLineStart(before, offset) && isLineStart(after, moved);
  // Lines typed at the end of this one are new: the old end stays with the first.
  return after.lineAt(abuts && !pushedDown ? change.newFrom(index) : moved);
}
