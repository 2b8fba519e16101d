import { Parser, type Point, type Range as Extent, type Tree } from "web-tree-sitter";
import type { Rope } from "../core/base/rope/rope.ts";
import type { LoadedGrammar } from "./grammar.ts";

/** After this many milliseconds a parse lets other messages through, such as a wanted indent. */
const SLICE = 8;
const PIECE = 1024;
/** A parse that is resumed may recover from errors in another way, so a text this short is never cut. */
const SHORT = 20_000;

export interface Parsing {
  readonly old?: Tree;
  readonly ranges?: Extent[];
  /** In milliseconds. */
  readonly deadline: number;
  /** Asked between slices. The parse then throws `Abandoned`. */
  readonly unwanted?: () => boolean;
}

export class Abandoned extends Error {}

/** Cuts long work into slices, within its deadline. */
export class Slices {
  #start = performance.now();
  /** Milliseconds in the slices before this one. */
  spent = 0;

  constructor(
    private readonly limits: Pick<Parsing, "deadline" | "unwanted">,
    private readonly length: number = SLICE,
  ) {}

  get isOver(): boolean {
    return performance.now() - this.#start > this.length;
  }

  async next(): Promise<void> {
    const { deadline, unwanted } = this.limits;
    this.spent += performance.now() - this.#start;
    await new Promise((resolve) => setTimeout(resolve));
    if (unwanted?.()) throw new Abandoned();
    if (this.spent >= deadline) {
      throw new Error(`parsing it took more than ${deadline / 1000} seconds`);
    }
    this.#start = performance.now();
  }
}

/** The caller must delete the tree. */
export async function parse(grammar: LoadedGrammar, text: Rope, how: Parsing): Promise<Tree> {
  const parser = new Parser();
  try {
    parser.setLanguage(grammar.wasm);
    const slice = text.length < SHORT ? how.deadline : SLICE;
    for (const slices = new Slices(how, slice);; await slices.next()) {
      const tree = parser.parse((offset) => pieceAt(text, offset), how.old, {
        includedRanges: how.ranges,
        progressCallback: () => slices.isOver,
      });
      if (tree) return tree;
    }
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
