/** What Insert mode's completion finds: words, whole lines and file names. */
import { allBuffers } from "../buffer/buffer_list.ts";
import { listFolder } from "../cmdline/candidates.ts";
import { ask } from "../engine/request.ts";
import type { State } from "../engine/state.ts";
import { resolvePath } from "../files/path.ts";
import { characterClass, keywordTest } from "../pattern/keyword.ts";
import { previousGrapheme } from "../text/grapheme.ts";
import { endOfLine, skipBlanks, startOfLine } from "../text/lines.ts";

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

function wordsIn(text: string, classOf: (code: number) => number): string[] {
  const words: string[] = [];
  let [start, kind] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    const code = text.codePointAt(at) ?? 0x20;
    const next = classOf(code);
    // Vim offers no word of one character.
    if (next !== kind && kind >= 2 && at - start > 1) words.push(text.slice(start, at));
    if (next !== kind) [start, kind] = [at, next];
    if (code > 0xffff) at++;
  }
  return words;
}

/** Words that start as the one before the cursor does. `local` leaves other buffers out. */
export function findWords(state: State, forward: boolean, local: boolean): Matches {
  const { buffer: { text, options }, window: { cursor } } = state;
  const isKeyword = keywordTest(options.iskeyword);
  const classOf = (code: number): number => characterClass(code, isKeyword);
  const classBefore = (offset: number): number =>
    offset === 0 ? 0 : classOf(text.codePointAt(previousGrapheme(text, offset)));
  const kind = classBefore(cursor);
  let [from, to] = [cursor, cursor];
  while (kind >= 2 && classBefore(from) === kind && cursor - from < MAX_TYPED) {
    from = previousGrapheme(text, from);
  }
  while (classOf(text.codePointAt(to)) >= 2 && to - cursor < MAX_TYPED) to++;
  const pieces = stretches(state, from, to, forward, local).map((text) => wordsIn(text, classOf));
  return { from, items: collect(state, pieces, text.sliceString(from, cursor), forward) };
}

/** Lines that start as the cursor's does, indents aside, searching backwards. */
export function findLines(state: State): Matches {
  const { buffer: { text }, window: { cursor } } = state;
  const start = startOfLine(text, cursor);
  const from = Math.min(skipBlanks(text, start), cursor);
  const pieces = stretches(state, start, endOfLine(text, cursor), false, false)
    .map((text) => text.match(/[^ \t\n][^\n]*/g) ?? []);
  return { from, items: collect(state, pieces, text.sliceString(from, cursor), false) };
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
