import { type Hunk, type Run, shiftHunk } from "../../core/features/diff/hunks.ts";
import type { Rope } from "../../core/base/rope/rope.ts";
import { nextTurn } from "../turn.ts";
import { compareLists, ITEMS_PER_STEP, numbering, type Work } from "./sequences.ts";

/** This many of the equal lines at the end are kept, so that the last hunk has room to slide down. */
const SLIDING_ROOM = 100;
const PIECE = 1 << 14;
/** A key that arrives during a comparison waits about this long. */
const TURN_MILLISECONDS = 1;

/** Every line of both texts ends with a break. Equal lines at either end are never split up. */
export function* compareLines(
  first: Rope,
  second: Rope,
  essence?: (line: string) => string,
): Work<Hunk[]> {
  const prefix = first.commonPrefix(second);
  if (prefix === first.length && prefix === second.length) return [];
  const top = first.lineAt(prefix);
  const room = Math.min(first.length, second.length) - first.lineStart(top);
  const suffix = yield* commonSuffix(first, second, room);
  const equalLines = first.lineCount - 2 - first.lineAt(first.length - suffix);
  const ignored = Math.max(0, equalLines - SLIDING_ROOM);
  const exact = numbering();
  const number = essence ? (line: string): number => exact(essence(line)) : exact;
  const middle = (text: Rope): Work<number[]> =>
    numberedLines(text, { from: top, to: text.lineCount - 1 - ignored }, number);
  const hunks = yield* compareLists(yield* middle(first), yield* middle(second));
  return hunks.map((hunk) => shiftHunk(hunk, top, top));
}

/** How many units the texts share at their ends, give or take a piece, and `limit` at most. */
function* commonSuffix(first: Rope, second: Rope, limit: number): Work<number> {
  let shared = 0;
  const piece = (text: Rope): string =>
    text.sliceString(text.length - shared - PIECE, text.length - shared);
  while (shared + PIECE <= limit && piece(first) === piece(second)) {
    shared += PIECE;
    yield;
  }
  return shared;
}

function* numberedLines(text: Rope, lines: Run, number: (line: string) => number): Work<number[]> {
  const numbers: number[] = [];
  for (let from = lines.from; from < lines.to; from += ITEMS_PER_STEP) {
    const to = Math.min(lines.to, from + ITEMS_PER_STEP);
    const piece = text.sliceString(text.lineStart(from), text.lineStart(to) - 1);
    for (const line of piece.split("\n")) numbers.push(number(line));
    yield;
  }
  return numbers;
}

/** Compares in short turns, between which keys and frames get through. Throws once aborted. */
export async function compareInTurns(
  first: Rope,
  second: Rope,
  signal: AbortSignal,
): Promise<Hunk[]> {
  const work = compareLines(first, second);
  for (let end = performance.now() + TURN_MILLISECONDS;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < end) continue;
    await nextTurn();
    signal.throwIfAborted();
    end = performance.now() + TURN_MILLISECONDS;
  }
}
