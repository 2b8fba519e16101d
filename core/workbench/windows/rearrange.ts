/** Moves windows about on their tab page. */
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { setFrame } from "../../layout/windows/arrange.ts";
import { closeWindow, withoutWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import {
  type Axis,
  isLeaf,
  joined,
  parentAt,
  pathTo,
  replaceAt,
} from "../../engine/window/frame.ts";
import { fittedFrame, rulesFor } from "../../layout/windows/page_frame.ts";
import { windowOrder } from "../../engine/window/pages.ts";
import { equalizeBothWays, makeRoomForFocus } from "../../layout/windows/resize.ts";
import { checkRoom, openTabPage, withWindow } from "../../layout/windows/split.ts";

/** Ctrl-W H, J, K and L. */
export function moveToEdge(state: State, axis: Axis, side: "before" | "after"): State {
  return moveBeside(state, state.window.id, undefined, axis, side);
}

/** Without a `target`, the window goes beside all the others. */
export function moveBeside(
  state: State,
  id: number,
  target: number | undefined,
  axis: Axis,
  side: "before" | "after",
): State {
  const removal = withoutWindow(state, fittedFrame(state), id);
  if (!removal) return fail(state);
  const path = target === undefined ? [] : pathTo(removal.frame, target);
  const frame = withWindow(removal.frame, path, { window: id, side }, rulesFor(state, axis));
  checkRoom(state, frame);
  const moved = setFrame(state, frame);
  return makeRoomForFocus(state.options.equalalways ? equalizeBothWays(moved) : moved);
}

/** Rotates the windows of the focused one's row or column. Each keeps its size. */
export function rotateWindows(state: State, steps: number): State {
  const root = fittedFrame(state);
  const path = pathTo(root, state.window.id);
  const parent = parentAt(root, path);
  if (!parent) return fail(state);
  const { axis, children } = parent;
  if (!children.every(isLeaf)) {
    throw new UserError("Cannot rotate when another window is split", 443);
  }
  const cut = -steps % children.length;
  const rotated = joined(axis, [...children.slice(cut), ...children.slice(0, cut)]);
  return setFrame(state, replaceAt(root, path.slice(0, -1), rotated));
}

/** Swaps with the next window in the row or column, or the one at `place`. The other gets the focus. */
export function exchangeWindows(state: State, place: number | undefined): State {
  const root = fittedFrame(state);
  const path = pathTo(root, state.window.id);
  const children = parentAt(root, path)?.children ?? [];
  const own = path[path.length - 1];
  const index = place !== undefined ? place - 1 : own + 1 < children.length ? own + 1 : own - 1;
  const other = children[index];
  if (!other || !isLeaf(other)) return fail(state);
  const swapped = replaceAt(replaceAt(root, path, other), path.with(-1, index), children[own]);
  return focusWindow(setFrame(state, swapped), other.window);
}

export function moveToNewTabPage(state: State): State {
  if (windowOrder(state).length === 1) return tell(state, "Already only one window");
  return closeWindow(openTabPage(state), state.window.id);
}
