/**
 * Graphemes: what the cursor treats as one character. They are Unicode's, except that whatever is
 * drawn as a code (a control, "\r", "\n", a joiner outside an emoji) stands alone.
 */
import type { Rope } from "../rope/rope.ts";
import { detached, isHighSurrogate, isLowSurrogate, unitsOf } from "../rope/utf16.ts";
import { FIRST_COMBINING, isUnprintable, mayJoin } from "./code_points.ts";

/** A grapheme is cut off after about this many units, so that no step reads far. */
const MAX_GRAPHEME = 64;
/** How far back to look for a sure border, as in a row of flags, where only counting tells. */
const MAX_LOOK_BACK = 1024;
const MAX_REMEMBERED = 4096;

/** What strings and ropes have in common. */
interface CodePoints {
  readonly length: number;
  codePointAt(offset: number): number | undefined;
}

let segmenter: Intl.Segmenter | undefined;
/** The segmenter takes microseconds a call, and a text repeats few clusters. */
const firstLengths = new Map<string, number>();

function segmentFirst(run: string): number {
  segmenter ??= new Intl.Segmenter("en", { granularity: "grapheme" });
  const cluster = segmenter.segment(run).containing(0)!.segment;
  const stray = cluster.search(/\u200d(?![\u2190-\u2bff\ud83c-\ud83e])/);
  return stray < 0 ? cluster.length : stray;
}

function firstLength(run: string): number {
  let length = firstLengths.get(run);
  if (length === undefined) {
    if (firstLengths.size === MAX_REMEMBERED) firstLengths.clear();
    firstLengths.set(detached(run), length = segmentFirst(run));
  }
  return length;
}

/** The end of the grapheme that starts at `start`, which must be inside the text. */
export function graphemeEnd(text: CodePoints, start: number): number {
  let code = text.codePointAt(start)!;
  let end = start + unitsOf(code);
  if (isUnprintable(code)) return end;
  let run = "";
  while (end < text.length && end - start < MAX_GRAPHEME) {
    const next = text.codePointAt(end)!;
    if (!mayJoin(code, next)) break;
    run += String.fromCodePoint(code);
    code = next;
    end += unitsOf(code);
  }
  return run === "" ? end : start + firstLength(run + String.fromCodePoint(code));
}

function codePointStart(text: Rope, offset: number): number {
  const isSecondHalf = offset > 0 && isLowSurrogate(text.charCodeAt(offset)) &&
    isHighSurrogate(text.charCodeAt(offset - 1));
  return isSecondHalf ? offset - 1 : offset;
}

/** The start of the grapheme that holds `offset`. The end of the text is its own start. */
export function graphemeStart(text: Rope, offset: number): number {
  if (offset === text.length || text.charCodeAt(offset) < FIRST_COMBINING) return offset;
  let start = codePointStart(text, offset);
  while (start > 0 && offset - start < MAX_LOOK_BACK) {
    const previous = codePointStart(text, start - 1);
    if (!mayJoin(text.codePointAt(previous), text.codePointAt(start))) break;
    start = previous;
  }
  for (let end = graphemeEnd(text, start); end <= offset; end = graphemeEnd(text, start)) {
    start = end;
  }
  return start;
}

/** The end of the grapheme that starts at `offset`. At the end of the text it stays there. */
export function nextGrapheme(text: Rope, offset: number): number {
  if (offset === text.length) return offset;
  const isSimple = text.charCodeAt(offset) < FIRST_COMBINING &&
    (offset + 1 === text.length || text.charCodeAt(offset + 1) < FIRST_COMBINING);
  return isSimple ? offset + 1 : graphemeEnd(text, offset);
}

/** The start of the grapheme before `offset`. At the start of the text it stays there. */
export function previousGrapheme(text: Rope, offset: number): number {
  return offset === 0 ? 0 : graphemeStart(text, offset - 1);
}

/** Where the last combining mark of the grapheme that ends at `end` starts, if it has one. */
export function lastMarkStart(text: Rope, end: number): number | undefined {
  const grapheme = text.sliceString(previousGrapheme(text, end), end);
  const mark = /(?<=.)\p{M}$/su.exec(grapheme)?.[0];
  return mark === undefined ? undefined : end - mark.length;
}
