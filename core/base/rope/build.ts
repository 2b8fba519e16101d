/** Making balanced trees: from text, from bytes, and from two trees. */
import {
  branch,
  byteLeaf,
  EMPTY,
  MAX_BYTES,
  MAX_CHILDREN,
  MAX_TEXT,
  MIN_TEXT,
  type Node,
  textLeaf,
  textOf,
} from "./node.ts";
import { NON_ASCII, summarizeText } from "./summary.ts";
import { detached, isHighSurrogate, isLowSurrogate, splitsPair } from "./utf16.ts";
import { encodeUtf8, sequenceStart } from "./utf8.ts";

/** Text this long is stored as bytes: off the heap, quicker to measure, and ready to save. */
export const BULK_TEXT = 8 * MAX_BYTES;

/** Shares `nodes` evenly among as few parents as can hold them. */
function parentsOf(nodes: readonly Node[]): Node[] {
  if (nodes.length <= MAX_CHILDREN) return [branch(nodes)];
  const parents: Node[] = [];
  for (let left = Math.ceil(nodes.length / MAX_CHILDREN), at = 0; left > 0; left--) {
    const end = at + Math.ceil((nodes.length - at) / left);
    parents.push(branch(nodes.slice(at, end)));
    at = end;
  }
  return parents;
}

/** The tree over nodes of one height. */
export function treeOf(nodes: readonly Node[]): Node {
  while (nodes.length > 1) nodes = parentsOf(nodes);
  return nodes.length === 0 ? EMPTY : nodes[0];
}

function textLeaves(text: string): Node[] {
  if (text.length <= MAX_TEXT) return text === "" ? [] : [textLeaf(detached(text))];
  const leaves: Node[] = [];
  // A quarter of each leaf stays free, so that the next insertion does not split it again.
  for (let left = Math.ceil(text.length / (MAX_TEXT * 0.75)), at = 0; left > 0; left--) {
    let end = at + Math.ceil((text.length - at) / left);
    if (splitsPair(text, end)) end++;
    // Its own copy, or one leaf that is never edited would keep the whole text alive.
    leaves.push(textLeaf(detached(text.slice(at, end))));
    at = end;
  }
  return leaves;
}

function byteLeaves(bytes: Uint8Array): Node[] {
  const leaves: Node[] = [];
  for (let at = 0; at < bytes.length;) {
    const end = at + MAX_BYTES < bytes.length ? sequenceStart(bytes, at + MAX_BYTES) : bytes.length;
    leaves.push(byteLeaf(bytes.subarray(at, end)));
    at = end;
  }
  return leaves;
}

export function leavesOf(text: string): Node[] {
  // Raw bytes that have come to stand side by side could decode as a character.
  const asBytes = text.length >= BULK_TEXT && text.isWellFormed();
  return asBytes ? byteLeaves(encodeUtf8(text)) : textLeaves(text);
}

export function treeOfText(text: string): Node {
  return treeOf(leavesOf(text));
}

export function treeOfBytes(bytes: Uint8Array): Node {
  return treeOf(byteLeaves(bytes));
}

/** The leaves for part of a leaf. A long part of a byte leaf stays a view of the same bytes. */
export function cutLeaf(leaf: Node, from: number, to: number): Node[] {
  if (leaf.utf8 === undefined || to - from <= MAX_TEXT) {
    return textLeaves(textOf(leaf).slice(from, to));
  }
  if (!(leaf.flags & NON_ASCII)) return [byteLeaf(leaf.utf8.subarray(from, to))];
  const text = textOf(leaf);
  if (splitsPair(text, from)) return [textLeaf(text[from]), ...cutLeaf(leaf, from + 1, to)];
  if (splitsPair(text, to)) return [...cutLeaf(leaf, from, to - 1), textLeaf(text[to - 1])];
  const start = summarizeText(text.slice(0, from)).bytes;
  const end = leaf.bytes - summarizeText(text.slice(to)).bytes;
  return [byteLeaf(leaf.utf8.subarray(start, end))];
}

function joinLeaves(left: Node, right: Node): Node[] {
  const isSmall = Math.min(left.length, right.length) < MIN_TEXT;
  if (isSmall && Math.max(left.length, right.length) <= MAX_TEXT) {
    return textLeaves(textOf(left) + textOf(right));
  }
  // Bytes never decode to a lone high surrogate.
  if (left.utf8 === undefined && isHighSurrogate(textOf(left).charCodeAt(left.length - 1))) {
    const next = textOf(right);
    if (isLowSurrogate(next.charCodeAt(0))) {
      return [...textLeaves(textOf(left) + next[0]), ...cutLeaf(right, 1, right.length)];
    }
  }
  return [left, right];
}

/** Zips two trees together along their seam, into nodes as high as the higher of the two. */
function zip(left: Node, right: Node): Node[] {
  const height = Math.max(left.height, right.height);
  if (height === 0) return joinLeaves(left, right);
  const before = left.height === height ? left.children : [left];
  const after = right.height === height ? right.children : [right];
  const seam = zip(before[before.length - 1], after[0]);
  return parentsOf([...before.slice(0, -1), ...seam, ...after.slice(1)]);
}

/** Concatenates in O(log n). */
export function join(left: Node, right: Node): Node {
  if (left.length === 0) return right;
  return right.length === 0 ? left : treeOf(zip(left, right));
}
