/** What all sources of words share: the word that is being typed, and how case counts. */
import { characterClass, keywordTest } from "../../../base/pattern/keyword.ts";
import { previousGrapheme } from "../../../base/text/grapheme.ts";
import type { State } from "../../../engine/state.ts";
import type { Item } from "./session.ts";

/** No word or file name that is being completed is longer. */
export const MAX_TYPED = 1000;

/** Words are runs of one class from 2 up. */
export type ClassOf = (code: number) => number;

export function classifier({ buffer }: State): ClassOf {
  const isKeyword = keywordTest(buffer.options.iskeyword);
  return (code) => characterClass(code, isKeyword);
}

export interface Typed {
  readonly from: number;
  readonly typed: string;
}

export function typedFrom({ buffer, window }: State, from: number): Typed {
  return { from, typed: buffer.text.sliceString(from, window.cursor) };
}

export function typedWord(state: State): Typed {
  const { buffer: { text }, window: { cursor } } = state;
  const classOf = classifier(state);
  const classBefore = (offset: number): number =>
    offset === 0 ? 0 : classOf(text.codePointAt(previousGrapheme(text, offset)));
  const kind = classBefore(cursor);
  let from = cursor;
  while (kind >= 2 && classBefore(from) === kind && cursor - from < MAX_TYPED) {
    from = previousGrapheme(text, from);
  }
  return typedFrom(state, from);
}

/** The end of the first word at or after `at`, or else of its line. */
export function nextWordEnd(text: string, at: number, classOf: ClassOf): number {
  for (let kind = 0; at < text.length && text[at] !== "\n";) {
    const code = text.codePointAt(at)!;
    if (kind >= 2 && classOf(code) !== kind) break;
    kind = classOf(code);
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}

/** Vim offers no word of one character. */
export function wordsIn(text: string, classOf: ClassOf): string[] {
  const words: string[] = [];
  let [start, kind] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    const code = text.codePointAt(at) ?? 0x20;
    const next = classOf(code);
    if (next !== kind && kind >= 2 && at - start > (text.codePointAt(start)! > 0xffff ? 2 : 1)) {
      words.push(text.slice(start, at));
    }
    if (next !== kind) [start, kind] = [at, next];
    if (code > 0xffff) at++;
  }
  return words;
}

export function ignoresCase({ options, buffer }: State, typed: string): boolean {
  const isSmart = options.smartcase && !buffer.options.infercase;
  return options.ignorecase && !(isSmart && typed !== typed.toLowerCase());
}

export function prefixTest(state: State, typed: string): (word: string) => boolean {
  if (!ignoresCase(state, typed)) return (word) => word.startsWith(typed);
  const wanted = typed.toLowerCase();
  return (word) => word.slice(0, typed.length).toLowerCase() === wanted;
}

/** The rest of a word follows the case of its typed start (`:help 'infercase'`). */
function inferCase(word: string, typed: string): string {
  const isLower = (letter: string): boolean => letter !== letter.toUpperCase();
  const isUpper = (letter: string): boolean => letter !== letter.toLowerCase();
  const [start, rest] = [[...word.slice(0, typed.length)], word.slice(typed.length)];
  const letters = [...typed];
  if (letters.some((letter, at) => isLower(letter) && isUpper(start[at] ?? ""))) {
    return typed + rest.toLowerCase();
  }
  const shouts = !letters.some(isLower) &&
    letters.some((letter, at) =>
      at > 0 && isUpper(letters[at - 1]) && isUpper(letter) && isLower(start[at] ?? "")
    );
  return typed + (shouts ? rest.toUpperCase() : rest);
}

/** The first of each word, as items for the `typed` text. */
export function itemsOf(state: State, found: Iterable<string | Item>, typed: string): Item[] {
  const { ignorecase } = state.options;
  const infers = ignorecase && state.buffer.options.infercase && typed !== "";
  const fits = prefixTest(state, typed);
  const items = new Map<string, Item>();
  for (const each of found) {
    const item = typeof each === "string" ? { word: each } : each;
    const word = infers && fits(item.word) ? inferCase(item.word, typed) : item.word;
    if (!items.has(word)) items.set(word, { ...item, word, ignoresCase: ignorecase });
  }
  return [...items.values()];
}
