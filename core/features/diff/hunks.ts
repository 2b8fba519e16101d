/** Differences between two texts, by whole lines. */
import type { Replacement } from "../../base/change/change_set.ts";
import type { Rope } from "../../base/rope/rope.ts";

/** Lines, or words; `to` is exclusive. An empty run is the place before `from`. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** A run of the first text, and the run that the second has in its place. Lists are ascending. */
export type Hunk = readonly [Run, Run];

/** Which of the two texts. */
export type Side = 0 | 1;

export function opposite(side: Side): Side {
  return side === 0 ? 1 : 0;
}

export function sizeOf({ from, to }: Run): number {
  return to - from;
}

export function shiftRun({ from, to }: Run, by: number): Run {
  return { from: from + by, to: to + by };
}

export function shiftHunk([first, second]: Hunk, firstBy: number, secondBy: number): Hunk {
  return [shiftRun(first, firstBy), shiftRun(second, secondBy)];
}

export function hunkWith(side: Side, own: Run, other: Run): Hunk {
  return side === 0 ? [own, other] : [other, own];
}

export function linesIn(text: Rope, { from, to }: Run): Rope {
  return text.slice(text.lineStart(from), text.lineStart(to));
}

/** How many hunks come before the first for which `reached` holds, as it must for all later ones. */
export function countUntil<T>(hunks: readonly T[], reached: (hunk: T) => boolean): number {
  let low = 0;
  for (let high = hunks.length; low < high;) {
    const middle = (low + high) >> 1;
    if (reached(hunks[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The last hunk that starts at or above `line`. */
export function hunkAbove(hunks: readonly Hunk[], side: Side, line: number): Hunk | undefined {
  return hunks[countUntil(hunks, (hunk) => hunk[side].from > line) - 1];
}

/** The other text's line that stands beside `line`, or else the next one below. */
export function lineBeside(hunks: readonly Hunk[], side: Side, line: number): number {
  const hunk = hunkAbove(hunks, side, line);
  if (!hunk) return line;
  const [own, other] = [hunk[side], hunk[opposite(side)]];
  if (line >= own.to) return other.to + line - own.to;
  return Math.min(other.from + line - own.from, other.to);
}

/** The other text's lines that stand beside `lines`, with any that this one lacks next to them. */
export function linesBeside(hunks: readonly Hunk[], side: Side, { from, to }: Run): Run {
  return { from: from === 0 ? 0 : lineBeside(hunks, side, from), to: lineBeside(hunks, side, to) };
}

/**
 * The part of a hunk that lies beside `lines`, pairing the lines of its two runs from the top. What
 * the other run has left over goes with the line `takesRest`.
 */
export function partBeside(hunk: Hunk, side: Side, lines: Run, takesRest: number): Hunk {
  const [own, other] = [hunk[side], hunk[opposite(side)]];
  const clamp = (line: number): number => Math.max(own.from, Math.min(line, own.to));
  const beside = (line: number): number => Math.min(other.from + line - own.from, other.to);
  const [from, to] = [clamp(lines.from), clamp(lines.to)];
  const hasRest = lines.from <= takesRest && takesRest < lines.to;
  return hunkWith(side, { from, to }, { from: beside(from), to: hasRest ? other.to : beside(to) });
}

export function isEmptyHunk([first, second]: Hunk): boolean {
  return sizeOf(first) === 0 && sizeOf(second) === 0;
}

/** The edits that make `target`, which is the text on `side`, read like `source` at these hunks. */
export function adoption(
  hunks: readonly Hunk[],
  side: Side,
  target: Rope,
  source: Rope,
): Replacement[] {
  return hunks.map((hunk) => ({
    from: target.lineStart(hunk[side].from),
    to: target.lineStart(hunk[side].to),
    insert: linesIn(source, hunk[opposite(side)]),
  }));
}

/** The `count`th of the ascending `starts` below `line`, or above it if negative, or the furthest. */
export function nthStart(
  starts: readonly number[],
  line: number,
  count: number,
): number | undefined {
  return count > 0
    ? starts.filter((start) => start > line).slice(0, count).at(-1)
    : starts.filter((start) => start < line).slice(count).at(0);
}
