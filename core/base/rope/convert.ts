/** Conversions between UTF-16 offsets and counts of bytes or code points, in O(log n). */
import { type Node, textOf } from "./node.ts";
import { NON_ASCII } from "./summary.ts";
import { unitsOf } from "./utf16.ts";
import { bytesOf } from "./utf8.ts";

export type Measure = "length" | "bytes" | "chars";

function sizeOf(codePoint: number, measure: Measure): number {
  if (measure === "chars") return 1;
  return measure === "bytes" ? bytesOf(codePoint) : unitsOf(codePoint);
}

/** A position inside a character counts as that character's start. */
export function convert(node: Node, position: number, given: Measure, wanted: Measure): number {
  if (!(node.flags & NON_ASCII)) return position;
  if (position === node[given]) return node[wanted];
  let result = 0;
  for (const child of node.children) {
    if (position < child[given]) return result + convert(child, position, given, wanted);
    position -= child[given];
    result += child[wanted];
  }
  const text = textOf(node);
  for (let at = 0;;) {
    const code = text.codePointAt(at)!;
    position -= sizeOf(code, given);
    if (position < 0) return result;
    result += sizeOf(code, wanted);
    at += unitsOf(code);
  }
}
