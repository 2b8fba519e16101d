/** Moving a tree's bytes into a store. Its few string leaves stay in memory. */
import { branch, byteLeaf, type Node } from "./node.ts";
import { Page, type PageStore } from "./page.ts";
import { leavesIn } from "./read.ts";

/** The bytes that the tree holds in memory, in order, in as few views as will do. */
export function heldBytes(tree: Node): Uint8Array[] {
  const runs: Uint8Array[] = [];
  for (const [{ utf8 }] of leavesIn(tree, 0, tree.length)) {
    if (!(utf8 instanceof Uint8Array)) continue;
    const last = runs.at(-1);
    if (last?.buffer === utf8.buffer && last.byteOffset + last.length === utf8.byteOffset) {
      runs[runs.length - 1] = new Uint8Array(
        last.buffer,
        last.byteOffset,
        last.length + utf8.length,
      );
    } else runs.push(utf8);
  }
  return runs;
}

/** The same text, given that `store` has its `heldBytes` from `position` on. */
export function pagedTree(tree: Node, store: PageStore, position: number): Node {
  const move = (node: Node): Node => {
    if (node.height > 0) return branch(node.children.map(move));
    if (!(node.utf8 instanceof Uint8Array)) return node;
    return byteLeaf(new Page(store, (position += node.bytes) - node.bytes, node.bytes), node);
  };
  return move(tree);
}

/** How many places are tried: an edited stretch may be in memory. */
const SAMPLES = 8;

/** The store that the bulk of the tree is in, if any. */
export function storeOf(tree: Node): PageStore | undefined {
  for (let sample = 1; sample < SAMPLES; sample++) {
    const offset = Math.floor(tree.length * sample / SAMPLES);
    for (const [{ utf8 }] of leavesIn(tree, offset, Math.min(offset + 1, tree.length))) {
      if (utf8 instanceof Page) return utf8.store;
    }
  }
  return undefined;
}
