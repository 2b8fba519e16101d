/** Matches what is typed against names in code, one at a time. */
import { Letters, offsetsIn } from "./letters.ts";
import { ceilingOf, NO_MATCH, score, wordOf } from "./score.ts";

export interface FuzzyMatch {
  /** Lower is better: 0 for a prefix, 1 for a prefix but for case and accents, then by the score. */
  readonly penalty: number;
  readonly positions: readonly number[];
}

/** Looks for the letters of `query` in order, the first of them where a part of the name starts. */
export function matcherFor(query: string): (name: string) => FuzzyMatch | undefined {
  const word = wordOf(query, true);
  const letters = new Letters();
  return (name) => {
    if (word.codes.length === 0) return { penalty: 0, positions: [] };
    letters.length = 0;
    letters.add(name);
    const { codes, starts, length: to } = letters;
    const marks: number[] = [];
    const points = score(word, { codes, starts, from: 0, base: 0, to }, NO_MATCH, marks);
    if (points === NO_MATCH) return undefined;
    const isPrefix = marks.at(-1) === marks.length - 1;
    const penalty = name.startsWith(query) ? 0 : isPrefix ? 1 : 2 + ceilingOf(word) - points;
    return { penalty, positions: offsetsIn(name, marks) };
  };
}

/** For a few names; `matcherFor` is quicker for many. */
export function fuzzyMatch(query: string, name: string): FuzzyMatch | undefined {
  return matcherFor(query)(name);
}
