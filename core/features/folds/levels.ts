/** Folds from a level for each line, as the methods `indent`, `marker` and `expr` give it. */
import { indentWidth, shiftWidth } from "../../base/text/indent.ts";
import { indentEnd, isLineEnd, lineText } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Window } from "../../engine/window/window.ts";
import type { LineRange } from "../../layout/folds.ts";

/**
 * What one line says, whatever the lines round it do: a level, -1 for the lower of its neighbours',
 * or steps with commas between them. A step is one of the results of 'foldexpr' (`:help fold-expr`),
 * or a marker's brace with any number after it.
 */
export type Reading = number | string;

export function readIndent({ text, options }: Buffer, window: Window, line: number): Reading {
  const start = indentEnd(text, line);
  const { foldignore, foldnestmax } = window.options;
  if (isLineEnd(text, start) || foldignore.includes(text.sliceString(start, start + 1))) return -1;
  const level = Math.floor(indentWidth(text, line, options.tabstop) / shiftWidth(options));
  return Math.max(0, Math.min(level, foldnestmax));
}

export function markersOf(foldmarker: string): [start: string, end: string] {
  const [, start, end] = /^([^,]+),(.+)$/s.exec(foldmarker) ?? [];
  if (!start) throw new UserError("'foldmarker' takes two markers with a comma between them", 536);
  return [start, end];
}

export function markerReader(foldmarker: string): (buffer: Buffer, line: number) => Reading {
  const [start, end] = markersOf(foldmarker);
  const pattern = new RegExp(`(?:(${RegExp.escape(start)})|${RegExp.escape(end)})(\\d*)`, "g");
  return ({ text }, line) => {
    const whole = lineText(text, line);
    if (!whole.includes(start) && !whole.includes(end)) return "=";
    return [...whole.matchAll(pattern)].map(([, opens, level]) => (opens ? "{" : "}") + level)
      .join();
  };
}

/** A line among its folds. */
export interface Level {
  /** -1 until the lines below are known. */
  readonly level: number;
  /** How many of its innermost folds start here, though the line above is as deep. */
  readonly starts: number;
  /** The level that the next line goes on from. */
  readonly next: number;
}

/** No pattern of markers or result of an expression makes folds deeper than this. */
const DEEPEST = 200;

export function levelAfter(above: number, reading: Reading): Level {
  if (typeof reading === "number") {
    const level = Math.min(reading, DEEPEST);
    return { level, starts: 0, next: level < 0 ? above : level };
  }
  let [level, starts, next] = [above, 0, above];
  for (const step of reading === "=" ? [] : reading.split(",")) {
    const [kind, count] = [step[0], step.length > 1 ? Number(step.slice(1)) : undefined];
    if (count === undefined) {
      if (kind === "{") [level, starts] = [level + 1, starts + 1];
      next += kind === "{" ? 1 : -1;
    } else if (kind === "a") [level, next] = [level + count, level + count];
    else if (kind === "s") next = level - count;
    else if (kind === "<") next = Math.min(level, count - 1);
    else if (count === 0 && kind !== ">") continue;
    else if (kind === "}") [level, next] = [count, count - 1];
    else [level, starts, next] = [count, 1, count];
  }
  const bounded = (depth: number): number => Math.max(0, Math.min(depth, DEEPEST));
  return { level: bounded(level), starts, next: bounded(next) };
}

/**
 * The folds from the line `from` on, where none may be open. It ends before the first outermost fold
 * for whose line `stops` holds, and gives that line too.
 */
export function foldsFrom(
  readings: readonly Reading[],
  from: number = 0,
  stops: (line: number) => boolean = () => false,
): { ranges: LineRange[]; end: number } {
  const ranges: { first: number; last: number }[] = [];
  const open: typeof ranges = [];
  const closeAbove = (line: number, kept: number): void => {
    while (open.length > Math.max(0, kept)) open.pop()!.last = line - 1;
  };
  let [above, unknownFrom] = [0, -1];
  for (let line = from; line < readings.length; line++) {
    // The first and last line have no two neighbours, so they are in no fold.
    const isEdge = readings[line] === -1 && (line === 0 || line === readings.length - 1);
    const { level, starts, next } = levelAfter(above, isEdge ? 0 : readings[line]);
    if (level < 0) {
      if (unknownFrom < 0) unknownFrom = line;
      continue;
    }
    closeAbove(unknownFrom < 0 ? line : unknownFrom, Math.min(above, level - starts));
    if (open.length === 0 && level > 0 && stops(line)) return { ranges, end: line };
    while (open.length < level) open.push(ranges[ranges.push({ first: line, last: line }) - 1]);
    above = next;
    unknownFrom = -1;
  }
  closeAbove(readings.length, 0);
  return { ranges, end: readings.length };
}
