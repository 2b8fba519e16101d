import { type Node, textOf } from "./node.ts";

/** Replaces the branch on top of a stack by its children, the next to be compared on top. */
function open(stack: Node[], backward: boolean): void {
  const children = stack.pop()!.children;
  if (backward) stack.push(...children);
  else for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
}

/** `size` units of `text`, after the first `skipped` in the direction of the comparison. */
function stretch(text: string, skipped: number, size: number, backward: boolean): string {
  const from = backward ? text.length - skipped - size : skipped;
  return text.slice(from, from + size);
}

/** How far two unequal strings of one length agree. Halving lets V8 compare them natively. */
function firstDifference(left: string, right: string, backward: boolean): number {
  let low = 0;
  for (let high = left.length; high - low > 1;) {
    const size = (high - low) >> 1;
    if (stretch(left, low, size, backward) === stretch(right, low, size, backward)) low += size;
    else high = low + size;
  }
  return low;
}

/** How many units two trees have in common at one end. Nodes that they share are not read. */
export function commonLength(leftTree: Node, rightTree: Node, backward: boolean): number {
  const lefts = [leftTree];
  const rights = [rightTree];
  // How much of the leaf on top of each stack has been matched.
  let leftAt = 0;
  let rightAt = 0;
  let matched = 0;
  while (lefts.length > 0 && rights.length > 0) {
    const left = lefts[lefts.length - 1];
    const right = rights[rights.length - 1];
    const isShared = left === right && leftAt === rightAt;
    if (!isShared && (left.height > 0 || right.height > 0)) {
      open(left.height >= right.height ? lefts : rights, backward);
      continue;
    }
    const size = Math.min(left.length - leftAt, right.length - rightAt);
    if (!isShared) {
      const leftText = stretch(textOf(left), leftAt, size, backward);
      const rightText = stretch(textOf(right), rightAt, size, backward);
      if (leftText !== rightText) return matched + firstDifference(leftText, rightText, backward);
    }
    matched += size;
    leftAt += size;
    rightAt += size;
    if (leftAt === left.length) {
      lefts.pop();
      leftAt = 0;
    }
    if (rightAt === right.length) {
      rights.pop();
      rightAt = 0;
    }
  }
  return matched;
}
