/**
 * How well a word's letters fit a path. It allocates nothing and reads each path about twice, which
 * a general matcher that prepares every target cannot afford on 200,000 of them.
 */

export const NO_MATCH = -Infinity;

const IN_FILE_NAME = 300;
const WHOLE_RUN = 200;
const STARTS_FILE_NAME = 100;
const WHOLE_STEM = 100;
const STARTS_WORD = 24;
const FOLLOWS_LETTER = 16;
const LONGEST_PENALISED_GAP = 12;

const SLASH = 47;
const DOT = 46;

/** Lower case with every offset kept. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replace(/[A-Z]/g, (c) => c.toLowerCase());
}

function isLower(code: number): boolean {
  return code >= 97 && code <= 122;
}

function isUpper(code: number): boolean {
  return code >= 65 && code <= 90;
}

function startsWord(path: string, at: number): boolean {
  if (at === 0) return true;
  const before = path.charCodeAt(at - 1);
  if (isLower(before)) return isUpper(path.charCodeAt(at));
  return before <= SLASH || before === 95;
}

/** `lower` is the folded path, and `base` where its file name starts. Adds to `marks` if given. */
export function score(
  word: string,
  path: string,
  lower: string,
  base: number,
  marks?: number[],
): number {
  // Going backwards finds the last place where the word can start, so the file name is preferred.
  let start = lower.length;
  for (let letter = word.length - 1; letter >= 0; letter--) {
    const code = word.charCodeAt(letter);
    do start--; while (start >= 0 && lower.charCodeAt(start) !== code);
    if (start < 0) return NO_MATCH;
  }
  const inName = start >= base;
  const run = lower.indexOf(word, inName ? base : 0);
  if (run >= 0) start = run;
  else if (inName && lower.charCodeAt(base) === word.charCodeAt(0)) start = base;
  let total = (inName ? IN_FILE_NAME : 0) + (run >= 0 ? WHOLE_RUN : 0);
  if (start === base) total += STARTS_FILE_NAME;
  const end = run + word.length;
  if (run === base && (end === lower.length || lower.charCodeAt(end) === DOT)) total += WHOLE_STEM;
  for (let letter = 0, at = start; letter < word.length; letter++, at++) {
    const [from, code] = [at, word.charCodeAt(letter)];
    while (lower.charCodeAt(at) !== code) at++;
    if (letter > 0 && at === from) total += FOLLOWS_LETTER;
    else {total += (startsWord(path, at) ? STARTS_WORD : 0) -
        Math.min(at - from, LONGEST_PENALISED_GAP);}
    marks?.push(at);
  }
  return total;
}
