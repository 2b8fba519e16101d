/** Which window lies where, seen from the focused one. */
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { columnAt } from "../../base/text/columns.ts";
import { Layout } from "../../layout/layout.ts";
import { rowsUpTo } from "../../layout/placement.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { type Axis, rectsOf } from "../../engine/window/frame.ts";
import { fittedFrame } from "../../layout/windows/page_frame.ts";
import { currentPage, findWindow, windowOrder } from "../../engine/window/pages.ts";
import type { Rect } from "../../engine/window/window.ts";

/** The first cell of a rectangle on an axis, and the one past its border. */
function span({ row, column, height, width }: Rect, axis: Axis): [number, number] {
  return axis === "height" ? [row, row + height] : [column, column + width + 1];
}

/** How far into its window the cursor shows. */
function cursorOffset(state: State, axis: Axis): number {
  const layout = new Layout(state);
  const { text, window, tabstop, width, scroll, cursorLine } = layout;
  if (axis === "height") return rowsUpTo(layout, scroll.top, cursorLine, layout.height);
  const column = columnAt(text, window.cursor, tabstop) - scroll.left;
  return window.rect.width - width + column % Math.max(1, width);
}

/** Of several neighbours on that side, the one beside the cursor is taken. */
export function neighbourOf(state: State, axis: Axis, steps: number): number {
  const across = axis === "height" ? "width" : "height";
  const rects = rectsOf(fittedFrame(state), 0, 0);
  let here = rects.find(([id]) => id === state.window.id);
  if (!here) return state.window.id;
  const [start, end] = span(here[1], across);
  const level = Math.max(start, Math.min(start + cursorOffset(state, across), end - 1));
  const inLine = rects
    .filter(([, rect]) => span(rect, across)[0] <= level && level < span(rect, across)[1]);
  here = inLine[Math.max(0, Math.min(inLine.indexOf(here) + steps, inLine.length - 1))];
  return here[0];
}

export function focusNeighbour(state: State, axis: Axis, steps: number): State {
  return focusWindow(state, neighbourOf(state, axis, steps));
}

/** The id of the window with that number, or of the last one. */
export function windowNumbered(state: State, number: number): number {
  const order = windowOrder(state);
  return order[Math.max(1, Math.min(number, order.length)) - 1];
}

export function focusNext(state: State, step: -1 | 1): State {
  const order = windowOrder(state);
  if (order.length === 1) return fail(state);
  const next = (order.indexOf(state.window.id) + step + order.length) % order.length;
  return focusWindow(state, order[next]);
}

export function focusPrevious(state: State): State {
  const previous = findWindow(state, currentPage(state).previous);
  return previous ? focusWindow(state, previous.id) : fail(state);
}
