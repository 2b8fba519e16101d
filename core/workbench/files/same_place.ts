import type { Rope } from "../../base/rope/rope.ts";
import { indentEnd, type Position } from "../../base/text/lines.ts";

/** Lines searched on each side of where a line is expected. */
const REACH = 500;
/** Lines on each side that tell equal lines apart. */
const CONTEXT = 3;
const COMPARED_LENGTH = 200;

/**
 * Where the text at `position` is in a new version of it: on the equal line, indent aside, with the
 * most equal neighbours, and of those the nearest. Without one, the position stays.
 */
export function samePlace(before: Rope, after: Rope, position: Position): Position {
  const { line, column } = position;
  if (before.commonPrefix(after) > before.lineEnd(line)) return position;
  const wanted = span(line, CONTEXT).map((line) => wording(before, line));
  const likeness = (candidate: number): number =>
    wording(after, candidate) !== wanted[CONTEXT] ? 0 : span(candidate, CONTEXT)
      .filter((line, index) => wanted[index] && wording(after, line) === wanted[index]).length;
  const fromEnd = line + after.lineCount - before.lineCount;
  const [best] = [...new Set([...span(line, REACH), ...span(fromEnd, REACH)])]
    .map((found) => ({ found, score: likeness(found) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || Math.abs(a.found - line) - Math.abs(b.found - line));
  if (!best) return position;
  const shift = indentOf(after, best.found) - indentOf(before, line);
  return { line: best.found, column: Math.max(0, column + shift) };
}

function span(middle: number, reach: number): number[] {
  return Array.from({ length: 2 * reach + 1 }, (_, index) => middle - reach + index);
}

function indentOf(text: Rope, line: number): number {
  return indentEnd(text, line) - text.lineStart(line);
}

function wording(text: Rope, line: number): string | undefined {
  if (line < 0 || line >= text.lineCount - 1) return undefined;
  const start = indentEnd(text, line);
  return text.sliceString(start, Math.min(text.lineEnd(line), start + COMPARED_LENGTH));
}
