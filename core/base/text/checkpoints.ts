/** Known columns along the last few long lines, so that a step on one does not measure it all. */
import type { Rope } from "../rope/rope.ts";

/** The start of a grapheme. */
export interface ColumnPosition {
  readonly offset: number;
  readonly column: number;
}

/** In ascending order, from the start of the line. Whoever walks further adds to them. */
export type Checkpoints = ColumnPosition[];

interface MeasuredLine {
  text: Rope;
  readonly tabstop: number;
  readonly checkpoints: Checkpoints;
}

const MAX_LINES = 128;
/** Whether a grapheme starts at an offset depends on this many units from there on, at most. */
const LOOK_AHEAD = 4;

/** The most recently used come last. */
const lines: MeasuredLine[] = [];

/** Moves a line on to another version of its text, unless that would leave it no checkpoint. */
function adopt(line: MeasuredLine, text: Rope): boolean {
  const unchanged = text.commonPrefix(line.text) - LOOK_AHEAD;
  const last = line.checkpoints.findLastIndex(({ offset }) => offset <= unchanged);
  if (last < 1) return false;
  line.checkpoints.length = last + 1;
  line.text = text;
  return true;
}

/** The checkpoints of a line. Those of another version of the text hold up to the first difference. */
export function checkpointsOf(text: Rope, lineStart: number, tabstop: number): Checkpoints {
  const alike = lines.filter((line) =>
    line.checkpoints[0].offset === lineStart && line.tabstop === tabstop
  );
  const known = alike.find((line) => line.text === text) ??
    alike.findLast((line) => adopt(line, text));
  if (known !== undefined) lines.splice(lines.indexOf(known), 1);
  const line = known ?? { text, tabstop, checkpoints: [{ offset: lineStart, column: 0 }] };
  if (lines.push(line) > MAX_LINES) lines.shift();
  return line.checkpoints;
}
