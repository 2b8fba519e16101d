/** Shares the room in a tree of frames. No frame ever gets less than `smallest`. */
import {
  type Axis,
  depthOf,
  type Frame,
  frameAt,
  isLeaf,
  joined,
  parentAt,
  type Path,
  replaceAt,
  sum,
  windowsIn,
} from "../../engine/window/frame.ts";

/** The direction of a change, and the windows that keep their size in it if they can. */
export interface Rules {
  readonly axis: Axis;
  readonly keepsSize: (window: number) => boolean;
  /** The least size of a window, with its border. */
  readonly least: number;
}

export function smallest(frame: Frame, { axis, least }: Rules): number {
  return least * depthOf(frame, axis);
}

/** As `smallest`, if no fixed window shrinks. */
export function needed(frame: Frame, rules: Rules): number {
  if (isLeaf(frame)) return rules.keepsSize(frame.window) ? frame[rules.axis] : rules.least;
  const sizes = frame.children.map((child) => needed(child, rules));
  return frame.axis === rules.axis ? sum(sizes) : Math.max(...sizes);
}

function hasTooSmall(frame: Frame, rules: Rules): boolean {
  return isLeaf(frame)
    ? frame[rules.axis] < rules.least
    : frame.children.some((child) => hasTooSmall(child, rules));
}

/** Divides `total` among the frames of one split. */
type Sharing = (children: readonly Frame[], total: number) => readonly number[];

/** With `around`, a frame that lacks that window is left alone unless its size changes. */
function resized(frame: Frame, axis: Axis, total: number, share: Sharing, around?: number): Frame {
  if (isLeaf(frame)) return { ...frame, [axis]: total };
  if (around !== undefined && frame[axis] === total && !windowsIn(frame).includes(around)) {
    return frame;
  }
  const sizes = frame.axis === axis ? share(frame.children, total) : undefined;
  const children = frame.children.map((child, index) =>
    resized(child, axis, sizes?.[index] ?? total, share, around)
  );
  return joined(frame.axis, children);
}

export function isFixed(frame: Frame, rules: Rules): boolean {
  if (isLeaf(frame)) return rules.keepsSize(frame.window);
  const fixed = frame.children.map((child) => isFixed(child, rules));
  return frame.axis === rules.axis ? !fixed.includes(false) : fixed.includes(true);
}

/**
 * The sizes of `children` with `amount` added: all of it to the first in `order`, or, when it is
 * negative, taken from each in turn. Fixed frames come last, and the farthest gives first.
 */
function adjusted(
  children: readonly Frame[],
  order: readonly number[],
  amount: number,
  rules: Rules,
): number[] {
  const sizes = children.map((child) => child[rules.axis]);
  const rank = (index: number): number => Number(isFixed(children[index], rules));
  const [loose, fixed] = [0, 1].map((wanted) => order.filter((index) => rank(index) === wanted));
  for (const index of [...loose, ...amount < 0 ? fixed.reverse() : fixed]) {
    const change = Math.max(amount, smallest(children[index], rules) - sizes[index]);
    sizes[index] += change;
    amount -= change;
  }
  return sizes;
}

/** Gives a frame another size. The windows at its `edge` make up the difference. */
export function stretched(
  frame: Frame,
  total: number,
  rules: Rules,
  edge: "start" | "end" = "end",
): Frame {
  return resized(frame, rules.axis, total, (children, total) => {
    const order = [...children.keys()];
    const amount = total - sum(children.map((child) => child[rules.axis]));
    return adjusted(children, edge === "start" ? order : order.reverse(), amount, rules);
  });
}

/** A window whose share is rounded up, and is no less than `size`. */
interface Favoured {
  readonly window: number;
  readonly size: number;
}

function byWeight(rules: Rules, weigh: (frame: Frame) => number, favoured?: Favoured): Sharing {
  return (children, total) => {
    const fixed = children.map((child) => isFixed(child, rules));
    const keeps = (index: number): boolean => fixed[index] && fixed.includes(false);
    const isFavoured = (index: number): boolean =>
      windowsIn(children[index]).some((window) => window === favoured?.window);
    const rank = (index: number): number => keeps(index) ? 0 : isFavoured(index) ? 1 : 2;
    const least = children.map((child) => smallest(child, rules));
    const weights = children.map((child, index) => keeps(index) ? 0 : weigh(child));
    const sizes = least.slice();
    let [reserved, weight] = [sum(least), sum(weights)];
    for (const index of [...children.keys()].sort((a, b) => rank(a) - rank(b))) {
      const exact = total * weights[index] / weight;
      const fair = isFavoured(index)
        ? Math.max(Math.ceil(exact), favoured?.size ?? 0)
        : Math.round(exact);
      const share = keeps(index) ? children[index][rules.axis] : fair;
      reserved -= least[index];
      sizes[index] = Math.max(least[index], Math.min(share, total - reserved));
      total -= sizes[index];
      weight -= weights[index];
    }
    return sizes;
  };
}

/** Gives a frame another size, keeping its proportions. */
export function scaled(frame: Frame, total: number, rules: Rules): Frame {
  const { axis } = rules;
  if (frame[axis] === total && !hasTooSmall(frame, rules)) return frame;
  return resized(frame, axis, total, byWeight(rules, (child) => child[axis]));
}

/** `lacking` is the size of the border that the last windows do without. */
export function equalized(
  frame: Frame,
  rules: Rules,
  focus: Favoured,
  { lacking, nearby }: { readonly lacking: number; readonly nearby: boolean },
): Frame {
  const { axis } = rules;
  const share = byWeight(rules, (child) => depthOf(child, axis), focus);
  const loose = { ...rules, keepsSize: (): boolean => false };
  const whole = stretched(frame, frame[axis] + lacking, loose);
  const even = resized(whole, axis, whole[axis], share, nearby ? focus.window : undefined);
  return stretched(even, frame[axis], loose);
}

/** Makes the frame at `path` as near `wanted` as it can be. Those after it give way first. */
export function resizedAt(root: Frame, path: Path, wanted: number, rules: Rules): Frame {
  const { axis } = rules;
  const outer = path.slice(0, -1);
  let parent = parentAt(root, path);
  if (!parent) return root;
  const least = smallest(frameAt(root, path), rules);
  wanted = Math.max(wanted, least);
  if (parent.axis !== axis) return resizedAt(root, outer, wanted, rules);
  const reserved = smallest(parent, rules) - least;
  if (wanted + reserved > parent[axis]) {
    root = resizedAt(root, outer, wanted + reserved, rules);
    parent = parentAt(root, path) ?? parent;
  }
  const { children } = parent;
  const own = path[path.length - 1];
  const size = Math.min(wanted, parent[axis] - reserved);
  const indexes = [...children.keys()];
  const order = [...indexes.slice(own + 1), ...indexes.slice(0, own).reverse()];
  const sizes = adjusted(children, order, children[own][axis] - size, rules).with(own, size);
  const frames = children.map((child, index) => stretched(child, sizes[index], rules));
  return replaceAt(root, outer, joined(axis, frames));
}

/** Moves the border below or to the right of the frame at `path`, pushing others along. */
export function withBorderMoved(root: Frame, path: Path, rules: Rules, distance: number): Frame {
  const { axis } = rules;
  const parent = parentAt(root, path);
  if (!parent) return root;
  const { children } = parent;
  const outer = path.slice(0, -1);
  const next = path[path.length - 1] + 1;
  if (parent.axis !== axis || next === children.length) {
    return withBorderMoved(root, outer, rules, distance);
  }
  const [before, after] = [children.slice(0, next), children.slice(next)]
    .map((frames) => joined(axis, frames));
  const slack = (frame: Frame): number => frame[axis] - smallest(frame, rules);
  const moved = Math.max(-slack(before), Math.min(distance, slack(after)));
  const loose = { ...rules, keepsSize: (): boolean => false };
  const halves = [
    stretched(before, before[axis] + moved, loose, "end"),
    stretched(after, after[axis] - moved, loose, "start"),
  ];
  return replaceAt(root, outer, joined(axis, halves));
}
