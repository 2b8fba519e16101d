/** Compares two lists of numbers, in bounded steps and with a result that depends on no clock. */
import { diffArrays } from "diff/lib/diff/array.js";
import { type Hunk, shiftHunk, sizeOf } from "../../core/features/diff/hunks.ts";

/** Work that yields now and then, so that whoever runs it can let other things happen. */
export type Work<T> = Generator<void, T>;

/** Myers's algorithm costs the square of the edits that it finds: this many take a millisecond. */
const FEW_EDITS = 150;
/** The most that it may look for in a stretch that has no unique item to split it at. */
const MOST_EDITS = 1500;
const DEEPEST_SPLIT = 8;
export const ITEMS_PER_STEP = 1024;

export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Gives equal strings equal numbers. */
export function numbering(): (text: string) => number {
  const known = new Map<string, number>();
  return (text) => known.get(text) ?? known.set(text, known.size).size - 1;
}

/** Items that are equal, by their index in each list. */
type Match = (first: number, second: number) => void;

export function* compareLists(first: readonly number[], second: readonly number[]): Work<Hunk[]> {
  const hunks: Hunk[] = [];
  let [firstNext, secondNext] = [0, 0];
  const match: Match = (firstAt, secondAt) => {
    if (firstAt > firstNext || secondAt > secondNext) {
      const hunk = [{ from: firstNext, to: firstAt }, { from: secondNext, to: secondAt }] as const;
      addHunk(hunks, hunk, [first, second]);
    }
    firstNext = firstAt + 1;
    secondNext = secondAt + 1;
  };
  yield* findMatches(first, second, match, 0);
  match(first.length, second.length);
  return hunks.map((hunk, index) => {
    const room = (hunks[index + 1]?.[0].from ?? first.length + 1) - hunk[0].to - 1;
    const way = slack(hunk, [first, second], 1, room);
    return shiftHunk(hunk, way, way);
  });
}

/** Reports matches in ascending order. Items that only one list has are set aside first. */
function* findMatches(
  allFirst: readonly number[],
  allSecond: readonly number[],
  report: Match,
  depth: number,
): Work<void> {
  if (allFirst.length === 0 || allSecond.length === 0) return;
  const firstPlaces = yield* sharedPlaces(allFirst, allSecond);
  const secondPlaces = yield* sharedPlaces(allSecond, allFirst);
  const first = firstPlaces.map((at) => allFirst[at]);
  const second = secondPlaces.map((at) => allSecond[at]);
  const match: Match = (firstAt, secondAt) => report(firstPlaces[firstAt], secondPlaces[secondAt]);
  yield;
  if (myers(first, second, FEW_EDITS, match)) return;
  yield;
  const anchors = depth < DEEPEST_SPLIT ? yield* uniqueMatches(first, second) : [];
  if (anchors.length === 0) return yield* matchPiecewise(first, second, match);
  let [firstFrom, secondFrom] = [0, 0];
  for (const [firstAt, secondAt] of [...anchors, [first.length, second.length]]) {
    const between = [first.slice(firstFrom, firstAt), second.slice(secondFrom, secondAt)];
    const shifted: Match = (one, other) => match(firstFrom + one, secondFrom + other);
    yield* findMatches(between[0], between[1], shifted, depth + 1);
    if (firstAt < first.length) match(firstAt, secondAt);
    if (firstAt % ITEMS_PER_STEP === 0) yield;
    [firstFrom, secondFrom] = [firstAt + 1, secondAt + 1];
  }
}

/** The last resort, for repetitive lists with very many edits: halves are compared on their own. */
function* matchPiecewise(first: number[], second: number[], match: Match): Work<void> {
  const isSmall = first.length + second.length <= MOST_EDITS;
  if (myers(first, second, isSmall ? MOST_EDITS : MOST_EDITS >> 2, match)) return;
  yield;
  const [firstHalf, secondHalf] = [first.length >> 1, second.length >> 1];
  yield* matchPiecewise(first.slice(0, firstHalf), second.slice(0, secondHalf), match);
  const shifted: Match = (one, other) => match(firstHalf + one, secondHalf + other);
  yield* matchPiecewise(first.slice(firstHalf), second.slice(secondHalf), shifted);
}

/** The indexes of the items of `own` that `other` has too. */
function* sharedPlaces(own: readonly number[], other: readonly number[]): Work<number[]> {
  const places = yield* placesOf(other);
  const shared: number[] = [];
  for (let at = 0; at < own.length; at++) {
    if (places.has(own[at])) shared.push(at);
    if (at % ITEMS_PER_STEP === 0) yield;
  }
  return shared;
}

/** Where each item is, or -1 for one that is there several times. */
function* placesOf(list: readonly number[]): Work<Map<number, number>> {
  const places = new Map<number, number>();
  for (let at = 0; at < list.length; at++) {
    places.set(list[at], places.has(list[at]) ? -1 : at);
    if (at % ITEMS_PER_STEP === 0) yield;
  }
  return places;
}

/** Reports nothing, and gives false, if the lists are more than `maxEditLength` edits apart. */
function myers(first: number[], second: number[], maxEditLength: number, match: Match): boolean {
  const changes = diffArrays(first, second, { maxEditLength });
  let [firstAt, secondAt] = [0, 0];
  for (const { added, removed, count } of changes ?? []) {
    if (added) secondAt += count;
    else if (removed) firstAt += count;
    else for (let left = count; left > 0; left--) match(firstAt++, secondAt++);
  }
  return changes !== undefined;
}

interface Link {
  readonly match: readonly [number, number];
  readonly before: Link | undefined;
}

/** The longest ascending chain of the items that each list has just once, as in a patience diff. */
function* uniqueMatches(first: number[], second: number[]): Work<Link["match"][]> {
  const [firstPlaces, secondPlaces] = [yield* placesOf(first), yield* placesOf(second)];
  /** The best end of a chain of each length. */
  const ends: Link[] = [];
  for (const [item, firstAt] of firstPlaces) {
    const secondAt = secondPlaces.get(item) ?? -1;
    if (firstAt < 0 || secondAt < 0) continue;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle].match[1] < secondAt) low = middle + 1;
      else high = middle;
    }
    ends[low] = { match: [firstAt, secondAt], before: ends[low - 1] };
    if (firstAt % ITEMS_PER_STEP === 0) yield;
  }
  const chain: Link["match"][] = [];
  for (let link = ends.at(-1); link; link = link.before) chain.push(link.match);
  return chain.reverse();
}

type Lists = readonly [readonly number[], readonly number[]];

/** Joins a hunk to the one before, if either can slide up to the other over repeated items. */
function addHunk(hunks: Hunk[], hunk: Hunk, lists: Lists): void {
  for (let last = hunks.at(-1); last; last = hunks.at(-1)) {
    const gap = hunk[0].from - last[0].to;
    const up = slack(hunk, lists, -1, gap);
    if (up + slack(last, lists, 1, gap - up) < gap) break;
    const [upper, lower] = [shiftHunk(last, gap - up, gap - up), shiftHunk(hunk, -up, -up)];
    hunk = [{ from: upper[0].from, to: lower[0].to }, { from: upper[1].from, to: lower[1].to }];
    hunks.pop();
  }
  hunks.push(hunk);
}

/** How far, up to `limit`, an insertion or removal could move and still make the same list. */
function slack(hunk: Hunk, lists: Lists, direction: -1 | 1, limit: number): number {
  if (sizeOf(hunk[0]) > 0 && sizeOf(hunk[1]) > 0) return 0;
  const side = sizeOf(hunk[0]) > 0 ? 0 : 1;
  const list = lists[side];
  const { from, to } = hunk[side];
  let way = 0;
  for (; way < limit; way++) {
    const step = direction > 0 ? way : -way - 1;
    if (list[from + step] !== list[to + step]) break;
  }
  return way;
}
