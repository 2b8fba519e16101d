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

function showStatistics(state: State): State {
  const { buffer: { text, lineless, options }, window: { cursor } } = state;
  if (lineless) return tell(state, "No lines in the buffer");
  const region = selectionRegion(state);
  const part = region
    ? rangesOf(text, region, options.tabstop)
    : [{ from: 0, to: nextGrapheme(text, cursor) }];
  const sum = (size: (piece: Rope) => number): number =>
    part.reduce((total, { from, to }) => total + size(text.slice(from, to)), 0);
  const lines = region ? region.lastLine - region.firstLine + 1 : text.lineAt(cursor) + 1;
  const lead = region ? "Selected" : "At";
  const report = (state: State, words: number, allWords: number): State =>
    tell(
      state,
      `${lead}: line ${lines} of ${text.lineCount - 1}; word ${words} of ${allWords}; ` +
        `character ${sum((piece) => piece.charLength)} of ${text.charLength}; ` +
        `byte ${sum((piece) => piece.byteLength)} of ${text.byteLength}`,
    );
  return countWords(
    state,
    part,
    (state, words) =>
      countWords(state, [{ from: 0, to: text.length }], (state, all) => report(state, words, all)),
  );
}

const keys: KeyTable = {
  "g<C-g>": {
    help: "Count the lines, words, characters and bytes up to the cursor, or in the selection",
    run: (state) => whenLoaded(state, showStatistics),
  },
};

export const statistics: Feature = { id: "statistics", normal: keys, visual: keys };
