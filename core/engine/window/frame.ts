/** How a tab page is divided: a tree whose leaves are windows. */
import type { Rect } from "./window.ts";

export type Axis = "height" | "width";

/**
 * A frame's size counts the status line below each window and the separator to its right, even at
 * the edge of the screen, so that both axes work alike.
 */
export type Size = Readonly<Record<Axis, number>>;

interface Leaf extends Size {
  readonly window: number;
}

/** Two or more frames in a line along `axis`. None of them is a split along the same axis. */
export interface Split extends Size {
  readonly axis: Axis;
  readonly children: readonly Frame[];
}

export type Frame = Leaf | Split;

/** The indexes that lead from the root to a frame. */
export type Path = readonly number[];

export function isLeaf(frame: Frame): frame is Leaf {
  return "window" in frame;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** From the top left to the bottom right, as Vim numbers them. */
export function windowsIn(frame: Frame): number[] {
  return isLeaf(frame) ? [frame.window] : frame.children.flatMap(windowsIn);
}

/** The most windows that a line along `axis` can cross. */
export function depthOf(frame: Frame, axis: Axis): number {
  if (isLeaf(frame)) return 1;
  const depths = frame.children.map((child) => depthOf(child, axis));
  return frame.axis === axis ? sum(depths) : Math.max(...depths);
}

export function pathTo(frame: Frame, window: number): Path {
  if (isLeaf(frame)) return [];
  const index = frame.children.findIndex((child) => windowsIn(child).includes(window));
  if (index < 0) throw new Error(`Window ${window} is not on this tab page`);
  return [index, ...pathTo(frame.children[index], window)];
}

export function frameAt(root: Frame, path: Path): Frame {
  return path.reduce((frame, index) => isLeaf(frame) ? frame : frame.children[index], root);
}

/** The split that holds the frame at `path`, unless that is the root. */
export function parentAt(root: Frame, path: Path): Split | undefined {
  const parent = frameAt(root, path.slice(0, -1));
  return path.length === 0 || isLeaf(parent) ? undefined : parent;
}

/** Joins frames along an axis, dissolving splits that would be pointless. */
export function joined(axis: Axis, frames: readonly Frame[]): Frame {
  const children = frames.flatMap((frame) =>
    !isLeaf(frame) && frame.axis === axis ? frame.children : [frame]
  );
  if (children.length === 1) return children[0];
  const { height, width } = children[0];
  return { height, width, [axis]: sum(children.map((child) => child[axis])), axis, children };
}

export function replaceAt(root: Frame, path: Path, frame: Frame): Frame {
  if (path.length === 0 || isLeaf(root)) return frame;
  const child = replaceAt(root.children[path[0]], path.slice(1), frame);
  return joined(root.axis, root.children.with(path[0], child));
}

/** Where each window is, when the frame's top left corner is at that cell. */
export function rectsOf(frame: Frame, row: number, column: number): [number, Rect][] {
  if (isLeaf(frame)) {
    return [[frame.window, { row, column, height: frame.height, width: frame.width - 1 }]];
  }
  return frame.children.flatMap((child) => {
    const rects = rectsOf(child, row, column);
    if (frame.axis === "height") row += child.height;
    else column += child.width;
    return rects;
  });
}
