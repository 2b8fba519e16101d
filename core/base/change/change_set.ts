import { checkRange } from "../rope/bounds.ts";
import { Rope, RopeBuilder } from "../rope/rope.ts";
import { detached } from "../rope/utf16.ts";
import { applyToAscii } from "./ascii.ts";

export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly insert: string | Rope;
}

/** Each replacement takes three numbers in `spans`: from, to, and where it starts in the new text. */
const STRIDE = 3;
/** Up to this many replacements, a plain array of spans is smaller than a typed one. */
const MAX_LISTED = 32;
/** Longer text is held as a rope, which shares storage and is cheap to join and cut. */
const MAX_STRING = 1024;
/** With fewer units than this to a replacement, copying the text beats editing it in place. */
const DENSE_GAP = 4096;
/** Up to this many replacements are always edited in place, which shares the rest. */
const FEW = 16;

/** The builder's way to the constructor. */
let create: (
  spans: ArrayLike<number>,
  inserts: (string | Rope)[],
  oldLength: number,
  newLength: number,
) => ChangeSet;

/**
 * One edit of a text: sorted, disjoint replacements, which may touch. It can be applied, inverted,
 * composed with the next edit, and used to map positions.
 */
export class ChangeSet {
  static {
    create = (spans, inserts, oldLength, newLength): ChangeSet =>
      new ChangeSet(spans, inserts, oldLength, newLength);
  }

  // Only declared, as a rope's fields are, since every edit makes one.
  declare readonly oldLength: number;
  declare readonly newLength: number;
  declare private readonly spans: ArrayLike<number>;
  declare private readonly inserts: readonly (string | Rope)[];

  private constructor(
    spans: ArrayLike<number>,
    inserts: readonly (string | Rope)[],
    oldLength: number,
    newLength: number,
  ) {
    this.spans = spans;
    this.inserts = inserts;
    this.oldLength = oldLength;
    this.newLength = newLength;
  }

  /** Keeps the replacements as they are, even those that do nothing, so each keeps its index. */
  static of(replacements: readonly Replacement[], length: number): ChangeSet {
    const builder = new ChangeBuilder(length);
    for (const { from, to, insert } of replacements) builder.replace(from, to, insert);
    return builder.finish();
  }

  /** Removes sorted, disjoint stretches, given as from, to, from, to. */
  static removing(offsets: readonly number[], length: number): ChangeSet {
    const size = offsets.length / 2;
    const spans = new (length < 2 ** 31 ? Int32Array : Float64Array)(size * STRIDE);
    let removed = 0;
    for (let i = 0, lastTo = 0; i < size; i++) {
      const from = offsets[2 * i], to = offsets[2 * i + 1];
      checkRange(lastTo, from, length);
      checkRange(from, lastTo = to, length);
      spans[i * STRIDE] = from;
      spans[i * STRIDE + 1] = to;
      spans[i * STRIDE + 2] = from - removed;
      removed += to - from;
    }
    return new ChangeSet(spans, new Array<string>(size).fill(""), length, length - removed);
  }

  static single(from: number, to: number, insert: string | Rope, length: number): ChangeSet {
    checkRange(from, to, length);
    const newLength = length + insert.length - (to - from);
    return new ChangeSet([from, to, from], [stored(insert)], length, newLength);
  }

  static empty(length: number): ChangeSet {
    return new ChangeSet([], [], length, length);
  }

  /** Composes one or more successive changes: in O(n) while they move forwards, else O(n log n). */
  static composeAll(changes: readonly ChangeSet[]): ChangeSet {
    if (changes.length === 0) throw new RangeError("Cannot compose an empty list of changes.");
    const runs = changes.length === 1 ? changes : forwardRuns(changes);
    return composeRange(runs, 0, runs.length);
  }

  /** The number of replacements. */
  get size(): number {
    return this.inserts.length;
  }

  /** Whether nothing is removed and nothing inserted. */
  get isEmpty(): boolean {
    if (this.oldLength !== this.newLength) return false;
    for (let i = 0; i < this.size; i++) if (this.inserts[i].length > 0) return false;
    return true;
  }

  from(index: number): number {
    return this.spans[index * STRIDE];
  }

  to(index: number): number {
    return this.spans[index * STRIDE + 1];
  }

  newFrom(index: number): number {
    return this.spans[index * STRIDE + 2];
  }

  newTo(index: number): number {
    return this.newFrom(index) + this.inserts[index].length;
  }

  inserted(index: number): string | Rope {
    return this.inserts[index];
  }

  /** The same replacements, in a text that has `length` more units at its end. */
  extend(length: number): ChangeSet {
    return new ChangeSet(
      this.spans,
      this.inserts,
      this.oldLength + length,
      this.newLength + length,
    );
  }

  apply(text: Rope): Rope {
    checkLength(text.length, this.oldLength);
    const size = this.size;
    if (size > FEW && this.to(size - 1) - this.from(0) < size * DENSE_GAP) {
      return applyToAscii(this, text) ?? this.rebuild(text);
    }
    for (let i = size - 1; i >= 0; i--) {
      text = text.replace(this.from(i), this.to(i), this.inserts[i]);
    }
    return text;
  }

  /** The change that undoes this one, given the text that this one applies to. */
  invert(before: Rope): ChangeSet {
    checkLength(before.length, this.oldLength);
    const builder = new ChangeBuilder(this.newLength);
    for (let i = 0; i < this.size; i++) {
      builder.replace(this.newFrom(i), this.newTo(i), part(before, this.from(i), this.to(i)));
    }
    return builder.finish();
  }

  /** One change with the effect of this one and then `next`. Replacements that touch are merged. */
  compose(next: ChangeSet): ChangeSet {
    checkLength(this.newLength, next.oldLength);
    if (this.size === 0) return next;
    return next.size === 0 ? this : compose(this, next);
  }

  /**
   * Where an old offset is in the new text, in O(log size). At an insertion, or strictly inside a
   * replaced range, `side` picks the start (-1) or the end (1) of the new text. The two ends of a
   * replaced range stay the ends of what replaces it.
   */
  map(offset: number, side: -1 | 1 = -1): number {
    let index = this.indexAt(offset);
    for (; index < this.size && this.from(index) <= offset; index++) {
      const isAtStart = this.from(index) === offset;
      if (offset < this.to(index)) {
        return isAtStart || side < 0 ? this.newFrom(index) : this.newTo(index);
      }
      if (isAtStart && side < 0) return this.newFrom(index);
    }
    return index === 0 ? offset : offset - this.to(index - 1) + this.newTo(index - 1);
  }

  /** Whether a replacement overlaps the old range or borders on it. */
  touches(from: number, to: number): boolean {
    const index = this.indexAt(from);
    return index < this.size && this.from(index) <= to;
  }

  /** The first replacement that ends at or after an old offset, else `size`. */
  indexAt(offset: number): number {
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.to(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private rebuild(text: Rope): Rope {
    const builder = new RopeBuilder(text.store);
    let at = 0;
    for (let i = 0; i < this.size; i++) {
      builder.pushRange(text, at, this.from(i));
      builder.push(this.inserts[i]);
      at = this.to(i);
    }
    builder.pushRange(text, at, text.length);
    return builder.finish();
  }
}

/** Collects replacements in ascending order, without an object for each. */
export class ChangeBuilder {
  private spans: number[] | Float64Array = [];
  private readonly inserts: (string | Rope)[] = [];
  private lastTo = 0;
  private lastInsert: string | Rope = "";
  private growth = 0;

  /** `length` is that of the old text, which all offsets refer to. */
  constructor(private readonly length: number) {}

  replace(from: number, to: number, insert: string | Rope): void {
    checkRange(from, to, this.length);
    if (from < this.lastTo) {
      throw new RangeError(
        `A replacement starts at ${from}, before the last one ends at ${this.lastTo}.`,
      );
    }
    // A run of equal strings, as from a substitution, is stored once.
    if (insert !== this.lastInsert) this.lastInsert = stored(insert);
    const at = this.inserts.length * STRIDE;
    if (at === this.spans.length && this.inserts.length >= MAX_LISTED) this.grow();
    this.spans[at] = from;
    this.spans[at + 1] = to;
    this.spans[at + 2] = from + this.growth;
    this.inserts.push(this.lastInsert);
    this.lastTo = to;
    this.growth += insert.length - (to - from);
  }

  finish(): ChangeSet {
    const newLength = this.length + this.growth;
    const used = this.inserts.length * STRIDE;
    // The copies drop the arrays' spare capacity, which undo history would keep.
    const spans = Array.isArray(this.spans)
      ? this.spans.slice()
      : narrowest(this.spans.subarray(0, used), Math.max(this.length, newLength));
    return create(spans, this.inserts.slice(), this.length, newLength);
  }

  private grow(): void {
    const spans = new Float64Array(this.spans.length * 2);
    spans.set(this.spans);
    this.spans = spans;
  }
}

function narrowest(offsets: Float64Array, limit: number): ArrayLike<number> {
  return limit < 2 ** 31 ? new Int32Array(offsets) : offsets.slice();
}

function checkLength(actual: number, expected: number): void {
  if (actual !== expected) {
    throw new RangeError(
      `A change made for a text of length ${expected} met one of length ${actual}.`,
    );
  }
}

function stored(insert: string | Rope): string | Rope {
  if (typeof insert === "string") return detached(insert);
  return insert.length > MAX_STRING ? insert : detached(insert.toString());
}

function asRope(text: string | Rope): Rope {
  return typeof text === "string" ? Rope.from(text) : text;
}

function part(text: string | Rope, from: number, to: number): string | Rope {
  if (typeof text === "string") return text.slice(from, to);
  return to - from > MAX_STRING ? text.slice(from, to) : text.sliceString(from, to);
}

function concat(left: string | Rope, right: string | Rope): string | Rope {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if (left.length + right.length > MAX_STRING) return asRope(left).append(right);
  return left.toString() + right.toString();
}

/**
 * Composes each run of changes that start at or after the last replacement before them, as typing,
 * macros and `:g` make them. Only that last replacement can still change, so the rest is final.
 */
function forwardRuns(changes: readonly ChangeSet[]): ChangeSet[] {
  const runs: ChangeSet[] = [];
  let length = changes[0].oldLength;
  let builder = new ChangeBuilder(length);
  // The last replacement, and where its text starts now.
  let [from, to, start] = [0, 0, 0];
  let insert: string | Rope = "";
  const flush = (): void => {
    if (from < to || insert.length > 0) builder.replace(from, to, insert);
  };
  for (const change of changes) {
    checkLength(length, change.oldLength);
    if (change.size > 0 && change.from(0) < start) {
      flush();
      runs.push(builder.finish());
      builder = new ChangeBuilder(length);
      [from, to, start, insert] = [0, 0, 0, ""];
    }
    for (let i = 0; i < change.size; i++) {
      const at = change.newFrom(i);
      if (at > start + insert.length) {
        flush();
        from = to = to + at - (start + insert.length);
        start = at;
        insert = "";
      }
      const cut = at - start + change.to(i) - change.from(i);
      const rest = cut < insert.length ? part(insert, cut, insert.length) : "";
      to += Math.max(0, cut - insert.length);
      const kept: string | Rope = at - start === insert.length
        ? insert
        : part(insert, 0, at - start);
      insert = concat(concat(kept, change.inserted(i)), rest);
    }
    length = change.newLength;
  }
  flush();
  return [...runs, builder.finish()];
}

function composeRange(changes: readonly ChangeSet[], from: number, to: number): ChangeSet {
  if (to - from === 1) return changes[from];
  const middle = (from + to) >>> 1;
  return composeRange(changes, from, middle).compose(composeRange(changes, middle, to));
}

/**
 * Walks the text between the two changes. Each run of it that `first` inserted or `second` replaces
 * becomes one replacement, made of what `second` inserts and what it leaves of `first`'s insertions.
 */
function compose(first: ChangeSet, second: ChangeSet): ChangeSet {
  const builder = new ChangeBuilder(first.oldLength);
  let i = 0;
  let j = 0;
  let growth = 0;
  while (i < first.size || j < second.size) {
    const firstStartsRun = j === second.size ||
      (i < first.size && first.newFrom(i) < second.from(j));
    let at = firstStartsRun ? first.newFrom(i) : second.from(j);
    const from = at - growth;
    let insert: string | Rope = "";
    for (;;) {
      if (j < second.size && second.from(j) <= at) {
        insert = concat(insert, second.inserted(j));
        at = second.to(j++);
      } else if (i === first.size || first.newFrom(i) > at) {
        break;
      } else if (first.newTo(i) <= at) {
        growth = first.newTo(i) - first.to(i++);
      } else {
        const start = first.newFrom(i);
        const end = j < second.size ? Math.min(first.newTo(i), second.from(j)) : first.newTo(i);
        insert = concat(insert, part(first.inserted(i), at - start, end - start));
        at = end;
      }
    }
    if (from < at - growth || insert.length > 0) builder.replace(from, at - growth, insert);
  }
  return builder.finish();
}
