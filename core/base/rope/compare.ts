import { type Node, textOf } from "./node.ts";

/** Replaces the branch on top of a stack by its children, the first of them on top. */
function open(stack: Node[]): void {
  const children = stack.pop()!.children;
  for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
}

/** Where two unequal strings of one length first differ. Halving lets V8 compare them natively. */
function firstDifference(left: string, right: string): number {
  let low = 0;
  for (let high = left.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (left.slice(low, middle) === right.slice(low, middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** How many units two trees have in common at their start. Nodes that they share are not read. */
export function commonPrefix(leftTree: Node, rightTree: Node): number {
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
      open(left.height >= right.height ? lefts : rights);
      continue;
    }
    const size = Math.min(left.length - leftAt, right.length - rightAt);
    if (!isShared) {
      const leftText = textOf(left).slice(leftAt, leftAt + size);
      const rightText = textOf(right).slice(rightAt, rightAt + size);
      if (leftText !== rightText) return matched + firstDifference(leftText, rightText);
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
