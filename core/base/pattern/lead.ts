/** Looks for a pattern's first characters in UTF-8, without decoding it. */
import type { Rope } from "../rope/rope.ts";
import { MAX_SCAN, scanSpace, seek } from "../rope/simd.ts";
import { NEWLINE } from "../text/lines.ts";
import type { Span } from "./places.ts";
import type { Node } from "./syntax.ts";

/** More characters than this rule out hardly more places. */
const LONGEST_LEAD = 32;
const CASE_BIT = 0x20;

/** A pattern that is only printable ASCII. */
export interface Literal {
  readonly word: string;
  readonly ignoreCase: boolean;
}

/** The printable ASCII that every attempt to match must start with, but for case. */
export function leadOf(root: Node): string {
  let lead = "";
  /** Gives whether `lead` now holds all that `node` takes. */
  const extend = (node: Node): boolean => {
    switch (node.kind) {
      case "text": {
        const isPlain = node.marks === "" && node.character >= " " && node.character <= "~";
        if (isPlain) lead += node.character;
        return isPlain;
      }
      case "sequence":
        return node.items.every(extend);
      case "group":
      case "atomic":
        return extend(node.body);
      case "repeat":
        if (node.min > 0) extend(node.body);
        return false;
      default:
        return ["anchor", "place", "bound", "look"].includes(node.kind);
    }
  };
  extend(root);
  return lead.slice(0, LONGEST_LEAD);
}

/** Whether the pattern is its lead and nothing else. */
export function isAllLead(root: Node, lead: string): boolean {
  const items = root.kind === "sequence" ? root.items : [root];
  return lead !== "" && items.length === lead.length && items.every(({ kind }) => kind === "text");
}

/**
 * Gives `visit` each line with `word` in it, from the start of a line on, and returns where it got
 * to: the start of a line up to `limit`. It gets nowhere in a huge line or beyond ASCII.
 */
export function visitLinesWith(
  text: Rope,
  { word, ignoreCase }: Literal,
  { from, to: limit }: Span,
  visit: (from: number, to: number) => void,
): number {
  const stretch = text.slice(from, Math.min(limit, from + MAX_SCAN - 2 * LONGEST_LEAD));
  if (!stretch.isAscii) return from;
  const space = scanSpace();
  let filled = 0;
  for (const chunk of stretch.borrowedChunks()) {
    space.set(chunk, (filled += chunk.length) - chunk.length);
  }
  const end = filled === 0 ? 0 : space.lastIndexOf(NEWLINE, filled - 1) + 1;
  for (let at = 0; (at = findLead(space, word, at, end)) + word.length < end; at++) {
    if (!isExactly(space, at, word, ignoreCase)) continue;
    const start = space.lastIndexOf(NEWLINE, at) + 1;
    at = space.indexOf(NEWLINE, at);
    visit(from + start, from + at + 1);
  }
  return from + end;
}

/** For a place that `findLead` gave, where only the case bit can differ. */
function isExactly(space: Uint8Array, at: number, word: string, ignoreCase: boolean): boolean {
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index), small = code | CASE_BIT;
    if (space[at + index] !== code && !(ignoreCase && small >= 0x61 && small <= 0x7a)) return false;
  }
  return true;
}

/** An offset up to `limit` such that `lead` starts nowhere between `from` and it. */
export function skipToLead(text: Rope, lead: string, from: number, limit: number): number {
  const stretch = text.slice(from, Math.min(text.length, limit + lead.length - 1));
  const space = scanSpace();
  let kept = 0, passed = 0;
  for (const chunk of stretch.borrowedChunks()) {
    space.set(chunk, kept);
    const length = kept + chunk.length;
    const starts = Math.max(0, length - lead.length + 1);
    const found = findLead(space, lead, 0, starts);
    if (found < starts) return Math.min(limit, from + stretch.byteToOffset(passed + found));
    space.copyWithin(0, starts, length);
    kept = length - starts;
    passed += starts;
  }
  return limit;
}

/** Where `lead` next starts in `space`, whatever the case bit of each byte; else at least `end`. */
function findLead(space: Uint8Array, lead: string, at: number, end: number): number {
  const last = lead.length - 1, middle = last >> 1;
  for (;; at++) {
    at = seek(at, end, folded(lead, 0), middle, folded(lead, middle), last, folded(lead, last));
    let same = 0;
    while (same <= last && (space[at + same] | CASE_BIT) === folded(lead, same)) same++;
    if (at >= end || same > last) return at;
  }
}

function folded(lead: string, index: number): number {
  return lead.charCodeAt(index) | CASE_BIT;
}
