/** Iterating over a tree. Backward iterators take `from` >= `to` and start just before `from`. */
import { convert } from "./convert.ts";
import { type Node, textOnce } from "./node.ts";
import { borrow, Page } from "./page.ts";
import { chunkAt, leavesIn } from "./read.ts";
import { encodeUtf8 } from "./utf8.ts";

export function* chunks(tree: Node, from: number, to: number): Generator<string> {
  if (from === to) return;
  // Only the first chunk is cached: a search starts there again and again, but passes the rest once.
  const first = chunkAt(tree, from);
  yield first.text.slice(from - first.from, to - first.from);
  for (const [leaf, start] of leavesIn(tree, first.from + first.text.length, to)) {
    yield textOnce(leaf).slice(0, to - start);
  }
}

export function* chunksBack(tree: Node, from: number, to: number): Generator<string> {
  while (from > to) {
    const chunk = chunkAt(tree, from - 1);
    yield chunk.text.slice(Math.max(to - chunk.from, 0), from - chunk.from);
    from = chunk.from;
  }
}

export function* chars(tree: Node, from: number, to: number): Generator<string> {
  for (const chunk of chunks(tree, from, to)) yield* chunk;
}

export function* charsBack(tree: Node, from: number, to: number): Generator<string> {
  for (const chunk of chunksBack(tree, from, to)) yield* [...chunk].reverse();
}

function borrowBytes(leaf: Node): Uint8Array {
  return leaf.utf8 ? borrow(leaf.utf8) : encodeUtf8(textOnce(leaf));
}

function lastingBytes(leaf: Node): Uint8Array {
  return leaf.utf8 instanceof Page ? borrow(leaf.utf8).slice() : borrowBytes(leaf);
}

export function* utf8Chunks(tree: Node, isBorrowed: boolean): Generator<Uint8Array> {
  for (const [leaf] of leavesIn(tree, 0, tree.length)) {
    yield isBorrowed ? borrowBytes(leaf) : lastingBytes(leaf);
  }
}

/** The bytes of the leaf that holds byte number `byte`, and the number of the first of them. */
function bytesAround(tree: Node, byte: number): [Uint8Array, number] {
  const offset = convert(tree, byte, "bytes", "length");
  const [[leaf, start]] = leavesIn(tree, offset, offset + 1);
  return [lastingBytes(leaf), convert(tree, start, "length", "bytes")];
}

export function* bytes(tree: Node, from: number): Generator<number> {
  while (from < tree.bytes) {
    const [utf8, start] = bytesAround(tree, from);
    while (from < start + utf8.length) yield utf8[from++ - start];
  }
}

export function* bytesBack(tree: Node, from: number): Generator<number> {
  while (from > 0) {
    const [utf8, start] = bytesAround(tree, from - 1);
    while (from > start) yield utf8[--from - start];
  }
}
