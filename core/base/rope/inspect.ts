/** Looking at a tree's structure, for tests and diagnostics. Both functions visit every node. */
import {
  branch,
  MAX_BYTES,
  MAX_CHILDREN,
  MAX_TEXT,
  MIN_CHILDREN,
  type Node,
  textOnce,
} from "./node.ts";
import { Page } from "./page.ts";
import { leavesIn } from "./read.ts";
import { NON_ASCII, summarizeText } from "./summary.ts";
import { splitsPair } from "./utf16.ts";

const SUMMARY_FIELDS = ["length", "bytes", "chars", "breaks", "flags"] as const;

/** Rough sizes in V8, in bytes: a node with its slot in its parent, a typed array and a page. */
const NODE_SIZE = 128;
const VIEW_SIZE = 112;
const PAGE_SIZE = 48;

function expect(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`The rope is damaged: ${fault}.`);
}

function checkNode(node: Node, isRoot: boolean): void {
  if (node.height === 0) {
    expect(isRoot || node.length > 0, "a leaf is empty");
    expect(node.utf8 ? node.bytes <= MAX_BYTES : node.length <= MAX_TEXT, "a leaf is too long");
  } else {
    const count = node.children.length;
    const isInBounds = count >= (isRoot ? 2 : MIN_CHILDREN) && count <= MAX_CHILDREN;
    expect(isInBounds, `a branch has ${count} children`);
  }
  for (const child of node.children) {
    expect(child.height === node.height - 1, "its leaves are at different depths");
    checkNode(child, false);
  }
  const actual = node.height === 0 ? summarizeText(textOnce(node)) : branch(node.children);
  for (const field of SUMMARY_FIELDS) {
    expect(node[field] === actual[field], `${field} is ${node[field]}, not ${actual[field]}`);
  }
}

export function checkTree(tree: Node): void {
  checkNode(tree, true);
  let previous = " ";
  for (const [leaf] of leavesIn(tree, 0, tree.length)) {
    const text = textOnce(leaf);
    expect(!splitsPair(previous + text[0], 1), "two leaves share a surrogate pair");
    previous = text[text.length - 1];
  }
}

/** A node that occurs twice counts once, and a buffer counts whole, since a view keeps it alive. */
export function estimateMemory(node: Node, seen: Set<object> = new Set()): number {
  if (seen.has(node)) return 0;
  seen.add(node);
  if (node.height > 0) {
    return node.children.reduce((sum, child) => sum + estimateMemory(child, seen), NODE_SIZE);
  }
  if (node.utf8 === undefined) return NODE_SIZE + node.length * (node.flags & NON_ASCII ? 2 : 1);
  if (node.utf8 instanceof Page) return NODE_SIZE + PAGE_SIZE;
  const buffer = node.utf8.buffer;
  const size = seen.has(buffer) ? 0 : buffer.byteLength;
  seen.add(buffer);
  return NODE_SIZE + VIEW_SIZE + size;
}
