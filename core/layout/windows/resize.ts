import type { State } from "../../engine/state.ts";
import { hasStatusLine } from "../layout.ts";
import { setFrame } from "./arrange.ts";
import { type Axis, pathTo } from "../../engine/window/frame.ts";
import { fittedFrame, rulesFor } from "./page_frame.ts";
import { pages } from "../../engine/window/pages.ts";
import { equalized, resizedAt } from "./sizing.ts";

/** The focused window's rows of text, or its columns. */
export function windowSize(state: State, axis: Axis): number {
  const border = axis === "height" && hasStatusLine(state, state.window) ? 1 : 0;
  return state.window.rect[axis] - border;
}

/** Gives the focused window that many rows of text or columns, or as many as there is room for. */
export function resizeWindow(state: State, axis: Axis, size: number, least = 1): State {
  const root = fittedFrame(state);
  const path = pathTo(root, state.window.id);
  const border = axis === "width" || hasStatusLine(state, state.window) ? 1 : 0;
  return setFrame(
    state,
    resizedAt(root, path, Math.max(least, size) + border, rulesFor(state, axis)),
  );
}

/** With `nearby`, the rows and columns that lack the focus keep their division. */
export function equalizeWindows(
  state: State,
  axis: Axis,
  tab: number = state.window.tab,
  nearby = false,
): State {
  const page = pages.get(state)[tab - 1];
  const size = state.options[axis === "height" ? "winheight" : "winwidth"] + 1;
  const focus = { window: page.focus, size };
  const lacking = Number(axis === "height" && state.options.laststatus === 0);
  const frame = equalized(fittedFrame(state, page), rulesFor(state, axis), focus, {
    lacking,
    nearby,
  });
  return setFrame(state, frame, tab);
}

/** Whether 'equalalways' holds in that direction. */
export function staysEqual({ options: { equalalways, eadirection } }: State, axis: Axis): boolean {
  return equalalways && eadirection !== (axis === "height" ? "hor" : "ver");
}

export function equalizeBothWays(state: State): State {
  return equalizeWindows(equalizeWindows(state, "height"), "width");
}

/** Grows the focused window to 'winheight' and 'winwidth', unless its size is fixed. */
export function makeRoomForFocus(state: State): State {
  const { options: { winheight, winwidth }, window: { options } } = state;
  const grow = (state: State, axis: Axis, least: number): State =>
    windowSize(state, axis) < least ? resizeWindow(state, axis, least) : state;
  const taller = options.winfixheight ? state : grow(state, "height", winheight);
  return options.winfixwidth ? taller : grow(taller, "width", winwidth);
}
