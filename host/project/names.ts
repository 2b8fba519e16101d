import type { Match } from "../../core/picker/picker.ts";
import { folded, NO_MATCH, score } from "./score.ts";

export interface Ranking {
  /** The best first; equals keep their order. */
  readonly matches: readonly Match<string>[];
  readonly matched: number;
}

interface Scored {
  readonly index: number;
  readonly total: number;
}

/** One bit for each letter, and shared ones for the rest: a quick test of what a text lacks. */
function lettersOf(lower: string): number {
  let bits = 0;
  for (let at = 0; at < lower.length; at++) {
    const code = lower.charCodeAt(at);
    bits |= 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code & 3));
  }
  return bits;
}

function wordsOf(query: string): string[] {
  return folded(query).split(" ").filter((word) => word !== "");
}

/** The offsets to mark, or `undefined` unless every word of the query fits the name. */
export function marksIn(name: string, query: string): number[] | undefined {
  const marks: number[] = [];
  const [lower, base] = [folded(name), name.lastIndexOf("/") + 1];
  const fits = wordsOf(query).every((word) => score(word, name, lower, base, marks) !== NO_MATCH);
  return fits ? marks : undefined;
}

function best(scored: Scored[], limit: number): Scored[] {
  return scored.sort((a, b) => b.total - a.total || a.index - b.index).slice(0, limit);
}

/** A growing list of paths, prepared for fuzzy search. */
export class Names {
  readonly all: string[] = [];
  readonly #lower: string[] = [];
  readonly #letters: number[] = [];
  readonly #bases: number[] = [];

  add(name: string): void {
    const lower = folded(name);
    this.all.push(name);
    this.#lower.push(lower);
    this.#letters.push(lettersOf(lower));
    this.#bases.push(name.lastIndexOf("/") + 1);
  }

  /** The words of a query may fit in any order. Of two paths that fit alike, the shorter wins. */
  rank(query: string, limit: number): Ranking {
    const { all } = this;
    const words = wordsOf(query);
    if (words.length === 0) {
      const matches = all.slice(0, limit).map((item) => ({ item, marks: [] }));
      return { matches, matched: all.length };
    }
    const [lowers, letters, bases] = [this.#lower, this.#letters, this.#bases];
    const needed = lettersOf(words.join(""));
    let kept: Scored[] = [];
    let floor = NO_MATCH;
    let matched = 0;
    for (let index = 0; index < all.length; index++) {
      if ((letters[index] & needed) !== needed) continue;
      let total = -lowers[index].length / 4;
      for (let word = 0; word < words.length && total !== NO_MATCH; word++) {
        total += score(words[word], all[index], lowers[index], bases[index]);
      }
      if (total !== NO_MATCH) matched++;
      if (total <= floor || kept.push({ index, total }) < 2 * limit) continue;
      kept = best(kept, limit);
      floor = kept[limit - 1].total;
    }
    const matches = best(kept, limit)
      .map(({ index }) => ({ item: all[index], marks: marksIn(all[index], query) ?? [] }));
    return { matches, matched };
  }
}
