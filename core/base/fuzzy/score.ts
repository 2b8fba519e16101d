/**
 * How well a word's letters fit a name: the one rule behind the finder, the pickers and completion.
 * It works on flat arrays and allocates nothing, since it runs on every path at every key.
 */
import { fold } from "./letters.ts";

export const NO_MATCH = -1_000_000;

/** More than all that scattered letters can earn. */
const WHOLE_RUN = 1000;
const IN_FILE_NAME = 300;
const STARTS_FILE_NAME = 100;
/** The run is a folder's name, or a file's up to a dot. */
const WHOLE_PART = 100;
const STARTS_WORD = 24;
const FOLLOWS_LETTER = 16;
/** What skipping to another word costs, and the most that any gap does. */
const GAP = 10;

const SLASH = 47;
const DOT = 46;

export interface Word {
  readonly codes: Uint16Array;
  /** The first letter fits only where a word of the name starts. */
  readonly anchored: boolean;
  /** Room for `score` to note the last place where each letter can stand. */
  readonly limits: Int32Array;
}

export function wordOf(text: string, anchored: boolean = false): Word {
  const codes = fold(text);
  return { codes, anchored, limits: new Int32Array(codes.length) };
}

/** Folded names one after the other, and the one among them to look at. */
export interface Subject {
  readonly codes: Uint16Array;
  readonly starts: Uint8Array;
  from: number;
  /** Where the file's own name starts, in a path. */
  base: number;
  to: number;
}

/** No name gets more than this from the word. */
export function ceilingOf({ codes }: Word): number {
  return WHOLE_RUN + IN_FILE_NAME + STARTS_FILE_NAME + WHOLE_PART + STARTS_WORD +
    FOLLOWS_LETTER * (codes.length - 1);
}

/** Fills `limits`, going backwards. False if the letters are not all there in order. */
function fits({ codes: word, limits }: Word, { codes, from, to }: Subject): boolean {
  for (let letter = word.length - 1, at = to; letter >= 0; letter--) {
    const code = word[letter];
    do at--; while (at >= from && codes[at] !== code);
    if (at < from) return false;
    limits[letter] = at;
  }
  return true;
}

function runScore(length: number, { codes, starts, from, base, to }: Subject, at: number): number {
  const end = at + length;
  const isPart = (at === from || codes[at - 1] === SLASH) &&
    (end === to || codes[end] === SLASH || (end > base && codes[end] === DOT));
  return WHOLE_RUN + (at >= base ? IN_FILE_NAME : 0) + (at === base ? STARTS_FILE_NAME : 0) +
    (isPart ? WHOLE_PART : 0) + starts[at] * STARTS_WORD + FOLLOWS_LETTER * (length - 1);
}

/** The best place from `first` to `last` where the word stands whole, or -1. */
function bestRun(word: Word, subject: Subject, first: number, last: number): number {
  const { codes, starts } = subject;
  const letters = word.codes;
  let best = -1;
  for (let at = first, most = 0; at <= last; at++) {
    if (codes[at] !== letters[0] || (word.anchored && !starts[at])) continue;
    let letter = 1;
    while (letter < letters.length && codes[at + letter] === letters[letter]) letter++;
    const points = letter === letters.length ? runScore(letter, subject, at) : 0;
    if (points <= most) continue;
    most = points;
    best = at;
  }
  return best;
}

/** The first `code` from `at` to `last` that starts a word, or -1. */
function nextWord({ codes, starts }: Subject, code: number, at: number, last: number): number {
  while (at <= last && !(codes[at] === code && starts[at])) at++;
  return at <= last ? at : -1;
}

/** Each letter follows the one before if it can, else starts a word, else stands anywhere. */
function scatteredScore(word: Word, subject: Subject, marks: number[] | undefined): number {
  const { codes, starts, from, base } = subject;
  const { codes: letters, limits } = word;
  const inName = limits[0] >= base;
  let total = inName ? IN_FILE_NAME : 0;
  for (let letter = 0, at = inName ? base : from; letter < letters.length; letter++, at++) {
    const code = letters[letter];
    if (letter > 0 && codes[at] === code) total += FOLLOWS_LETTER;
    else {
      const previous = at;
      const start = nextWord(subject, code, at, limits[letter]);
      if (start >= 0) at = start;
      else if (letter === 0 && word.anchored) return NO_MATCH;
      else while (codes[at] !== code) at++;
      total += starts[at] * STARTS_WORD;
      if (letter > 0) total -= starts[at] ? GAP : Math.min(at - previous, GAP);
      else if (at === base) total += STARTS_FILE_NAME;
    }
    marks?.push(at - from);
  }
  return total;
}

/**
 * From best to worst: the word whole in the file's name, whole elsewhere, scattered in the name,
 * scattered. Unless the word is anchored, a score that cannot exceed `needed` is not worked out
 * exactly. Adds the places of the letters to `marks`, if given.
 */
export function score(word: Word, subject: Subject, needed: number, marks?: number[]): number {
  if (!fits(word, subject)) return NO_MATCH;
  const { codes, from, base } = subject;
  const { length } = word.codes;
  const last = word.limits[0];
  const ceiling = ceilingOf(word);
  const inFolder = ceiling - IN_FILE_NAME - STARTS_FILE_NAME;
  const leads = codes[base] === word.codes[0];
  const most = last < base ? inFolder : leads ? ceiling : ceiling - STARTS_FILE_NAME - WHOLE_PART;
  if (most <= needed) return most;
  let run = bestRun(word, subject, base, last);
  if (run < 0 && inFolder <= needed) return inFolder;
  if (run < 0) run = bestRun(word, subject, from, Math.min(last, base - 1));
  if (run >= 0) {
    for (let letter = 0; marks && letter < length; letter++) marks.push(run + letter - from);
    return runScore(length, subject, run);
  }
  const scattered = (last < base ? 0 : IN_FILE_NAME + STARTS_FILE_NAME) + STARTS_WORD * length;
  return scattered <= needed ? scattered : scatteredScore(word, subject, marks);
}
