/** Line ends of a file that takes some of its lines from another. */
import { type Hunk, opposite, type Run, type Side } from "../diff/hunks.ts";
import {
  FILE_FORMATS,
  kindOfEnd,
  lineOfEnd,
  oddEnd,
  type OddEnds,
} from "../../workbench/files/line_ends.ts";
import type { FileImage } from "../../workbench/files/requests.ts";

/** The kind of line end of each line. */
export function endsOf({ text, format, oddEnds }: FileImage): Uint8Array {
  const kinds = new Uint8Array(text.lineCount - 1).fill(FILE_FORMATS.indexOf(format.fileformat));
  for (const end of oddEnds) kinds[lineOfEnd(end)] = kindOfEnd(end);
  return kinds;
}

/** Whether it has no line end at all, so that its 'fileformat' is only a default. */
export function lacksLineEnds({ text, format }: FileImage): boolean {
  return text.lineCount <= (format.endofline ? 1 : 2);
}

/** The odd ends of `target`, the file on `side`, once it has the other's lines at these hunks. */
export function adoptedEnds(
  hunks: readonly Hunk[],
  side: Side,
  target: FileImage,
  sourceEnds: Uint8Array,
): OddEnds {
  const ownEnds = endsOf(target);
  const usual = FILE_FORMATS.indexOf(target.format.fileformat);
  const oddEnds: number[] = [];
  let [line, kept] = [0, 0];
  const take = (ends: Uint8Array, { from, to }: Run): void => {
    for (let at = from; at < to; at++, line++) {
      if (ends[at] !== usual) oddEnds.push(oddEnd(line, ends[at]));
    }
  };
  for (const hunk of hunks) {
    take(ownEnds, { from: kept, to: hunk[side].from });
    take(sourceEnds, hunk[opposite(side)]);
    kept = hunk[side].to;
  }
  take(ownEnds, { from: kept, to: ownEnds.length });
  return oddEnds;
}

/** 'endofline' for `target` after the same. A line that is not the source's last has its end. */
export function adoptedEndOfLine(
  hunks: readonly Hunk[],
  side: Side,
  target: FileImage,
  source: FileImage,
): boolean {
  const last = hunks[hunks.length - 1];
  if (last[side].to < target.text.lineCount - 1) return target.format.endofline;
  return source.format.endofline || last[opposite(side)].to < source.text.lineCount - 1;
}
