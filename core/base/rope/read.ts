/**
 * Reading a tree by offset and by line. Reads cluster, so the last leaf found is remembered, and a
 * read in the same leaf does not descend. Positions must be in range.
 */
import { breaksOf, EMPTY, MAX_BYTES, type Node, textOf, textOnce } from "./node.ts";
import { LONGEST_READ, Page, type PageStore } from "./page.ts";
import { isPlain, NON_ASCII, NOT_PLAIN } from "./summary.ts";
import { decodeUtf8 } from "./utf8.ts";

export interface Chunk {
  readonly text: string;
  /** The offset of its first unit. */
  readonly from: number;
}

/** The last leaf found, with its range and the number of line breaks before it. */
const finger = { tree: EMPTY, leaf: EMPTY, from: 0, to: 0, line: 0 };

/** Moves the finger to the leaf that holds `offset` or break number `index`, whichever is first. */
function descend(tree: Node, offset: number, index: number): void {
  let node = tree;
  let from = 0;
  let line = 0;
  while (node.height > 0) {
    const children = node.children;
    node = children[0];
    for (let i = 1; i < children.length; i++) {
      if (offset < from + node.length || index < line + node.breaks) break;
      from += node.length;
      line += node.breaks;
      node = children[i];
    }
  }
  finger.tree = tree;
  finger.leaf = node;
  finger.from = from;
  finger.to = from + node.length;
  finger.line = line;
}

function leafAt(tree: Node, offset: number): Node {
  if (finger.tree !== tree || offset < finger.from || offset >= finger.to) {
    descend(tree, offset, tree.breaks);
  }
  return finger.leaf;
}

export function unitAt(tree: Node, offset: number): number {
  return textOf(leafAt(tree, offset)).charCodeAt(offset - finger.from);
}

export function chunkAt(tree: Node, offset: number): Chunk {
  return { text: textOf(leafAt(tree, offset)), from: finger.from };
}

/** The number of line breaks before `offset`. */
export function breaksBefore(tree: Node, offset: number): number {
  if (offset === tree.length) return tree.breaks;
  const leaf = leafAt(tree, offset);
  if (leaf.breaks === 0) return finger.line;
  const offsets = breaksOf(leaf);
  const target = offset - finger.from;
  let low = 0;
  for (let high = offsets.length; low < high;) {
    const middle = (low + high) >> 1;
    if (offsets[middle] < target) low = middle + 1;
    else high = middle;
  }
  return finger.line + low;
}

/** The offset of the line break that ends line `index`. */
export function breakOffset(tree: Node, index: number): number {
  if (finger.tree !== tree || index < finger.line || index >= finger.line + finger.leaf.breaks) {
    descend(tree, tree.length, index);
  }
  return finger.from + breaksOf(finger.leaf)[index - finger.line];
}

/**
 * The range as one view, if it is ASCII bytes that lie side by side, as in a loaded file. Decoding
 * that saves joining the leaves' strings, which costs a search as much as its matching.
 */
function asciiRun(tree: Node, from: number, to: number): Uint8Array | undefined {
  const first = leafAt(tree, from).utf8;
  if (!first || (first instanceof Page && to - from > LONGEST_READ)) return undefined;
  const origin = placeOf(first) - finger.from;
  for (let at = from; at < to; at = finger.to) {
    const { utf8, flags } = leafAt(tree, at);
    const follows = utf8 && homeOf(utf8) === homeOf(first) &&
      placeOf(utf8) === origin + finger.from;
    if (!follows || flags & NON_ASCII) return undefined;
  }
  return first instanceof Page
    ? first.store.read(origin + from, to - from)
    : new Uint8Array(first.buffer, origin + from, to - from);
}

function homeOf(utf8: Uint8Array | Page): PageStore | ArrayBufferLike {
  return utf8 instanceof Page ? utf8.store : utf8.buffer;
}

function placeOf(utf8: Uint8Array | Page): number {
  return utf8 instanceof Page ? utf8.position : utf8.byteOffset;
}

export function readString(tree: Node, from: number, to: number): string {
  const run = to - from > MAX_BYTES ? asciiRun(tree, from, to) : undefined;
  if (run) return decodeUtf8(run);
  let text = "";
  while (from < to) {
    const leaf = leafAt(tree, from);
    const isWhole = from === finger.from && to >= finger.to;
    text += isWhole ? textOnce(leaf) : textOf(leaf).slice(from - finger.from, to - finger.from);
    from = finger.to;
  }
  return text;
}

/** The leaves that overlap the range, in order, each with its offset. */
export function* leavesIn(tree: Node, from: number, to: number): Generator<[Node, number]> {
  while (from < to) {
    const leaf = leafAt(tree, from);
    from = finger.to;
    yield [leaf, finger.from];
  }
}

/** The first offset in the range whose unit is not plain, else `to`. */
export function plainUntil(tree: Node, from: number, to: number): number {
  if (from === to || !(tree.flags & NOT_PLAIN)) return to;
  const leaf = leafAt(tree, from);
  const start = finger.from;
  if (to <= finger.to) return start + plainWithin(leaf, from - start, to - start);
  return plainWithin(tree, from, to);
}

function plainWithin(node: Node, from: number, to: number): number {
  if (!(node.flags & NOT_PLAIN)) return to;
  if (node.height === 0) {
    const text = textOf(node);
    while (from < to && isPlain(text.charCodeAt(from))) from++;
    return from;
  }
  for (let i = 0, start = 0; start < to; i++) {
    const child = node.children[i];
    const end = start + child.length;
    if (end > from) {
      const stop = Math.min(to, end);
      const found = start + plainWithin(child, Math.max(from - start, 0), stop - start);
      if (found < stop) return found;
    }
    start = end;
  }
  return to;
}
