/** Fits a tab page's frame to the screen. */
import type { State } from "../../engine/state.ts";
import { type Axis, type Frame, type Size } from "../../engine/window/frame.ts";
import {
  commandHeight,
  currentPage,
  type Page,
  tabLineHeight,
  windowById,
} from "../../engine/window/pages.ts";
import { type Rules, scaled, smallest } from "./sizing.ts";

/** The room for a page's root frame. */
export function screenSize(state: State): Size {
  const { rows, columns } = state.world;
  return {
    height: Math.max(1, rows - commandHeight(state) - tabLineHeight(state)),
    width: columns + 1,
  };
}

export function rulesFor(state: State, axis: Axis): Rules {
  const option = axis === "height" ? "winfixheight" : "winfixwidth";
  const least = state.options[axis === "height" ? "winminheight" : "winminwidth"] + 1;
  return { axis, least, keepsSize: (id) => windowById(state, id).options[option] };
}

/** A page's frame at the size of the screen, or larger if its windows cannot fit. */
export function fittedFrame(state: State, page: Page = currentPage(state)): Frame {
  const size = screenSize(state);
  const fit = (frame: Frame, axis: Axis): Frame => {
    const rules = rulesFor(state, axis);
    return scaled(frame, Math.max(size[axis], smallest(frame, rules)), rules);
  };
  return fit(fit(page.frame, "height"), "width");
}
