/** `%` and its kin over keywords and tags, as in Vim's matchit package (`:help matchit`). */
import type { Feature } from "../../engine/feature.ts";
import { additions, type Motion, type MotionContext } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine } from "../../base/text/lines.ts";
import { bracketMotions } from "../../vim/motions/bracket.ts";
import type { Language } from "../../workbench/languages/entry.ts";
import { blanked, findKeywords, type Keyword } from "../../workbench/languages/keywords.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { findLiterals } from "../../workbench/languages/literals.ts";
import { findTags, hasTags } from "../../workbench/languages/tags.ts";

/** How far either way a partner is looked for, at least. */
const REACH = 2 ** 18;

/** A tag counts from its name up to its `end`. */
type Word = Keyword & { readonly end?: number };

/** The words of the latest text, which `%` mostly meets again. */
const read = new WeakMap<Rope, { language: Language; stretch: number; words: readonly Word[] }>();

function wordsIn(source: string, language: Language): Word[] {
  const { indent } = language;
  const tags = hasTags(language) ? findTags(source, language) : [];
  const isMarkup = indent?.layout === "markup";
  const keywords = indent?.blocks
    ? findKeywords(isMarkup ? source : blanked(source, findLiterals(source, language)), indent)
    : [];
  const named = tags.map((tag) => ({
    ...tag,
    block: indent?.html ? tag.name.toLowerCase() : tag.name,
  }));
  return [...keywords, ...named].sort((a, b) => a.from - b.from);
}

function wordsAround({ state, text, from }: MotionContext): readonly Word[] {
  const language = languageOf(state)!;
  const stretch = Math.floor(from / REACH);
  const known = read.get(text);
  if (known?.language === language && known.stretch === stretch) return known.words;
  const start = Math.max(0, (stretch - 1) * REACH);
  const source = text.sliceString(start, Math.min(text.length, (stretch + 2) * REACH));
  const words = wordsIn(source, language).map((word) => (
    { ...word, from: start + word.from, to: start + word.to, end: start + (word.end ?? word.to) }
  ));
  read.set(text, { language, stretch, words });
  return words;
}

/** The words of the same block as the one at `index`, on one side of it, nearest first. */
function fellows(words: readonly Word[], index: number, step: 1 | -1): Word[] {
  const [inward, outward] = step > 0 ? ["open", "close"] : ["close", "open"];
  const { block, part } = words[index];
  const found: Word[] = [];
  if (part === outward) return found;
  for (let [at, depth] = [index + step, 0]; words[at]; at += step) {
    const word = words[at];
    if (word.block !== block) continue;
    if (word.part === inward) depth++;
    else if (depth === 0) found.push(word);
    if (word.part === outward && depth-- === 0) break;
  }
  return found;
}

/** The word under the cursor, or else the next in the line; -1 if a bracket comes first. */
function wordAtCursor({ state, text, from }: MotionContext, words: readonly Word[]): number {
  const index = words.findIndex(({ to, end = to }) => end > from);
  const word = words[index];
  if (!word || word.from > endOfLine(text, from)) return -1;
  if (word.from <= from && from < word.to) return index;
  const passed = text.sliceString(from, Math.max(from + 1, word.from));
  const brackets = state.buffer.options.matchpairs.replace(/(.):(.),?/g, "$1$2");
  return [...brackets].some((bracket) => passed.includes(bracket)) ? -1 : index;
}

/** An operator takes the whole of the word that it reaches. */
function arrival({ from, operator }: MotionContext, word: Word): number {
  return operator && word.from > from ? word.to - 1 : word.from;
}

function cycle(help: string, step: 1 | -1): Motion {
  const plain = bracketMotions["%"];
  const move: Motion["move"] = (context) => {
    const words = context.hasCount ? [] : wordsAround(context);
    const index = wordAtCursor(context, words);
    if (index < 0) return plain.move(context);
    const { from, to, end = to } = words[index];
    // The angle brackets of a tag are a pair too.
    const isTag = end > to;
    if (isTag && context.from === from - 1) return end - 1;
    if (isTag && context.from === end - 1) return from - 1;
    const next = fellows(words, index, step).at(0) ??
      fellows(words, index, step > 0 ? -1 : 1).at(-1);
    return next && arrival(context, next);
  };
  return { ...plain, help, when: hasBlocks, move };
}

/** The opener and closer of each block that holds the cursor, innermost first. */
function blocksAround(context: MotionContext): (readonly [Word, Word])[] {
  const open: Word[] = [];
  const found: (readonly [Word, Word])[] = [];
  for (const word of wordsAround(context)) {
    if (word.part === "open") open.push(word);
    const index = word.part === "close"
      ? open.findLastIndex(({ block }) => block === word.block)
      : -1;
    if (index < 0) continue;
    const [opener] = open.splice(index);
    if (opener.from <= context.from && context.from < word.to) found.push([opener, word]);
  }
  return found;
}

function enclosing(help: string, side: 0 | 1): Motion {
  const move: Motion["move"] = (context) =>
    blocksAround(context).map((ends) => ends[side].from)
      .filter((offset) => side === 0 ? offset < context.from : offset > context.from)
      .slice(0, context.count).at(-1);
  return { help, when: hasBlocks, span: "exclusive", jump: true, move };
}

function hasBlocks(state: State): boolean {
  const language = additions(state) ? languageOf(state) : undefined;
  return language !== undefined && (language.indent?.blocks !== undefined || hasTags(language));
}

export const blockMotions: Feature = {
  id: "blockMotions",
  motions: {
    "%": cycle("Where blocks have keywords or tags: the next of the same block", 1),
    "g%": cycle("The previous keyword or tag of the same block", -1),
    "[%": enclosing("The keyword or tag that opens the enclosing block", 0),
    "]%": enclosing("The keyword or tag that closes the enclosing block", 1),
  },
  objects: {
    "a%": {
      help: "A block with its keywords or tags",
      when: hasBlocks,
      select(context) {
        const [opener, closer] = blocksAround(context).at(context.count - 1) ?? [];
        if (!opener || !closer) return undefined;
        const { from, to, end = to } = opener;
        return {
          start: end > to ? from - 1 : from,
          end: (closer.end ?? closer.to) - 1,
          span: "inclusive",
        };
      },
    },
  },
};
