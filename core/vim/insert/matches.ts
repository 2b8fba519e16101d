/** What Insert mode's completion finds: words, whole lines and file names. */
import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import { listFolder } from "../cmdline/candidates.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { resolvePath } from "../../base/path.ts";
import { characterClass, keywordTest } from "../../base/pattern/keyword.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { skipBlanks, startOfLine } from "../../base/text/lines.ts";
import { eraseTo } from "./erase.ts";
import { insertMode } from "../../engine/insert_mode.ts";

export interface Matches {
  /** Where the text that is being completed starts. */
  readonly from: number;
  /** The nearest first, in the direction of the search. */
  readonly items: readonly string[];
}

/** How much text is searched on each side of the cursor, and in each other buffer. */
const REACH = 2_000_000;
/** No word or file name that is being completed is longer. */
const MAX_TYPED = 1000;

/** The stretches of text to search, in order, leaving out `from` up to `to`. */
function stretches(
  state: State,
  from: number,
  to: number,
  forward: boolean,
  local: boolean,
): string[] {
  const { text, id } = state.buffer;
  const before = text.sliceString(Math.max(0, from - REACH), from);
  const after = text.sliceString(to, Math.min(text.length, to + REACH));
  const others = local ? [] : allBuffers(state)
    .filter((buffer) => buffer.id !== id && buffer.listed)
    .map(({ text }) => text.sliceString(0, Math.min(text.length, REACH)));
  return [...forward ? [after, before] : [before, after], ...others];
}

/**
 * The text to search for what was typed from `from` on, leaving out all from `start` to the cursor.
 * Vim takes the typed text back first, which in Replace mode brings back what it had covered.
 */
function haystack(
  state: State,
  start: number,
  from: number,
  forward: boolean,
  local: boolean,
): string[] {
  const { cursor } = state.window;
  if (!insertMode(state).replace) return stretches(state, start, cursor, forward, local);
  return stretches(from < cursor ? eraseTo(state, from) : state, start, start, forward, local);
}

function collect(
  state: State,
  pieces: readonly (readonly string[])[],
  typed: string,
  forward: boolean,
): string[] {
  const { ignorecase, smartcase } = state.options;
  const folds = ignorecase && !(smartcase && typed !== typed.toLowerCase());
  const fold = (text: string): string => folds ? text.toLowerCase() : text;
  const wanted = fold(typed);
  const found = new Set<string>();
  for (const items of pieces) {
    for (const item of forward ? items : items.toReversed()) {
      if (fold(item).startsWith(wanted)) found.add(item);
    }
  }
  return [...found];
}

type ClassOf = (code: number) => number;

function eachWord(text: string, classOf: ClassOf, visit: (from: number, to: number) => void): void {
  let [start, kind] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    const code = text.codePointAt(at) ?? 0x20;
    const next = classOf(code);
    if (next !== kind && kind >= 2) visit(start, at);
    if (next !== kind) [start, kind] = [at, next];
    if (code > 0xffff) at++;
  }
}

/** Vim offers no word of one character. */
function wordsIn(text: string, classOf: ClassOf): string[] {
  const words: string[] = [];
  eachWord(text, classOf, (from, to) => to - from > 1 && words.push(text.slice(from, to)));
  return words;
}

/** Each `word` in `text` with the next word after it, joined as `J` would join their lines. */
function phrasesIn(text: string, classOf: ClassOf, word: string): string[] {
  const phrases: string[] = [];
  let begun: number | undefined;
  eachWord(text, classOf, (from, to) => {
    if (begun !== undefined) phrases.push(text.slice(begun, to).replace(/[ \t]*\n\s*/g, " "));
    begun = text.slice(from, to) === word ? from : undefined;
  });
  return phrases;
}

interface WordSearch {
  readonly forward: boolean;
  /** Other buffers are left out. */
  readonly local: boolean;
  /** The word is complete, and what follows it elsewhere is wanted (`:help i_CTRL-X_CTRL-N`). */
  readonly following: boolean;
}

/** Words that start as the one before the cursor does. */
export function findWords(state: State, { forward, local, following }: WordSearch): Matches {
  const { buffer: { text, options }, window: { cursor } } = state;
  const isKeyword = keywordTest(options.iskeyword);
  const classOf: ClassOf = (code) => characterClass(code, isKeyword);
  const classBefore = (offset: number): number =>
    offset === 0 ? 0 : classOf(text.codePointAt(previousGrapheme(text, offset)));
  const kind = classBefore(cursor);
  let from = cursor;
  while (kind >= 2 && classBefore(from) === kind && cursor - from < MAX_TYPED) {
    from = previousGrapheme(text, from);
  }
  const typed = text.sliceString(from, cursor);
  const pieces = haystack(state, from, from, forward, local)
    .map((text) => following ? phrasesIn(text, classOf, typed) : wordsIn(text, classOf));
  return { from, items: collect(state, pieces, typed, forward) };
}

/** Lines that start as the cursor's does, indents aside, searching backwards. */
export function findLines(state: State): Matches {
  const { buffer: { text }, window: { cursor } } = state;
  const start = startOfLine(text, cursor);
  const from = Math.min(skipBlanks(text, start), cursor);
  const typed = text.sliceString(from, cursor);
  const pieces = haystack(state, start, from, false, false)
    .map((text) => text.match(/[^ \t\n][^\n]*/g) ?? []);
  return { from, items: collect(state, pieces, typed, false) };
}

/** The lines that come after other copies of the cursor's line (`:help i_CTRL-X_CTRL-L`). */
export function findNextLines(state: State): readonly string[] {
  const { buffer: { text }, window: { cursor } } = state;
  const line = text.sliceString(startOfLine(text, cursor), cursor).trimStart();
  const pieces = stretches(state, cursor, cursor, false, false).map((text) => {
    const lines = text.split("\n").map((line) => line.trimStart());
    return lines.filter((next, index) => next !== "" && lines[index - 1]?.startsWith(line));
  });
  return collect(state, pieces, "", false);
}

/** Goes on with the files whose paths start as the one before the cursor does. It waits. */
export function withFileNames(
  state: State,
  next: (state: State, matches: Matches) => State,
): State {
  const { buffer: { text }, window: { cursor } } = state;
  const before = text.sliceString(Math.max(0, cursor - MAX_TYPED), cursor);
  const typed = /[\w/.\-+,#$%~=\u00a1-\uffff]*$/.exec(before)?.[0] ?? "";
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const begun = typed.slice(folder.length);
  const from = cursor - typed.length;
  return ask(state, listFolder, resolvePath(state.world, folder || "."), (state, entries) => {
    const items = entries
      .filter(({ name }) => name.startsWith(begun) && (begun !== "" || !name.startsWith(".")))
      .map(({ name, isFolder }) => folder + name + (isFolder ? "/" : ""));
    return next(state, { from, items: items.sort() });
  }, (state) => next(state, { from, items: [] }));
}
