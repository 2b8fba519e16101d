/** Passes over text in which a pattern cannot match, without decoding it. */
import type { Rope } from "../rope/rope.ts";
import { scanSpace, seek } from "../rope/simd.ts";
import type { Node } from "./syntax.ts";

/** More characters than this rule out hardly more places. */
const LONGEST_LEAD = 32;
const CASE_BIT = 0x20;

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

/** An offset up to `limit` such that `lead` starts nowhere between `from` and it. */
export function skipToLead(text: Rope, lead: string, from: number, limit: number): number {
  const stretch = text.slice(from, Math.min(text.length, limit + lead.length - 1));
  if (!stretch.isAscii) return from;
  const space = scanSpace();
  let kept = 0;
  for (const chunk of stretch.utf8Chunks()) {
    space.set(chunk, kept);
    const length = kept + chunk.length;
    const starts = Math.max(0, length - lead.length + 1);
    const found = findLead(space, lead, starts);
    if (found < starts) return from + found;
    space.copyWithin(0, starts, length);
    kept = length - starts;
    from += starts;
  }
  return limit;
}

/** Where `lead` first starts in `space`, or at least `end`. */
function findLead(space: Uint8Array, lead: string, end: number): number {
  const code = (index: number): number => lead.charCodeAt(index) | CASE_BIT;
  const last = lead.length - 1, middle = last >> 1;
  for (let at = 0;; at++) {
    at = seek(at, end, code(0), middle, code(middle), last, code(last));
    let same = 0;
    while (same <= last && (space[at + same] | CASE_BIT) === code(same)) same++;
    if (at >= end || same > last) return at;
  }
}
