/** Bounds how much a pattern can backtrack, so that harmless ones run without a watchdog. */

import type { Node } from "./syntax.ts";

/** At most how many ways `node` has to match at one place, in a text of `length`. */
export function ways(node: Node, length: number, last = true): number {
  switch (node.kind) {
    case "sequence":
      return node.items.reduce(
        (product, item, i) => product * ways(item, length, last && i === node.items.length - 1),
        1,
      );
    case "choice":
      return node.items.reduce((total, item) => total + ways(item, length, last), 0);
    case "group":
      return ways(node.body, length, last);
    case "look":
    case "atomic":
      return ways(node.body, length, false);
    case "repeat": {
      const each = ways(node.body, length, false), most = Math.min(node.max, length);
      // Nothing can fail after a loop that ends the pattern, so it never gives anything back.
      const counts = last ? Math.min(node.min, most) + 1 : most + 1;
      return each === 1 ? counts : counts * each ** most;
    }
    default:
      return 1;
  }
}
