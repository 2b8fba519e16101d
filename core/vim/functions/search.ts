/** `search()`, `searchpair()` and their kin. */
import type { Match, Pattern } from "../../base/pattern/pattern.ts";
import type { Scanner } from "../../base/pattern/scanner.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, isLineStart, lastLine, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, isTrue, toInteger, toText } from "../../base/values/convert.ts";
import { Funcref, type Value } from "../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { later, whenLoaded } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { recordJump } from "../memory/marks.ts";
import { callFunction, evaluate } from "../script/evaluate.ts";
import { scannerFor } from "../search/buffer_scanner.ts";
import { firstMatch, lastMatch, matchesIn, runUp } from "../search/find.ts";
import { compileSaved, resolvePattern } from "../search/memory.ts";
import { inSlices, type Work } from "../search/work.ts";
import { placeCursor, scriptColumn } from "./places.ts";

/** The arguments that all these functions share. */
interface Manner {
  readonly flags: string;
  readonly stopLine: number;
  readonly skip: Value | undefined;
}

interface Hit {
  readonly match: Match;
  /** The match's start, or with the `e` flag its last character. */
  readonly offset: number;
}

function mannerOf(allowed: RegExp, flags: Value = "", stopLine: Value = 0, skip?: Value): Manner {
  const letters = toText(flags);
  if (!allowed.test(letters) || /n.*s|s.*n/.test(letters)) {
    throw new UserError(`Invalid argument: the flags ${letters}`, 475);
  }
  return { flags: letters, stopLine: toInteger(stopLine), skip: skip === "" ? undefined : skip };
}

function* nextHit(
  scanner: Scanner,
  start: number,
  { flags, stopLine }: Manner,
  wraps: boolean,
): Work<Hit | undefined> {
  const { text } = scanner, byEnd = flags.includes("e"), takesStart = flags.includes("c");
  const hit = (match: Match | undefined): Hit | undefined =>
    match && {
      match,
      offset: byEnd && match.to > match.from ? previousGrapheme(text, match.to) : match.from,
    };
  const stop = Math.min(stopLine, lastLine(text) + 1), nextLine = scanner.nextLineStart(start);
  if (flags.includes("b")) {
    const isBefore = (match: Match): boolean => hit(match)!.offset < start + Number(takesStart);
    const floor = stop > 0 ? text.lineStart(stop - 1) : 0;
    const found = yield* lastMatch(scanner, floor, start + 1, isBefore);
    if (found || !wraps) return hit(found);
    return hit(yield* lastMatch(scanner, 0, text.length, () => true));
  }
  const limit = stop > 0 ? text.lineStart(stop) : text.length;
  const past = takesStart ? start : nextGrapheme(text, start);
  const from = flags.includes("z") ? start : runUp(text, start);
  for (const match of matchesIn(scanner, from, Math.min(nextLine, limit))) {
    // A match at the end of a line counts as being on its last character.
    const isAtEnd = !byEnd && isLineEnd(text, match.from) && !isLineStart(text, match.from);
    if (hit(match)!.offset - Number(isAtEnd) >= past) return hit(match);
  }
  const found = yield* firstMatch(scanner, nextLine, limit);
  return hit(found || !wraps ? found : yield* firstMatch(scanner, 0, nextLine));
}

type Next<T> = (state: State, result: T) => State;

/** Whether the `skip` argument holds with the cursor at `offset`. */
function isSkipped(state: State, skip: Value, offset: number, next: Next<boolean>): State {
  const { cursor, goal } = state.window, there = moveCursor(state, offset);
  const back: Next<Value> = (state, value) =>
    next(moveCursor(state, Math.min(cursor, state.buffer.text.length - 1), goal), isTrue(value));
  return skip instanceof Funcref
    ? callFunction(there, skip, [], back)
    : evaluate(there, toText(skip), back);
}

/** The next match from `start` that is not skipped. `first` is the first one that was. */
function seek(
  state: State,
  pattern: Pattern,
  start: number,
  manner: Manner,
  next: Next<Hit | undefined>,
  first?: number,
): State {
  const { flags, stopLine, skip } = manner, { length } = state.buffer.text;
  const wraps = stopLine === 0 && !flags.includes("W") &&
    (flags.includes("w") || state.options.wrapscan);
  const work = nextHit(scannerFor(state, pattern), Math.min(start, length - 1), manner, wraps);
  return inSlices(state, work, pattern.isHarmless(length), (state, hit) => {
    if (!hit || hit.offset === first) return next(state, undefined);
    if (skip === undefined) return next(state, hit);
    return isSkipped(
      state,
      skip,
      hit.offset,
      (state, skipped) =>
        skipped
          ? seek(state, pattern, hit.offset, movingOn(manner), next, first ?? hit.offset)
          : next(state, hit),
    );
  });
}

function movingOn(manner: Manner): Manner {
  return { ...manner, flags: manner.flags.replaceAll("c", "") };
}

function patternOf(state: State, source: string): Pattern {
  return compileSaved(state, { ...resolvePattern(state, source), magic: true, typed: false });
}

function arrive(state: State, offset: number, { flags }: Manner): State {
  if (flags.includes("n")) return state;
  const noted = flags.includes("s") ? recordJump(state) : state;
  return placeCursor(noted, positionAt(state.buffer.text, offset));
}

function lineAndColumn({ buffer: { text } }: State, offset: number | undefined): number[] {
  if (offset === undefined) return [0, 0];
  const position = positionAt(text, Math.min(offset, text.length - 1));
  return [position.line + 1, scriptColumn(text, position, "byte")];
}

function search(state: State, [source, flags, stop, , skip]: Arguments, asList: boolean): State {
  const manner = mannerOf(/^[bcenpswWz]*$/, flags, stop, skip);
  const pattern = patternOf(state, toText(source));
  const finish: Next<Hit | undefined> = (state, hit) => {
    const place = lineAndColumn(state, hit?.offset);
    const group = hit
      ? Math.max(0, hit.match.groups.findIndex((text, at) => at > 0 && text !== undefined)) + 1
      : 0;
    const found = manner.flags.includes("p") ? [...place, group] : place;
    const result: Data = asList ? found : found[2] ?? found[0];
    return returning(hit ? arrive(state, hit.offset, manner) : state, result);
  };
  return whenLoaded(state, (state) => seek(state, pattern, state.window.cursor, manner, finish));
}

function searchPair(state: State, args: Arguments, asList: boolean): State {
  const [open, middle, close] = args.slice(0, 3).map(toText), [flags, skip, stop] = args.slice(3);
  const given = mannerOf(/^[bcmnrswWz]*$/, flags, stop, skip), repeats = given.flags.includes("r");
  const manner = repeats ? { ...given, flags: given.flags + "W" } : given;
  const either = (...parts: string[]): Pattern =>
    patternOf(state, "\\m" + parts.filter(Boolean).map((part) => `\\(${part}\\m\\)`).join("\\|"));
  const [ends, all] = [either(open, close), either(open, close, middle)];
  const deeper = patternOf(state, manner.flags.includes("b") ? close : open);
  const isDeeper = (state: State, { match }: Hit): boolean =>
    manner.flags.includes("b")
      ? match.groups[1] === undefined &&
        scannerFor(state, deeper).find(match.start, match.start + 1) !== undefined
      : match.groups[1] !== undefined;
  const finish = (state: State, found: readonly number[]): State => {
    const offset = found.at(-1), place = lineAndColumn(state, offset);
    const result = asList ? place : manner.flags.includes("m") ? found.length : place[0];
    return returning(offset === undefined ? state : arrive(state, offset, manner), result);
  };
  const step = (
    state: State,
    from: number,
    depth: number,
    found: number[],
    first?: number,
  ): State =>
    seek(
      state,
      depth > 1 ? ends : all,
      from,
      first === undefined ? manner : movingOn(manner),
      (state, hit) => {
        if (!hit || hit.offset === first) return finish(state, found);
        const now = depth + (isDeeper(state, hit) ? 1 : -1);
        const reached = now === 0 ? [...found, hit.offset] : found;
        if (now === 0 && !repeats) return finish(state, reached);
        return later(
          state,
          (state) => step(state, hit.offset, now || 1, reached, first ?? hit.offset),
        );
      },
    );
  return whenLoaded(state, (state) => step(state, state.window.cursor, 1, []));
}

export const seekingFunctions: FunctionTable = {
  "search(pattern, flags?, stopline?, timeout?, skip?)": {
    help: "Go to a match, and give its line",
    run: (state, args) => search(state, args, false),
  },
  "searchpos(pattern, flags?, stopline?, timeout?, skip?)": {
    help: "As search(), giving the line and the byte",
    run: (state, args) => search(state, args, true),
  },
  "searchpair(start, middle, end, flags?, skip?, stopline?, timeout?)": {
    help: "Go to the other part of a pair that may nest, and give its line",
    run: (state, args) => searchPair(state, args, false),
  },
  "searchpairpos(start, middle, end, flags?, skip?, stopline?, timeout?)": {
    help: "As searchpair(), giving the line and the byte",
    run: (state, args) => searchPair(state, args, true),
  },
};
