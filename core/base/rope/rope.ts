import { checkPosition, checkRange } from "./bounds.ts";
import { BULK_TEXT, join, treeOfBytes, treeOfText } from "./build.ts";
import { commonLength } from "./compare.ts";
import { convert } from "./convert.ts";
import { replaceWithText, replaceWithTree, sliceTree } from "./edit.ts";
import { checkTree, estimateMemory } from "./inspect.ts";
import * as iterate from "./iterate.ts";
import { BulkEncoder } from "./memory.ts";
import { EMPTY, MAX_BYTES, MAX_TEXT, type Node } from "./node.ts";
import type { PageStore } from "./page.ts";
import { heldBytes, pagedTree, storeOf } from "./paging.ts";
import {
  breakOffset,
  breaksBefore,
  type Chunk,
  chunkAt,
  plainUntil,
  readString,
  unitAt,
} from "./read.ts";
import { countBreaks, flagsOf, isPlain, NON_ASCII } from "./summary.ts";
import { detached, isHighSurrogate, isLowSurrogate } from "./utf16.ts";
import { encodeUtf8 } from "./utf8.ts";

/** The most text that a pending edit holds. Reads scan it, so it stays short. */
const MAX_PENDING = 512;

/** The builder's way into a rope, which nothing outside this file has. */
let treeOfRope: (rope: Rope) => Node;
let ropeOfTree: (tree: Node) => Rope;

/**
 * Immutable text, with edits, slices and look-ups in O(log n).
 *
 * Offsets count UTF-16 units, and any of them may be edited. Lines count from 0, and only "\n" ends
 * one. A lone U+DC80..U+DCFF stands for one byte that was not valid UTF-8. A position out of range
 * throws a RangeError.
 *
 * A rope is a tree and one small pending replacement, which absorbs adjacent edits without touching
 * the tree. The reads that typing needs see through it. The others fold it in first, once, which
 * changes the fields but never the text.
 */
export class Rope {
  static readonly empty: Rope = new Rope(EMPTY, 0, 0, "", "");

  static {
    treeOfRope = (rope: Rope): Node => rope.folded();
    ropeOfTree = (tree: Node): Rope => new Rope(tree, 0, 0, "", "");
  }

  /** In UTF-16 units. */
  declare readonly length: number;
  declare private tree: Node;
  /** The pending edit puts `inserted` in place of the tree's range from `start` to `end`. */
  declare private start: number;
  declare private end: number;
  /** `inserted` in two, parted where the last edit ended: typing inside brackets then cuts neither. */
  declare private typed: string;
  declare private trailing: string;
  /** The line of `start`, or -1 until `countLines` has set it and `addedLines`. */
  declare private startLine: number;
  declare private addedLines: number;

  private constructor(tree: Node, start: number, end: number, typed: string, trailing: string) {
    this.length = tree.length + typed.length + trailing.length - (end - start);
    this.tree = tree;
    this.start = start;
    this.end = end;
    this.typed = typed;
    this.trailing = trailing;
    this.startLine = -1;
    this.addedLines = 0;
  }

  static from(text: string): Rope {
    return ropeOfTree(treeOfText(text));
  }

  /** Copies and decodes nothing: the rope keeps views into `bytes`, which must never change. */
  static fromUtf8(bytes: Uint8Array): Rope {
    return ropeOfTree(treeOfBytes(bytes));
  }

  /** In UTF-8 bytes. */
  get byteLength(): number {
    return this.folded().bytes;
  }

  /** In code points. */
  get charLength(): number {
    return this.folded().chars;
  }

  /** One more than the number of line breaks. */
  get lineCount(): number {
    if (this.startLine < 0) this.countLines();
    return this.tree.breaks + this.addedLines + 1;
  }

  get isAscii(): boolean {
    if (this.tree.flags & NON_ASCII) {
      return this.start < this.end && !(this.folded().flags & NON_ASCII);
    }
    return !(flagsOf(this.inserted) & NON_ASCII);
  }

  replace(from: number, to: number, text: string | Rope): Rope {
    checkRange(from, to, this.length);
    if (typeof text !== "string") return this.replaceWithRope(from, to, text);
    if (text.length > MAX_PENDING) {
      const added = text.length > MAX_TEXT ? text : detached(text);
      return ropeOfTree(replaceWithText(this.folded(), from, to, added));
    }
    const added = detached(text);
    const { tree, start, end, typed, trailing } = this;
    const caret = start + typed.length, stop = caret + trailing.length;
    if (from > stop || to < start || stop - start + added.length > MAX_PENDING) {
      return new Rope(this.folded(), from, to, added, "");
    }
    const head = from === caret
      ? typed
      : from < caret
      ? typed.substring(0, from - start)
      : typed + trailing.substring(0, from - caret);
    const tail = to === caret
      ? trailing
      : to > caret
      ? trailing.substring(to - caret)
      : typed.substring(to - start) + trailing;
    return new Rope(tree, Math.min(from, start), end + Math.max(0, to - stop), head + added, tail);
  }

  insert(at: number, text: string | Rope): Rope {
    return this.replace(at, at, text);
  }

  remove(from: number, to: number): Rope {
    return this.replace(from, to, "");
  }

  append(text: string | Rope): Rope {
    return this.replace(this.length, this.length, text);
  }

  /** Shares its storage with this rope. */
  slice(from: number = 0, to: number = this.length): Rope {
    checkRange(from, to, this.length);
    if (to - from === this.length) return this;
    if (to - from > MAX_PENDING) return ropeOfTree(sliceTree(this.folded(), from, to));
    // Most short slices are only put somewhere else, and never need a tree or their counts.
    return new Rope(EMPTY, 0, 0, detached(this.sliceString(from, to)), "");
  }

  sliceString(from: number = 0, to: number = this.length): string {
    checkRange(from, to, this.length);
    const { tree, start, end, inserted } = this;
    const stop = start + inserted.length;
    if (to <= start) return readString(tree, from, to);
    if (from >= stop) return readString(tree, from - stop + end, to - stop + end);
    return readString(tree, from, start) + inserted.slice(Math.max(from - start, 0), to - start) +
      readString(tree, end, to - stop + end);
  }

  toString(): string {
    return this.sliceString();
  }

  /** Between two versions of a text, this reads only the leaves that they do not share. */
  equals(other: Rope | string): boolean {
    if (other.length !== this.length) return false;
    if (typeof other !== "string") return this.commonPrefix(other) === this.length;
    let at = 0;
    for (const chunk of this.chunks()) {
      if (chunk !== other.slice(at, at += chunk.length)) return false;
    }
    return true;
  }

  /** The first offset where the two differ, or the shorter one's length. As cheap as `equals`. */
  commonPrefix(other: Rope): number {
    return other === this ? this.length : commonLength(this.folded(), other.folded(), false);
  }

  /** How many units the two share at their ends. As cheap as `equals`. */
  commonSuffix(other: Rope): number {
    return commonLength(this.folded(), other.folded(), true);
  }

  /** Amortised O(1) for neighbouring offsets. */
  charCodeAt(offset: number): number {
    checkPosition("Offset", offset, this.length - 1);
    const into = offset - this.start;
    if (into < 0) return unitAt(this.tree, offset);
    const past = into - this.inserted.length;
    return past < 0 ? this.inserted.charCodeAt(into) : unitAt(this.tree, this.end + past);
  }

  /** As for a string, the second half of a surrogate pair gives only that half. */
  codePointAt(offset: number): number {
    const unit = this.charCodeAt(offset);
    if (!isHighSurrogate(unit) || offset + 1 === this.length) return unit;
    const next = this.charCodeAt(offset + 1);
    return isLowSurrogate(next) ? 0x10000 + ((unit - 0xd800) << 10) + (next - 0xdc00) : unit;
  }

  /** The line that holds `offset`. A line break belongs to the line that it ends. */
  lineAt(offset: number): number {
    checkPosition("Offset", offset, this.length);
    const into = offset - this.start;
    if (into <= 0) return breaksBefore(this.tree, offset);
    if (this.startLine < 0) this.countLines();
    const past = into - this.inserted.length;
    if (past < 0) return this.startLine + countBreaks(this.inserted, into);
    return breaksBefore(this.tree, this.end + past) + this.addedLines;
  }

  lineStart(line: number): number {
    checkPosition("Line", line, this.lineCount - 1);
    return line === 0 ? 0 : this.breakOffset(line - 1) + 1;
  }

  /** The offset of the line's "\n", or for the last line the length. */
  lineEnd(line: number): number {
    const last = this.lineCount - 1;
    checkPosition("Line", line, last);
    return line === last ? this.length : this.breakOffset(line);
  }

  /** A line without its "\n". */
  line(line: number): Rope {
    return this.slice(this.lineStart(line), this.lineEnd(line));
  }

  /** The number of bytes before the character at `offset`. */
  offsetToByte(offset: number): number {
    checkPosition("Offset", offset, this.length);
    return convert(this.folded(), offset, "length", "bytes");
  }

  /** The offset of the character that holds this byte. */
  byteToOffset(byte: number): number {
    checkPosition("Byte", byte, this.byteLength);
    return convert(this.folded(), byte, "bytes", "length");
  }

  /** The number of code points before the one at `offset`. */
  offsetToChar(offset: number): number {
    checkPosition("Offset", offset, this.length);
    return convert(this.folded(), offset, "length", "chars");
  }

  charToOffset(char: number): number {
    checkPosition("Character", char, this.charLength);
    return convert(this.folded(), char, "chars", "length");
  }

  /** The chunk that holds `offset`, or at the end the last one. No chunk ends inside a pair. */
  chunkAt(offset: number): Chunk {
    checkPosition("Offset", offset, this.length);
    return chunkAt(this.folded(), offset);
  }

  /** The range in pieces, none of them empty. */
  chunks(from: number = 0, to: number = this.length): Iterable<string> {
    checkRange(from, to, this.length);
    return iterate.chunks(this.folded(), from, to);
  }

  /** The pieces from `from` down to `to`. Each one reads forwards. */
  chunksBack(from: number = this.length, to: number = 0): Iterable<string> {
    checkRange(to, from, this.length);
    return iterate.chunksBack(this.folded(), from, to);
  }

  /** The text as UTF-8. Unedited bytes come as views of the rope's storage: do not change them. */
  utf8Chunks(): Iterable<Uint8Array> {
    return iterate.utf8Chunks(this.folded(), false);
  }

  /** As `utf8Chunks`, but each lasts only until any rope is next read. That saves copying pages. */
  borrowedChunks(): Iterable<Uint8Array> {
    return iterate.utf8Chunks(this.folded(), true);
  }

  /** Where most of the text is kept, if not in memory. */
  get store(): PageStore | undefined {
    return storeOf(this.folded());
  }

  /** The bytes that `pagedTo` leaves to a store. */
  heldBytes(): Uint8Array[] {
    return heldBytes(this.folded());
  }

  /** The same text without its `heldBytes`, which `store` must have from `position` on. */
  pagedTo(store: PageStore, position: number): Rope {
    return ropeOfTree(pagedTree(this.folded(), store, position));
  }

  /** The code points of the range, each as a string. */
  chars(from: number = 0, to: number = this.length): Iterable<string> {
    checkRange(from, to, this.length);
    return iterate.chars(this.folded(), from, to);
  }

  charsBack(from: number = this.length, to: number = 0): Iterable<string> {
    checkRange(to, from, this.length);
    return iterate.charsBack(this.folded(), from, to);
  }

  /** The UTF-8 bytes from byte number `from` on. */
  bytes(from: number = 0): Iterable<number> {
    checkPosition("Byte", from, this.byteLength);
    return iterate.bytes(this.folded(), from);
  }

  /** The UTF-8 bytes before byte number `from`, nearest first. */
  bytesBack(from: number = this.byteLength): Iterable<number> {
    checkPosition("Byte", from, this.byteLength);
    return iterate.bytesBack(this.folded(), from);
  }

  /** The lines from line `from` on, without their "\n". */
  lines(from: number = 0): Iterable<Rope> {
    checkPosition("Line", from, this.lineCount);
    return this.eachLine(from, this.lineCount, 1);
  }

  /** The lines before line `from`, nearest first. */
  linesBack(from: number = this.lineCount): Iterable<Rope> {
    checkPosition("Line", from, this.lineCount);
    return this.eachLine(from - 1, -1, -1);
  }

  /** The first offset in the range that is not printable ASCII or "\n", else `to`. Skips subtrees. */
  plainUntil(from: number, to: number): number {
    checkRange(from, to, this.length);
    const { tree, start, end, inserted } = this;
    const stop = start + inserted.length;
    if (from < start) from = plainUntil(tree, from, Math.min(to, start));
    if (from < start) return from;
    while (from < to && from < stop && isPlain(inserted.charCodeAt(from - start))) from++;
    return from < stop ? from : plainUntil(tree, from - stop + end, to - stop + end) + stop - end;
  }

  /** Throws if the tree is unbalanced or a cached count is wrong. Reads the whole text. */
  checkInvariants(): void {
    checkTree(this.folded());
  }

  /** About how many bytes this rope keeps alive, including those it shares with other ropes. */
  estimateMemory(): number {
    return estimateMemory(this.folded());
  }

  private get inserted(): string {
    if (this.trailing !== "") {
      this.typed += this.trailing;
      this.trailing = "";
    }
    return this.typed;
  }

  /** The tree of the whole text, with the pending edit folded in. */
  private folded(): Node {
    if (this.start < this.end || this.inserted !== "") {
      this.tree = replaceWithText(this.tree, this.start, this.end, this.inserted);
      this.start =
        this.end =
        this.startLine =
        this.addedLines =
          0;
      this.typed = "";
    }
    return this.tree;
  }

  private replaceWithRope(from: number, to: number, text: Rope): Rope {
    if (text.length <= MAX_PENDING) return this.replace(from, to, text.toString());
    return ropeOfTree(replaceWithTree(this.folded(), from, to, text.folded()));
  }

  private countLines(): void {
    const { tree, start, end, inserted } = this;
    this.startLine = start === 0 ? 0 : breaksBefore(tree, start);
    const removed = start === end ? 0 : breaksBefore(tree, end) - this.startLine;
    this.addedLines = countBreaks(inserted, inserted.length) - removed;
  }

  /** The offset of the break that ends `line`. `countLines` must have run. */
  private breakOffset(line: number): number {
    const { tree, inserted } = this;
    if (line < this.startLine) return breakOffset(tree, line);
    let at = inserted === "" ? -1 : inserted.indexOf("\n");
    for (let skip = line - this.startLine; at >= 0; skip--) {
      if (skip === 0) return this.start + at;
      at = inserted.indexOf("\n", at + 1);
    }
    return breakOffset(tree, line - this.addedLines) + this.length - tree.length;
  }

  private *eachLine(first: number, end: number, step: number): Generator<Rope> {
    for (let line = first; line !== end; line += step) yield this.line(line);
  }
}

/** Joins many pieces in one pass. Short ones are copied into full leaves; long ones are shared. */
export class RopeBuilder {
  /** The text so far is `tree`, then `text`. */
  private tree: Node = EMPTY;
  private text = "";
  private encoder: BulkEncoder | undefined;

  /** With a `store`, the copies go there. */
  constructor(private readonly store?: PageStore) {}

  push(text: string | Rope): void {
    if (typeof text !== "string") return this.pushRange(text, 0, text.length);
    this.text += text;
    if (this.text.length >= BULK_TEXT) this.flush();
  }

  pushRange(rope: Rope, from: number, to: number): void {
    if (to - from < MAX_BYTES) return this.push(rope.sliceString(from, to));
    this.flush();
    this.tree = join(this.tree, treeOfRope(rope.slice(from, to)));
  }

  finish(): Rope {
    this.flush();
    return ropeOfTree(this.tree);
  }

  private flush(): void {
    const { text } = this;
    const isBulk = text.length >= BULK_TEXT && text.isWellFormed();
    this.tree = join(this.tree, isBulk ? this.bulkTree(text) : treeOfText(text));
    this.text = "";
  }

  private bulkTree(text: string): Node {
    const { store } = this;
    if (!store) return treeOfBytes((this.encoder ??= new BulkEncoder()).encode(text));
    const bytes = encodeUtf8(text), tree = treeOfBytes(bytes), position = store.add(bytes);
    return position === undefined ? tree : pagedTree(tree, store, position);
  }
}
