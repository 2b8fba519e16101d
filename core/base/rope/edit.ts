/** Slicing and editing trees. Both copy only the paths to the ends of the range. */
import { cutLeaf, join, leavesOf, treeOf, treeOfText } from "./build.ts";
import {
  EMPTY,
  MAX_TEXT,
  MIN_CHILDREN,
  MIN_TEXT,
  type Node,
  revised,
  textLeaf,
  textOf,
  withChild,
} from "./node.ts";
import { unitAt } from "./read.ts";
import { flagsOf, NON_ASCII, plainBreaks, summarizeText } from "./summary.ts";
import { isHighSurrogate, isLowSurrogate, splitsPair } from "./utf16.ts";

/** How much of a byte leaf becomes a string on each side of an edit, ready for the next edits. */
const MARGIN = 384;
/** An edit this near to the edge of what an earlier one left is taken to go on from it. */
const NEAR = 1024;

export function sliceTree(node: Node, from: number, to: number): Node {
  if (from === to) return EMPTY;
  if (from === 0 && to === node.length) return node;
  if (node.height === 0) return treeOf(cutLeaf(node, from, to));
  let head = EMPTY;
  let tail = EMPTY;
  const whole: Node[] = [];
  for (let i = 0, start = 0; start < to; i++) {
    const child = node.children[i];
    const end = start + child.length;
    if (start >= from && end <= to) whole.push(child);
    else if (start >= from) tail = sliceTree(child, 0, to - start);
    else if (end > from) head = sliceTree(child, from - start, Math.min(to, end) - start);
    start = end;
  }
  return join(join(head, treeOf(whole)), tail);
}

export function replaceWithTree(tree: Node, from: number, to: number, insert: Node): Node {
  return join(join(sliceTree(tree, 0, from), insert), sliceTree(tree, to, tree.length));
}

export function replaceWithText(tree: Node, from: number, to: number, text: string): Node {
  // Next to half a surrogate pair an edit may make or break one, which only `join` looks out for.
  const bordersOnHalf = (tree.flags & NON_ASCII) !== 0 &&
    ((from > 0 && isHighSurrogate(unitAt(tree, from - 1))) ||
      (to < tree.length && isLowSurrogate(unitAt(tree, to))));
  if (bordersOnHalf || text.length > MAX_TEXT) {
    return replaceWithTree(tree, from, to, treeOfText(text));
  }
  return retype(tree, from, to, text) ?? splice(tree, from, to, text);
}

/**
 * The usual edit, a little plain text for another within one string leaf, which leaves the tree its
 * shape and its flags. Gives `undefined` for any other.
 */
function retype(node: Node, from: number, to: number, text: string): Node | undefined {
  const growth = text.length - (to - from);
  if (node.height === 0) {
    const old = node.text, length = node.length + growth;
    if (old === undefined || node.utf8 || length < MIN_TEXT || length > MAX_TEXT) return undefined;
    const gained = plainBreaks(text, 0, text.length), lost = plainBreaks(old, from, to);
    if (gained < 0 || lost < 0) return undefined;
    const result = old.substring(0, from) + text + old.substring(to);
    return revised(node, node.children, result, growth, gained - lost);
  }
  let index = 0, child = node.children[0];
  for (; to > child.length; child = node.children[++index]) {
    from -= child.length;
    to -= child.length;
  }
  const edited = from < 0 ? undefined : retype(child, from, to, text);
  if (!edited) return undefined;
  const children = node.children.slice();
  children[index] = edited;
  return revised(node, children, undefined, growth, edited.breaks - child.breaks);
}

/** The result is a tree in its own right, of any height. The range must not border on half a pair. */
function splice(node: Node, from: number, to: number, text: string): Node {
  if (node.height === 0) {
    return node.utf8 === undefined
      ? spliceText(node, from, to, text)
      : spliceBytes(node, from, to, text);
  }
  const children = node.children;
  let first = 0;
  let start = 0;
  // An insertion on a border goes to the end of the earlier child.
  const reach = from < to ? from + 1 : from;
  while (start + children[first].length < reach) start += children[first++].length;
  const child = children[first];
  let end = start + child.length;
  let edited = splice(child, from - start, Math.min(to, end) - start, text);
  let last = first;
  if (to > end) {
    while (end < to) end += children[++last].length;
    const length = children[last].length;
    edited = join(edited, splice(children[last], 0, length - (end - to), ""));
  } else if (edited.height === child.height && isFullEnough(edited)) {
    return withChild(node, first, edited);
  }
  return withChildren(node, first, last + 1, edited);
}

function isFullEnough(node: Node): boolean {
  return node.height === 0 ? node.length >= MIN_TEXT : node.children.length >= MIN_CHILDREN;
}

/** `parent` with the tree `middle` in place of the children from `first` up to `end`. */
function withChildren(parent: Node, first: number, end: number, middle: Node): Node {
  const children = parent.children;
  if (middle.height === parent.height) {
    return treeOf(children.toSpliced(first, end - first, ...middle.children));
  }
  if (middle.height === parent.height - 1 && isFullEnough(middle)) {
    return treeOf(children.toSpliced(first, end - first, middle));
  }
  return join(join(treeOf(children.slice(0, first)), middle), treeOf(children.slice(end)));
}

function spliceText(leaf: Node, from: number, to: number, text: string): Node {
  const old = textOf(leaf);
  const result = old.substring(0, from) + text + old.substring(to);
  if (result.length > MAX_TEXT) return treeOfText(result);
  const added = text === "" ? EMPTY : summarizeText(text);
  const removed = from === to ? EMPTY : summarizeText(old.slice(from, to));
  // Only where a flag may have cleared does the rest of the leaf need another look.
  const mayClear = removed.flags & ~added.flags;
  return textLeaf(result, {
    length: result.length,
    bytes: leaf.bytes + added.bytes - removed.bytes,
    chars: leaf.chars + added.chars - removed.chars,
    breaks: leaf.breaks + added.breaks - removed.breaks,
    flags: mayClear ? flagsOf(result, leaf.flags | added.flags) : leaf.flags | added.flags,
  });
}

/** The leaves that edits have left of the byte leaves in memory. */
const remains = new WeakSet<Node>();

function spliceBytes(leaf: Node, from: number, to: number, text: string): Node {
  const old = textOf(leaf);
  // Edits that work through a text would have the rest of the leaf cut and decoded at each step.
  const isNext = from < NEAR || to > leaf.length - NEAR;
  if (isNext && remains.has(leaf)) return treeOfText(old.slice(0, from) + text + old.slice(to));
  let start = from < MARGIN + MIN_TEXT ? 0 : from - MARGIN;
  let end = to + MARGIN + MIN_TEXT > leaf.length ? leaf.length : to + MARGIN;
  if (splitsPair(old, start)) start--;
  if (splitsPair(old, end)) end++;
  const [head, tail] = [cutLeaf(leaf, 0, start), cutLeaf(leaf, end, leaf.length)];
  if (leaf.utf8 instanceof Uint8Array) { for (const each of [...head, ...tail]) remains.add(each); }
  return treeOf([
    ...head,
    ...leavesOf(old.slice(start, from) + text + old.slice(to, end)),
    ...tail,
  ]);
}
