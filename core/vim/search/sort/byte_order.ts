/** A stable sort of byte strings, which makes no JavaScript strings and calls no comparator. */

import type { Work } from "../work.ts";

/** Key `i` is `bytes` from `starts[i]` up to `ends[i]`. */
export interface Keys {
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** What each byte counts as. Never 0, which stands for the end of a key. */
  readonly weights: Uint8Array;
}

/** Groups up to this size are sorted by insertion. */
const SMALL = 24;
const KEYS_IN_A_STRIDE = 1 << 17;

/** Vim keeps a NUL as a line feed, and ignores case in ASCII only. */
export function byteWeights(ignoreCase: boolean): Uint8Array {
  const weight = (byte: number): number =>
    ignoreCase && byte >= 65 && byte <= 90 ? byte + 32 : byte || 10;
  return Uint8Array.from({ length: 256 }, (_, byte) => weight(byte));
}

/** Compares two keys from byte number `depth` on. */
export function compareKeys(
  { bytes, starts, ends, weights }: Keys,
  a: number,
  b: number,
  depth = 0,
): number {
  const endA = ends[a], endB = ends[b];
  let i = starts[a] + depth, j = starts[b] + depth;
  for (; i < endA && j < endB; i++, j++) {
    const difference = weights[bytes[i]] - weights[bytes[j]];
    if (difference !== 0) return difference;
  }
  return endA - i - (endB - j);
}

function sortByInsertion(
  keys: Keys,
  order: Uint32Array,
  from: number,
  to: number,
  depth: number,
): void {
  for (let i = from + 1; i < to; i++) {
    const key = order[i];
    let j = i;
    for (; j > from && compareKeys(keys, order[j - 1], key, depth) > 0; j--) {
      order[j] = order[j - 1];
    }
    order[j] = key;
  }
}

/** A radix sort that starts at the first byte: each group is split by its next byte. */
class Sorter {
  readonly order: Uint32Array;
  /** The groups still to sort, three numbers each: from, to, and how many bytes they share. */
  readonly groups: number[];
  private readonly spare: Uint32Array;
  private readonly digits: Uint8Array;
  private readonly counts = new Uint32Array(256);

  constructor(private readonly keys: Keys) {
    const { length } = keys.starts;
    this.order = new Uint32Array(length).map((_, i) => i);
    this.spare = new Uint32Array(length);
    this.digits = new Uint8Array(length);
    this.groups = [0, length, 0];
  }

  /** Splits one group, and gives its size. */
  step(): number {
    const { groups, counts, digits } = this;
    const depth = groups.pop()!, to = groups.pop()!, from = groups.pop()!;
    this.count(from, to, depth);
    if (counts[digits[from]] < to - from) this.distribute(from, to, depth);
    else if (digits[from] > 0) groups.push(from, to, this.sharedLength(from, to, depth + 1));
    return to - from;
  }

  private count(from: number, to: number, depth: number): void {
    const { order, digits, counts, keys: { bytes, starts, ends, weights } } = this;
    counts.fill(0);
    for (let i = from; i < to; i++) {
      const at = starts[order[i]] + depth;
      counts[digits[i] = at < ends[order[i]] ? weights[bytes[at]] : 0]++;
    }
  }

  /** Skips a long common start, such as a date, in one pass. */
  private sharedLength(from: number, to: number, depth: number): number {
    const { order, keys: { bytes, starts, ends } } = this, model = starts[order[from]];
    let shared = ends[order[from]] - model;
    for (let i = from + 1; i < to && shared > depth; i++) {
      const start = starts[order[i]], most = Math.min(shared, ends[order[i]] - start);
      for (shared = depth; shared < most && bytes[start + shared] === bytes[model + shared];) {
        shared++;
      }
    }
    return shared;
  }

  private distribute(from: number, to: number, depth: number): void {
    const { order, spare, digits, counts } = this;
    for (let digit = 0, start = from; digit < 256; digit++) {
      const size = counts[digit];
      counts[digit] = start;
      start += size;
    }
    for (let i = from; i < to; i++) spare[counts[digits[i]]++] = order[i];
    order.set(spare.subarray(from, to), from);
    for (let digit = 1; digit < 256; digit++) {
      const start = counts[digit - 1], end = counts[digit];
      if (end - start > SMALL) this.groups.push(start, end, depth + 1);
      else if (end - start > 1) sortByInsertion(this.keys, order, start, end, depth + 1);
    }
  }
}

/** The keys' indexes in ascending order. Equal keys keep theirs. */
export function* byteOrder(keys: Keys): Work<Uint32Array> {
  const sorter = new Sorter(keys);
  for (let done = 0; sorter.groups.length > 0;) {
    done += sorter.step();
    if (done < KEYS_IN_A_STRIDE) continue;
    done = 0;
    yield;
  }
  return sorter.order;
}
