import type { Match } from "../../core/workbench/picker/picker.ts";
import { ceilingOf, fold, NO_MATCH, score, startsWord, type Subject } from "./score.ts";

interface Ranking {
  /** The best first; equals keep their order. */
  readonly matches: readonly Match<string>[];
  readonly matched: number;
}

/** A point of a word's score outweighs this many characters of a path's length. */
const POINT = 4;
/** A score and an index share one number, so that lists of them sort natively. */
const INDEXES = 2 ** 28;

/** One bit for each letter, and shared ones for the rest: a quick test of what a text lacks. */
function bitOf(code: number): number {
  return 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code & 3));
}

function wordsOf(query: string): Uint16Array[] {
  return query.split(" ").filter((word) => word !== "")
    .map((word) => Uint16Array.from(word.split(""), (unit) => fold(unit.charCodeAt(0))));
}

/** A growing list of paths, prepared for fuzzy search. */
export class Names {
  readonly all: string[] = [];
  #codes: Uint16Array = new Uint16Array(1024);
  #starts: Uint8Array = new Uint8Array(1024);
  readonly #offsets: number[] = [0];
  readonly #bases: number[] = [];
  readonly #letters: number[] = [];
  /** Which of the first `size` paths fitted the last query. No others fit a longer one. */
  #last:
    | { readonly query: string; readonly size: number; readonly fitting: Int32Array }
    | undefined;

  add(name: string): void {
    const from = this.#offsets[this.all.length];
    if (from + name.length > this.#codes.length) this.#grow(2 * (from + name.length));
    let letters = 0;
    for (let at = 0, before = 0; at < name.length; at++) {
      const code = name.charCodeAt(at);
      letters |= bitOf(this.#codes[from + at] = fold(code));
      this.#starts[from + at] = startsWord(before, code) ? 1 : 0;
      before = code;
    }
    this.all.push(name);
    this.#offsets.push(from + name.length);
    this.#bases.push(from + name.lastIndexOf("/") + 1);
    this.#letters.push(letters);
  }

  /** The words of a query may fit in any order. Of two paths that fit alike, the shorter wins. */
  rank(query: string, limit: number): Ranking {
    const { all } = this;
    const words = wordsOf(query);
    if (words.length === 0) {
      const matches = all.slice(0, limit).map((item) => ({ item, marks: [] }));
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
      return { item: all[index], marks };
    });
    return { matches, matched };
  }

  #grow(size: number): void {
    const [codes, starts] = [new Uint16Array(size), new Uint8Array(size)];
    codes.set(this.#codes);
    starts.set(this.#starts);
    [this.#codes, this.#starts] = [codes, starts];
  }

  #subject(): Subject {
    return { codes: this.#codes, starts: this.#starts, from: 0, base: 0, to: 0 };
  }

  #point(subject: Subject, index: number): Subject {
    subject.from = this.#offsets[index];
    subject.base = this.#bases[index];
    subject.to = this.#offsets[index + 1];
    return subject;
  }

  /** The indexes of the paths that may fit. */
  #candidates(query: string, words: readonly Uint16Array[]): Int32Array {
    const [last, letters] = [this.#last, this.#letters];
    const needed = words.flatMap((word) => [...word]).reduce((bits, code) => bits | bitOf(code), 0);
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
  #sift(candidates: Int32Array, words: readonly Uint16Array[], best: Best): number {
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
