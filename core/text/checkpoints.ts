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

const MAX_LINES = 16;
/** Whether a grapheme starts at an offset depends on this many units from there on, at most. */
const LOOK_AHEAD = 4;

/** The most recently used come last. */
const lines: MeasuredLine[] = [];

/** The checkpoints of a line. Those of another version of the text hold up to the first difference. */
export function checkpointsOf(text: Rope, lineStart: number, tabstop: number): Checkpoints {
  const index = lines.findIndex((line) =>
    line.checkpoints[0].offset === lineStart && line.tabstop === tabstop
  );
  const line = index < 0
    ? { text, tabstop, checkpoints: [{ offset: lineStart, column: 0 }] }
    : lines.splice(index, 1)[0];
  if (line.text !== text) {
    const unchanged = text.commonPrefix(line.text) - LOOK_AHEAD;
    line.checkpoints.length = 1 +
      Math.max(line.checkpoints.findLastIndex(({ offset }) => offset <= unchanged), 0);
    line.text = text;
  }
  if (lines.push(line) > MAX_LINES) lines.shift();
  return line.checkpoints;
}
