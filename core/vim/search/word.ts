/** The word that `*` and `gd` search for (`:help star`). */

import type { State } from "../../engine/state.ts";
import { characterClass, keywordTest } from "../../base/pattern/keyword.ts";
import type { Span } from "../../base/pattern/places.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, isLineStart } from "../../base/text/lines.ts";

export interface Word extends Span {
  readonly isKeyword: boolean;
}

/** The keyword at or after `cursor` in its line; failing that, the run of other non-blanks. */
export function wordAt({ buffer: { text, options } }: State, cursor: number): Word | undefined {
  const isKeyword = keywordTest(options.iskeyword);
  const classAt = (offset: number): number => characterClass(text.codePointAt(offset), isKeyword);
  for (const lowest of [2, 1]) {
    let from = cursor;
    while (!isLineEnd(text, from) && classAt(from) < lowest) from = nextGrapheme(text, from);
    if (isLineEnd(text, from)) continue;
    const kind = classAt(from);
    let to = from;
    while (!isLineEnd(text, to) && classAt(to) === kind) to = nextGrapheme(text, to);
    while (!isLineStart(text, from) && classAt(previousGrapheme(text, from)) === kind) {
      from = previousGrapheme(text, from);
    }
    return { from, to, isKeyword: kind >= 2 };
  }
  return undefined;
}

/** A pattern for `word` that could be typed after `/` or `?`. */
export function literalPattern(
  state: State,
  word: Word,
  backward: boolean,
  whole: boolean,
): string {
  const quoted = quote(state, state.buffer.text.sliceString(word.from, word.to), backward);
  return whole && word.isKeyword ? `\\<${quoted}\\>` : quoted;
}

/** Escapes what is special in a pattern. A `?` cannot be escaped, except as the delimiter. */
export function quote(state: State, text: string, backward: boolean): string {
  const special = (state.options.magic ? ".*~[^$\\" : "^$\\") + (backward ? "" : "/");
  return [...text].map((each) => special.includes(each) ? `\\${each}` : each).join("");
}
