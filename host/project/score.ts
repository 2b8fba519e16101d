/**
 * How well a word's letters fit a path. It works on flat arrays and allocates nothing, since it runs
 * on every path at every key.
 */

export const NO_MATCH = -1_000_000;

const IN_FILE_NAME = 300;
const WHOLE_RUN = 200;
const STARTS_FILE_NAME = 100;
const WHOLE_STEM = 100;
const STARTS_WORD = 24;
const FOLLOWS_LETTER = 16;
const LONGEST_PENALISED_GAP = 12;

const SLASH = 47;
const DOT = 46;
const UNDERSCORE = 95;

/** Paths one after the other, and the one among them to look at. */
export interface Subject {
  /** In lower case. */
  readonly codes: Uint16Array;
  /** 1 where a word starts. */
  readonly starts: Uint8Array;
  from: number;
  /** Where the file's own name starts. */
  base: number;
  to: number;
}

export function fold(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  return String.fromCharCode(code).toLowerCase().charCodeAt(0);
}

/** After punctuation, and at the capitals of camelCase. */
export function startsWord(before: number, code: number): boolean {
  if (before >= 97 && before <= 122) return code >= 65 && code <= 90;
  return before <= SLASH || before === UNDERSCORE;
}

/** No path gets more than this from the word. */
export function ceilingOf(word: Uint16Array): number {
  return IN_FILE_NAME + WHOLE_RUN + STARTS_FILE_NAME + WHOLE_STEM + STARTS_WORD * word.length;
}

/** The last place where the word can start, or -1. Going backwards prefers the file's name. */
function lastStart(word: Uint16Array, codes: Uint16Array, from: number, at: number): number {
  for (let letter = word.length - 1; letter >= 0; letter--) {
    const code = word[letter];
    do at--; while (at >= from && codes[at] !== code);
    if (at < from) return -1;
  }
  return at;
}

/** The first place up to `last` where the word stands whole, or -1. */
function firstRun(word: Uint16Array, codes: Uint16Array, from: number, last: number): number {
  const first = word[0];
  for (let at = from; at <= last; at++) {
    if (codes[at] !== first) continue;
    let letter = 1;
    while (letter < word.length && codes[at + letter] === word[letter]) letter++;
    if (letter === word.length) return at;
  }
  return -1;
}

/** A score that cannot exceed `needed` is not worked out exactly. Adds to `marks`, if given. */
export function score(
  word: Uint16Array,
  subject: Subject,
  needed: number,
  marks?: number[],
): number {
  const { codes, starts, from, base, to } = subject;
  let start = lastStart(word, codes, from, to);
  if (start < 0) return NO_MATCH;
  const inName = start >= base;
  const leads = inName && codes[base] === word[0];
  let total = (inName ? IN_FILE_NAME : 0) + (leads ? STARTS_FILE_NAME : 0);
  const most = total + WHOLE_RUN + (leads ? WHOLE_STEM : 0) + STARTS_WORD * word.length;
  if (most <= needed) return most;
  const run = firstRun(word, codes, inName ? base : from, start);
  start = run >= 0 ? run : leads ? base : start;
  if (run >= 0) total += WHOLE_RUN;
  if (leads && start !== base) total -= STARTS_FILE_NAME;
  const end = run + word.length;
  if (run === base && (end === to || codes[end] === DOT)) total += WHOLE_STEM;
  for (let letter = 0, at = start; letter < word.length; letter++, at++) {
    const previous = at;
    while (codes[at] !== word[letter]) at++;
    if (letter > 0 && at === previous) total += FOLLOWS_LETTER;
    else total += starts[at] * STARTS_WORD - Math.min(at - previous, LONGEST_PENALISED_GAP);
    marks?.push(at - from);
  }
  return total;
}
