/**
 * The nodes of the rope's persistent B-tree. All leaves are at the same depth, none is empty (but
 * for the empty tree), and no border between leaves falls inside a surrogate pair, so that the
 * summaries of the children add up to that of their parent.
 */
import { borrow, type Page } from "./page.ts";
import { summarizeBytes, summarizeText, type Summary } from "./summary.ts";
import { decodeUtf8 } from "./utf8.ts";

export const MAX_CHILDREN = 16;
/** Of a branch that is not the root. */
export const MIN_CHILDREN = 4;
/** UTF-16 units in a string leaf: small, since an edit copies it. */
export const MAX_TEXT = 1024;
/** A leaf under this length joins a neighbour that has room. */
export const MIN_TEXT = 128;
/** Bytes in a byte leaf: large, so that the tree weighs about a hundredth of the file. */
export const MAX_BYTES = 16384;

const NO_CHILDREN: readonly Node[] = [];

/**
 * A branch, a string leaf or a byte leaf. They are one class, with fields that are only declared, so
 * that V8 sees one shape and fills it once: that halves the cost of an edit.
 */
export class Node implements Summary {
  /** 0 for a leaf. */
  declare readonly height: number;
  declare readonly children: readonly Node[];
  /** The contents of a byte leaf, or where they are kept. */
  declare readonly utf8: Uint8Array | Page | undefined;
  /** The contents of a string leaf; of a byte leaf, a cache. Read it with `textOf`. */
  declare text: string | undefined;
  /** A cache: read it with `breaksOf`. */
  declare breakOffsets: readonly number[] | undefined;
  declare readonly length: number;
  declare readonly bytes: number;
  declare readonly chars: number;
  declare readonly breaks: number;
  declare readonly flags: number;

  constructor(
    height: number,
    children: readonly Node[],
    text: string | undefined,
    utf8: Uint8Array | Page | undefined,
    length: number,
    bytes: number,
    chars: number,
    breaks: number,
    flags: number,
  ) {
    this.height = height;
    this.children = children;
    this.utf8 = utf8;
    this.text = text;
    this.breakOffsets = undefined;
    this.length = length;
    this.bytes = bytes;
    this.chars = chars;
    this.breaks = breaks;
    this.flags = flags;
  }
}

export function textLeaf(text: string, summary: Summary = summarizeText(text)): Node {
  const { length, bytes, chars, breaks, flags } = summary;
  return new Node(0, NO_CHILDREN, text, undefined, length, bytes, chars, breaks, flags);
}

export function byteLeaf(
  utf8: Uint8Array | Page,
  { length, bytes, chars, breaks, flags }: Summary = summarizeBytes(borrow(utf8)),
): Node {
  return new Node(0, NO_CHILDREN, undefined, utf8, length, bytes, chars, breaks, flags);
}

/** `old` with other contents, which differ from its own only by plain characters. */
export function revised(
  old: Node,
  children: readonly Node[],
  text: string | undefined,
  growth: number,
  addedBreaks: number,
): Node {
  return new Node(
    old.height,
    children,
    text,
    undefined,
    old.length + growth,
    old.bytes + growth,
    old.chars + growth,
    old.breaks + addedBreaks,
    old.flags,
  );
}

export const EMPTY: Node = textLeaf("");

export function branch(children: readonly Node[]): Node {
  let length = 0, bytes = 0, chars = 0, breaks = 0, flags = 0;
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    length += child.length;
    bytes += child.bytes;
    chars += child.chars;
    breaks += child.breaks;
    flags |= child.flags;
  }
  const height = children[0].height + 1;
  return new Node(height, children, undefined, undefined, length, bytes, chars, breaks, flags);
}

/** `parent` with one child swapped, without visiting the others unless a flag may have cleared. */
export function withChild(parent: Node, index: number, child: Node): Node {
  const old = parent.children[index];
  const children = parent.children.slice();
  children[index] = child;
  if (old.flags & ~child.flags) return branch(children);
  return new Node(
    parent.height,
    children,
    undefined,
    undefined,
    parent.length + child.length - old.length,
    parent.bytes + child.bytes - old.bytes,
    parent.chars + child.chars - old.chars,
    parent.breaks + child.breaks - old.breaks,
    parent.flags | child.flags,
  );
}

const CACHED_LEAVES = 16;

/** Notes that a leaf holds a cache. Each new one empties the oldest, which bounds their memory. */
function admitter(): (leaf: Node) => void {
  const cached: Node[] = [];
  let oldest = 0;
  return (leaf) => {
    const evicted = cached[oldest];
    if (evicted !== undefined) {
      evicted.breakOffsets = undefined;
      if (evicted.utf8 !== undefined) evicted.text = undefined;
    }
    cached[oldest] = leaf;
    oldest = (oldest + 1) % CACHED_LEAVES;
  };
}

/** Apart, since each edit makes a string leaf, and those must not push out what is costly to decode. */
const admitBytes = admitter(), admitString = admitter();

export function textOf(leaf: Node): string {
  if (leaf.text !== undefined) return leaf.text;
  admitBytes(leaf);
  return leaf.text = decodeUtf8(borrow(leaf.utf8!));
}

/** As `textOf`, for a pass over many leaves, which would only flush the cache. */
export function textOnce(leaf: Node): string {
  return leaf.text ?? decodeUtf8(borrow(leaf.utf8!));
}

/** The offsets of the line breaks in a leaf. */
export function breaksOf(leaf: Node): readonly number[] {
  if (leaf.breakOffsets !== undefined) return leaf.breakOffsets;
  const text = textOf(leaf);
  const offsets: number[] = [];
  for (let at = -1; offsets.length < leaf.breaks;) offsets.push(at = text.indexOf("\n", at + 1));
  if (leaf.utf8 === undefined) admitString(leaf);
  return leaf.breakOffsets = offsets;
}
