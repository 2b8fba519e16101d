/** Which words of a text are checked. */
import { lazy } from "../../base/lazy.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { startOfLine } from "../../base/text/lines.ts";

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface Word extends Stretch {
  readonly word: string;
}

/** Sorted and disjoint. */
export type Colored = readonly (Stretch & { readonly role: string })[];

const PROSE =
  /^(?:|text|markdown|mdx|gitcommit|mail|rst|asciidoc|org|tex|plaintex|typst|html|xhtml|xml|help)$/;
const PROSE_ROLE = /^(?:markup(?!\.raw|\.link\.url|\.math)|diagnostic)/;
const CODE_ROLE = /^(?:comment|string(?!\.(?:escape|regexp|special)))/;

/** Addresses, paths, code in backticks, entities and escapes are passed over whole. */
const tokenPattern = lazy(() =>
  /`[^`\n]{1,200}`|\b(?:\w{1,20}:\/\/|www\.)\S+|[\w.+-]{1,64}@[\w.-]+|&\w{1,20};|\\\w+|(?<!\w)[.~]{0,2}\/[\w./-]+|\w{1,64}(?:[./][\w-]{1,64}){0,12}\.[a-z]\w{0,63}|(?<word>[\p{L}\p{M}\p{N}]+(?:['\u2019_]+[\p{L}\p{M}\p{N}]+)*)/gu
);
/** Names with digits or underscores, and scripts that have no spaces between words. */
const noWordPattern = lazy(() => /[\p{N}_\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u);
const identifierPattern = lazy(() => /\p{Ll}\p{Lu}/u);
const FENCE = /^[ >]*(?:```|~~~)/gm;

export const LONGEST_WORD = 100;
/** How far back a fence is looked for. */
const FENCE_REACH = 1 << 16;

/** As in Vim, all of a text is checked where there is no syntax to go by. */
function isProse(state: State, { options }: Buffer): boolean {
  return !state.options.syntaxcolors || PROSE.test(options.filetype);
}

/** Markdown's fenced code, in which plain names have no colour to tell them from prose. */
function fencedCode(text: Rope, { from, to }: Stretch): Stretch[] {
  const start = from <= FENCE_REACH ? 0 : startOfLine(text, from - FENCE_REACH);
  const first = Math.max(start, from - 2 * FENCE_REACH);
  const fences = [...text.sliceString(first, to).matchAll(FENCE)].map(({ index }) => first + index);
  return fences.flatMap((from, at) => at % 2 ? [] : { from, to: fences[at + 1] ?? Infinity });
}

/** All words of a piece of text that starts at `offset`. */
export function wordsIn(piece: string, offset: number): Word[] {
  const words: Word[] = [];
  for (const { index, groups } of piece.matchAll(tokenPattern())) {
    const word = groups?.word;
    if (word === undefined || word.length > LONGEST_WORD || noWordPattern().test(word)) continue;
    words.push({ word, from: offset + index, to: offset + index + word.length });
  }
  return words;
}

/** In prose, all but code and markup; in code, the comments and strings. */
export function checkedWords(
  state: State,
  buffer: Buffer,
  stretch: Stretch,
  colors: Colored,
): Word[] {
  const { text, options: { filetype } } = buffer;
  const prose = isProse(state, buffer);
  const fenced = filetype === "markdown" ? fencedCode(text, stretch) : [];
  let next = 0;
  return wordsIn(text.sliceString(stretch.from, stretch.to), stretch.from).filter((word) => {
    while (next < colors.length && colors[next].to <= word.from) next++;
    const role = colors[next]?.from <= word.from ? colors[next].role : undefined;
    if (!prose) {
      return role !== undefined && CODE_ROLE.test(role) && !identifierPattern().test(word.word);
    }
    return (role === undefined || PROSE_ROLE.test(role)) &&
      !fenced.some(({ from, to }) => from <= word.from && word.from < to);
  });
}

/** A stretch of the text, widened so that it cuts no word and, if they are short, no line. */
export function widened(text: Rope, { from, to }: Stretch): Stretch {
  const start = Math.max(0, from - 2 * LONGEST_WORD);
  const before = text.sliceString(start, from);
  const after = text.sliceString(to, Math.min(text.length, to + 2 * LONGEST_WORD));
  const lineStart = before.lastIndexOf("\n") + 1;
  return {
    from: start + (lineStart > 0 || start === 0 ? lineStart : before.search(/\s|$/)),
    to: to + after.search(/\s|$/),
  };
}
