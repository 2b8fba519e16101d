/** Which lines `:g` acts on. */

import { visitLinesWith } from "../../../base/pattern/lead.ts";
import type { Scanner } from "../../../base/pattern/scanner.ts";
import type { Rope } from "../../../base/rope/rope.ts";
import { isLineStart } from "../../../base/text/lines.ts";
import { searchingAt, STRIDE, type Work } from "../work.ts";

/**
 * Runs of whole lines, as ascending offsets: from, to, from, to. No two touch. Offsets come straight
 * from the scan, while line numbers would mean reading the text once more.
 */
export type Stretches = readonly number[];

/** Ends the open stretch at `offset`, or opens one there; an empty stretch or gap cancels out. */
function toggle(stretches: number[], offset: number): void {
  if (stretches.length > 0 && stretches[stretches.length - 1] === offset) stretches.pop();
  else stretches.push(offset);
}

/** The lines from offset `from` up to `limit` on which a match starts, or if `inverted` the others. */
export function* matchingLines(
  scanner: Scanner,
  from: number,
  limit: number,
  inverted: boolean,
): Work<Stretches> {
  const stretches = inverted ? [from] : [];
  const add = (start: number, end: number): void => {
    toggle(stretches, start);
    toggle(stretches, end);
  };
  const { text, pattern: { literal } } = scanner;
  /** Known to start a line, which saves decoding the text there. */
  let reached = from;
  while (from < limit) {
    const stop = Math.min(from + STRIDE, limit);
    let goesOn = literal !== undefined && (from === reached || isLineStart(text, from));
    while (literal && goesOn && from < stop) {
      reached = visitLinesWith(text, literal, { from, to: limit }, add);
      [from, goesOn] = [reached, reached > from];
    }
    for (let match; (match = scanner.find(from, stop));) {
      add(scanner.lineStart(match.start), from = scanner.nextLineStart(match.start));
    }
    from = Math.max(from, stop);
    if (from < limit) yield searchingAt(from, text);
  }
  if (inverted) toggle(stretches, limit);
  return stretches;
}

/** The numbers of the lines, or of the last `most` of them. */
export function lineNumbers(text: Rope, stretches: Stretches, most = Infinity): number[] {
  const lines: number[] = [];
  for (let i = stretches.length - 2; i >= 0 && lines.length < most; i -= 2) {
    const first = text.lineAt(stretches[i]);
    for (
      let line = text.lineAt(stretches[i + 1]) - 1;
      line >= first && lines.length < most;
      line--
    ) lines.push(line);
  }
  return lines.reverse();
}
