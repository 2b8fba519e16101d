import { Letters, offsetsIn } from "./letters.ts";
import { ceilingOf, NO_MATCH, score, type Subject, type Word, wordOf } from "./score.ts";

export interface Ranked {
  readonly item: string;
  /** Its place among all the names. */
  readonly index: number;
  /** The offsets of the letters that match. */
  readonly marks: readonly number[];
}

interface Ranking {
  /** The best first; equals keep their order. */
  readonly matches: readonly Ranked[];
  readonly matched: number;
}

const SLASH = 47;
/** A point of a word's score outweighs this many characters of a path's length. */
const POINT = 4;
/** A score and an index share one number, so that lists of them sort natively. */
const INDEXES = 2 ** 28;

/** One bit for each letter, and shared ones for the rest: a quick test of what a text lacks. */
function bitOf(code: number): number {
  return 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code & 3));
}

function wordsOf(query: string): Word[] {
  return query.split(" ").map((word) => wordOf(word)).filter(({ codes }) => codes.length > 0);
}

/** A growing list of paths or labels, prepared for fuzzy search. */
export class Names {
  readonly all: string[] = [];
  readonly #folded = new Letters();
  readonly #offsets: number[] = [0];
  readonly #bases: number[] = [];
  readonly #letters: number[] = [];
  /** Which of the first `size` paths fitted the last query. No others fit a longer one. */
  #last:
    | { readonly query: string; readonly size: number; readonly fitting: Int32Array }
    | undefined;

  static of(names: Iterable<string>): Names {
    const list = new Names();
    for (const name of names) list.add(name);
    return list;
  }

  add(name: string): void {
    const from = this.#folded.length;
    this.#folded.add(name);
    const { codes, length: to } = this.#folded;
    let letters = 0;
    let base = from;
    for (let at = from; at < to; at++) {
      letters |= bitOf(codes[at]);
      if (codes[at] === SLASH && at + 1 < to) base = at + 1;
    }
    this.all.push(name);
    this.#offsets.push(to);
    this.#bases.push(base);
    this.#letters.push(letters);
  }

  /** The words of a query may fit in any order. Of two paths that fit alike, the shorter wins. */
  rank(query: string, limit: number): Ranking {
    const { all } = this;
    const words = wordsOf(query);
    if (words.length === 0) {
      const matches = all.slice(0, limit).map((item, index) => ({ item, index, marks: [] }));
      return { matches, matched: all.length };
    }
    const candidates = this.#candidates(query, words);
    const best = new Best(limit);
    const matched = this.#sift(candidates, words, best);
    this.#last = { query, size: all.length, fitting: candidates.subarray(0, matched) };
    const subject = this.#subject();
    const matches = best.indexes().map((index) => {
      const marks: number[] = [];
      for (const word of words) score(word, this.#point(subject, index), NO_MATCH, marks);
      return { item: all[index], index, marks: offsetsIn(all[index], marks) };
    });
    return { matches, matched };
  }

  #subject(): Subject {
    const { codes, starts } = this.#folded;
    return { codes, starts, from: 0, base: 0, to: 0 };
  }

  #point(subject: Subject, index: number): Subject {
    subject.from = this.#offsets[index];
    subject.base = this.#bases[index];
    subject.to = this.#offsets[index + 1];
    return subject;
  }

  /** The indexes of the paths that may fit. */
  #candidates(query: string, words: readonly Word[]): Int32Array {
    const [last, letters] = [this.#last, this.#letters];
    const needed = words.flatMap(({ codes }) => [...codes]).reduce(
      (bits, code) => bits | bitOf(code),
      0,
    );
    const pool = last?.size === letters.length && query.startsWith(last.query)
      ? last.fitting
      : undefined;
    const found = new Int32Array((pool ?? letters).length);
    let count = 0;
    for (let at = 0; at < found.length; at++) {
      const index = pool ? pool[at] : at;
      if ((letters[index] & needed) === needed) found[count++] = index;
    }
    return found.subarray(0, count);
  }

  /** Moves those that fit to the start of `candidates`, and gives their number. */
  #sift(candidates: Int32Array, words: readonly Word[], best: Best): number {
    const subject = this.#subject();
    const ceilingsAfter = words.map((_, at) =>
      words.slice(at + 1).reduce((sum, word) => sum + ceilingOf(word), 0)
    );
    let matched = 0;
    for (let at = 0; at < candidates.length; at++) {
      const index = candidates[at];
      this.#point(subject, index);
      let total = subject.from - subject.to;
      let word = 0;
      for (; word < words.length; word++) {
        const needed = Math.floor((best.floor - total) / POINT) - ceilingsAfter[word];
        const points = score(words[word], subject, needed);
        if (points === NO_MATCH) break;
        total += points * POINT;
      }
      if (word < words.length) continue;
      candidates[matched++] = index;
      if (total > best.floor) best.add(index, total);
    }
    return matched;
  }
}

/** Keeps the highest scores of those added. */
class Best {
  /** What does not exceed this is not among them. */
  floor: number = NO_MATCH;
  /** The lowest key is the best. */
  readonly #keys: Float64Array;
  #count: number = 0;

  constructor(private readonly limit: number) {
    this.#keys = new Float64Array(2 * limit);
  }

  add(index: number, total: number): void {
    this.#keys[this.#count++] = index - total * INDEXES;
    if (this.#count < this.#keys.length) return;
    this.#count = this.limit;
    this.floor = -Math.floor(this.#keys.sort()[this.limit - 1] / INDEXES) | 0;
  }

  indexes(): number[] {
    const keys = this.#keys.subarray(0, this.#count).sort().subarray(0, this.limit);
    return Array.from(keys, (key) => key - Math.floor(key / INDEXES) * INDEXES);
  }
}
