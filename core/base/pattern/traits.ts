/** What can be told about a pattern from its tree alone. */

import type { Node } from "./syntax.ts";

/** At most how many ways `node` has to match at one place, in a text of `length`: a bound on its backtracking. */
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

/** Whether `test` holds for `node` or for anything in it. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if ("items" in node) return node.items.some((item) => contains(item, test));
  return "body" in node && contains(node.body, test);
}

/** Whether `root` can match without one of its groups. */
export function maySkipGroup(root: Node): boolean {
  return contains(
    root,
    (node) =>
      (node.kind === "choice" || (node.kind === "repeat" && node.min === 0)) &&
      contains(node, ({ kind }) => kind === "group"),
  );
}

/** Whether what stands before a match can decide it. */
export function looksBehind(root: Node): boolean {
  return contains(root, (node) => {
    if (node.kind === "anchor") return node.anchor !== "line-end" && node.anchor !== "end";
    return node.kind === "place" || (node.kind === "look" && node.behind);
  });
}

function takesText(node: Node): boolean {
  if (node.kind === "sequence") return node.items.some(takesText);
  if (node.kind === "choice") return node.items.every(takesText);
  if (node.kind === "repeat") return node.min > 0 && takesText(node.body);
  if (node.kind === "group" || node.kind === "atomic") return takesText(node.body);
  return node.kind === "text" || node.kind === "set" || node.kind === "newline";
}

/** False only if every match has at least one character. */
export function mayBeEmpty(root: Node): boolean {
  return !takesText(root) || contains(root, (node) => node.kind === "bound");
}
