/** Finds the next or previous match as Vim does: each line's matches count from its start. */

import type { Match } from "../../base/pattern/pattern.ts";
import type { Scanner } from "../../base/pattern/scanner.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, startOfLine } from "../../base/text/lines.ts";
import { searchingAt, STRIDE, type Work } from "./work.ts";

export interface Seek {
  readonly backward: boolean;
  readonly wrap: boolean;
  readonly count: number;
  /** A match counts as being where its last character is. */
  readonly byEnd?: boolean;
}

export interface Found {
  readonly match: Match;
  /** The match's start, or its last character. */
  readonly offset: number;
  readonly wrapped: boolean;
}

/** On a longer line, matches count from this far before the place in question. */
const RUN_UP = 1 << 14;

/** Where to start matching so as to see the matches at `offset` that its whole line would give. */
export function runUp(text: Rope, offset: number): number {
  return Math.max(startOfLine(text, offset), offset - RUN_UP);
}

/** Matches do not overlap within a line (`:help cpo-c`), and each line starts afresh. */
function after(scanner: Scanner, { start, from, to }: Match): number {
  const { text, pattern } = scanner;
  if (pattern.ahead.crossesLines) {
    const nextLine = scanner.nextLineStart(start);
    if (to >= nextLine) return nextLine;
  }
  const end = Math.max(start, to);
  const next = end > from || isLineEnd(text, end) ? end : nextGrapheme(text, end);
  return isLineEnd(text, next) ? next + 1 : Math.max(next, start + 1);
}

/** The matches whose attempts start from `from` up to `limit`. */
export function* matchesIn(scanner: Scanner, from: number, limit: number): Iterable<Match> {
  for (let match; (match = scanner.find(from, limit)); from = after(scanner, match)) yield match;
}

/** The first match whose attempt starts from `from` up to `limit`. */
export function* firstMatch(
  scanner: Scanner,
  from: number,
  limit: number,
): Work<Match | undefined> {
  for (; from < limit; from += STRIDE) {
    const match = scanner.find(from, Math.min(from + STRIDE, limit));
    if (match) return match;
    if (from + STRIDE < limit) yield searchingAt(from, scanner.text);
  }
  return undefined;
}

/** The last match that `accept` takes, looking in ever larger blocks back from `limit`. */
export function* lastMatch(
  scanner: Scanner,
  from: number,
  limit: number,
  accept: (match: Match) => boolean,
): Work<Match | undefined> {
  for (let size = 256; limit > from; size = Math.min(size * 2, STRIDE)) {
    const start = Math.max(
      from,
      runUp(scanner.text, Math.max(0, limit - Math.max(size, scanner.margin))),
    );
    let last: Match | undefined;
    for (const match of matchesIn(scanner, start, limit)) if (accept(match)) last = match;
    if (last) return last;
    limit = start;
    if (size === STRIDE) yield searchingAt(limit, scanner.text);
  }
  return undefined;
}

function* matchAfter(scanner: Scanner, start: number, byEnd: boolean): Work<Match | undefined> {
  const { text } = scanner;
  if (start < 0 || start >= text.length) {
    return yield* firstMatch(scanner, Math.max(0, start), text.length);
  }
  const nextLine = scanner.nextLineStart(start), past = nextGrapheme(text, start);
  for (const match of matchesIn(scanner, runUp(text, start), nextLine)) {
    // A match at the end of the line counts as being on the last character, where the cursor goes.
    const place = byEnd ? match.to - 1 : match.from - (match.from === nextLine - 1 ? 1 : 0);
    if (place >= past) return match;
  }
  return yield* firstMatch(scanner, nextLine, text.length);
}

function matchBefore(scanner: Scanner, start: number, byEnd: boolean): Work<Match | undefined> {
  const accept = (match: Match): boolean => (byEnd ? match.to - 1 : match.from) < start;
  const atLineStart = start <= 0 || isLineEnd(scanner.text, start - 1);
  return lastMatch(scanner, 0, atLineStart ? start : start + 1, accept);
}

/** After a miss: the part of the text on the other side of `start`, with all of its line. */
function wrapAround(scanner: Scanner, start: number, backward: boolean): Work<Match | undefined> {
  const { text } = scanner, inside = Math.max(0, Math.min(start, text.length - 1));
  return backward
    ? lastMatch(scanner, startOfLine(text, inside), text.length, () => true)
    : firstMatch(scanner, 0, scanner.nextLineStart(inside));
}

/** The `count`th match from `start`, which is -1 or the text's length for beyond either end. */
export function* find(scanner: Scanner, start: number, seek: Seek): Work<Found | undefined> {
  const { text } = scanner, { backward, byEnd = false } = seek;
  let found: Found | undefined, wrapped = false, first = -1;
  for (let done = 0, count = seek.count; done < count; done++) {
    let match = backward
      ? yield* matchBefore(scanner, start, byEnd)
      : yield* matchAfter(scanner, start, byEnd && done === 0);
    if (!match && seek.wrap) [match, wrapped] = [yield* wrapAround(scanner, start, backward), true];
    if (!match) return undefined;
    const offset = byEnd && match.to > match.from ? previousGrapheme(text, match.to) : match.from;
    start = Math.min(offset, text.length - 1);
    found = { match, offset: start, wrapped };
    // Whole rounds through the text change nothing, so a huge count need not make them.
    if (done === 0) first = start;
    else if (start === first) count = done + 1 + (count - 1) % done;
    if (done % 256 === 255) yield;
  }
  return found;
}
