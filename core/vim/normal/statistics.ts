/** `g Ctrl-G`: how many lines, words, characters and bytes there are. */

import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { pause, whenLoaded } from "../../engine/tasks.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { Rope } from "../../base/rope/rope.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { SPACE } from "../../base/text/lines.ts";
import { rangesOf } from "../regions/block.ts";
import { selectionRegion } from "../regions/selection.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { returning } from "../../engine/function.ts";

interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** How much text is read between two chances to interrupt. */
const SLICE = 1 << 22;

/** Counts the runs of non-blanks that start in `stretches`, a slice at a time. */
function countWords(
  state: State,
  stretches: readonly Stretch[],
  next: (state: State, words: number) => State,
): State {
  const { text } = state.buffer;
  const resume = (index: number, at: number, words: number): Transition => (state) => {
    for (let budget = SLICE; index < stretches.length; index++) {
      const { from, to } = stretches[index];
      let afterBlank = at <= from || text.charCodeAt(at - 1) <= SPACE;
      for (at = Math.max(at, from); at < to; at++) {
        if (budget-- === 0) return pause(state, resume(index, at, words));
        const blank = text.charCodeAt(at) <= SPACE;
        if (afterBlank && !blank) words++;
        afterBlank = blank;
      }
    }
    return next(state, words);
  };
  return resume(0, 0, 0)(state);
}

interface Counts {
  readonly words: number;
  readonly chars: number;
  readonly bytes: number;
}

/** Counts what is selected or lies up to the cursor, and then the whole text. */
function withCounts(state: State, next: (state: State, part: Counts, all: Counts) => State): State {
  const { buffer: { text, lineless, options }, window: { cursor } } = state;
  const region = selectionRegion(state);
  const part = region
    ? rangesOf(text, region, options.tabstop)
    : [{ from: 0, to: nextGrapheme(text, cursor) }];
  const count = (
    state: State,
    stretches: readonly Stretch[],
    then: (state: State, counts: Counts) => State,
  ): State => {
    const pieces = lineless ? [] : stretches.map(({ from, to }) => text.slice(from, to));
    const sum = (size: (piece: Rope) => number): number =>
      pieces.reduce((total, piece) => total + size(piece), 0);
    const returns = options.fileformat === "dos" ? sum((piece) => piece.lineCount - 1) : 0;
    const chars = sum((piece) => piece.charLength) + returns;
    const bytes = sum((piece) => piece.byteLength) + returns;
    return countWords(state, stretches, (state, words) => then(state, { words, chars, bytes }));
  };
  return count(
    state,
    part,
    (state, some) =>
      count(state, [{ from: 0, to: text.length }], (state, all) => next(state, some, all)),
  );
}

function showStatistics(state: State): State {
  const { text, lineless } = state.buffer;
  if (lineless) return tell(state, "No lines in the buffer");
  const region = selectionRegion(state);
  const lines = region ? region.lastLine - region.firstLine + 1 : cursorLine(state) + 1;
  return withCounts(state, (state, part, all) =>
    tell(
      state,
      `${region ? "Selected" : "At"}: line ${lines} of ${text.lineCount - 1}; ` +
        `word ${part.words} of ${all.words}; character ${part.chars} of ${all.chars}; ` +
        `byte ${part.bytes} of ${all.bytes}`,
    ));
}

function wordCount(state: State): State {
  const prefix = state.mode.kind === "visual" ? "visual_" : "cursor_";
  return withCounts(state, (state, part, all) => {
    const named = Object.entries(part).map(([name, count]) => [prefix + name, count]);
    return returning(state, { ...all, ...Object.fromEntries(named) });
  });
}

const keys: KeyTable = {
  "g<C-g>": {
    help: "Count the lines, words, characters and bytes up to the cursor, or in the selection",
    run: (state) => whenLoaded(state, showStatistics),
  },
};

export const statistics: Feature = {
  id: "statistics",
  normal: keys,
  visual: keys,
  functions: {
    "wordcount()": {
      help: "The words, characters and bytes in all, and up to the cursor or selected",
      run: (state) => whenLoaded(state, wordCount),
    },
  },
};
