import { Parser, type Point, type Range as Extent, type Tree } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { LoadedGrammar } from "./grammar.ts";

/** After this many milliseconds a parse lets other messages through, such as a wanted indent. */
const SLICE = 8;
const PIECE = 1024;

export interface Parsing {
  readonly old?: Tree;
  readonly ranges?: Extent[];
  /** In milliseconds. */
  readonly deadline: number;
  /** Asked between slices. The parse then throws `Abandoned`. */
  readonly unwanted?: () => boolean;
}

export class Abandoned extends Error {}

/** The caller must delete the tree. */
export async function parse(grammar: LoadedGrammar, text: Rope, how: Parsing): Promise<Tree> {
  const parser = new Parser();
  try {
    parser.setLanguage(grammar.wasm);
    for (let spent = 0; spent < how.deadline;) {
      const start = performance.now();
      const tree = parser.parse((offset) => pieceAt(text, offset), how.old, {
        includedRanges: how.ranges,
        progressCallback: () => performance.now() - start > SLICE,
      });
      if (tree) return tree;
      spent += performance.now() - start;
      await new Promise((resolve) => setTimeout(resolve));
      if (how.unwanted?.()) throw new Abandoned();
    }
    throw new Error(`parsing it took more than ${how.deadline / 1000} seconds`);
  } finally {
    parser.delete();
  }
}

function pieceAt(text: Rope, offset: number): string {
  if (offset >= text.length) return "";
  const end = Math.min(text.length, offset + PIECE);
  const splitsPair = end < text.length && (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;
  return text.sliceString(offset, splitsPair ? end + 1 : end);
}

export function pointAt(text: Rope, offset: number): Point {
  const row = text.lineAt(offset);
  return { row, column: offset - text.lineStart(row) };
}
