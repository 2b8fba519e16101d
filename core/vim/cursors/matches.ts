import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { compilePattern, type Pattern } from "../../base/pattern/pattern.ts";
import type { Span } from "../../base/pattern/places.ts";
import { scannerFor } from "../search/buffer_scanner.ts";
import { patternOptions } from "../search/memory.ts";
import { literalPattern, quote, wordAt } from "../search/word.ts";
import { inSlices, STRIDE, type Work } from "../search/work.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { selectionRegion } from "../regions/selection.ts";
import type { ExtraCursor } from "../../engine/window/window.ts";
import { addCursors, allCursors, checkCursorCount, placeCursors } from "./cursors.ts";

/** What `gb` looks for, and where in a match its cursor goes. */
interface Sample extends Span {
  readonly pattern: Pattern;
  readonly cursorAt: (match: Span) => ExtraCursor;
}

const LONGEST_SAMPLE = 10_000;

function sampleOf(state: State): Sample {
  const { buffer: { text }, window: { cursor } } = state;
  const options = { ...patternOptions(state), ignoreCase: false, magic: state.options.magic };
  const region = selectionRegion(state);
  if (region) {
    const { shape, from, to } = region;
    if (shape !== "char" || to === from || to - from > LONGEST_SAMPLE) {
      throw new UserError("Select a few characters with v to look for");
    }
    const source = quote(state, text.sliceString(from, to), false).replaceAll("\n", "\\n");
    const cursorAt = ({ from, to }: Span): ExtraCursor => ({
      anchor: from,
      offset: previousGrapheme(text, to),
      goal: undefined,
    });
    return { from, to, pattern: compilePattern(source, options), cursorAt };
  }
  const word = wordAt(state, cursor);
  if (!word || word.from > cursor) throw new UserError("There is no word under the cursor");
  const pattern = compilePattern(literalPattern(state, word, false, true), options);
  return { ...word, pattern, cursorAt: ({ from }) => plainCursor(from + cursor - word.from) };
}

function plainCursor(offset: number): ExtraCursor {
  return { offset, anchor: offset, goal: undefined };
}

/** Up to `limit` matches that `wanted` accepts, from each of the spans in turn. */
function* collect(
  state: State,
  pattern: Pattern,
  spans: readonly Span[],
  limit: number = Infinity,
  wanted: (match: Span) => boolean = () => true,
): Work<Span[]> {
  const scanner = scannerFor(state, pattern);
  const found: Span[] = [];
  for (const span of spans) {
    for (let at = span.from; at < span.to && found.length < limit;) {
      const stop = Math.min(at + STRIDE, span.to);
      const match = scanner.find(at, stop);
      if (match && wanted(match)) checkCursorCount(found.push({ from: match.from, to: match.to }));
      at = match ? Math.max(match.to, match.from + 1) : stop;
      if (!match) yield;
    }
  }
  return found;
}

export function addNextMatch(state: State, count: number): State {
  const { pattern, from, to, cursorAt } = sampleOf(state);
  const taken = new Set(allCursors(state).map(({ offset }) => offset));
  const spans = [{ from: to, to: state.buffer.text.length }, { from: 0, to: from }];
  const work = collect(state, pattern, spans, count, (match) => !taken.has(cursorAt(match).offset));
  return inSlices(
    state,
    work,
    true,
    (state, matches) =>
      matches.length > 0
        ? addCursors(state, matches.map(cursorAt))
        : remark(state, "No more matches"),
  );
}

export function addAllMatches(state: State): State {
  const { pattern, from, cursorAt } = sampleOf(state);
  const work = collect(state, pattern, [{ from: 0, to: state.buffer.text.length }]);
  return inSlices(
    state,
    work,
    true,
    (state, matches) =>
      placeCursors(
        state,
        matches.map((match) => ({ ...cursorAt(match), main: match.from === from })),
      ),
  );
}

export function cursorsOnMatches(state: State, pattern: Pattern, from: number, to: number): State {
  return inSlices(state, collect(state, pattern, [{ from, to }]), false, (state, matches) => {
    if (matches.length === 0) {
      return fail(state, new UserError("Pattern not found in the range", 486));
    }
    const cursors = matches.map(({ from }, index) => ({ ...plainCursor(from), main: index === 0 }));
    return placeCursors(state, cursors);
  });
}
