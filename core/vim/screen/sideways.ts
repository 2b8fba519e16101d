/** The commands that scroll sideways, where lines do not wrap (`:help scroll-horizontal`). */
import type { State } from "../../engine/state.ts";
import type { Binding, Input, KeyTable } from "../../engine/keys/entry.ts";
import { columnAt, widthAt } from "../../base/text/columns.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, isLineStart, onCharacter } from "../../base/text/lines.ts";
import { cursorColumn, offsetAtColumn } from "../../layout/goal.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import type { Layout } from "../../layout/layout.ts";
import { withScroll } from "../../layout/reveal.ts";
import { scrolling } from "./scrolling.ts";
import { closedFoldAt } from "../../layout/folds.ts";

/** Shows the columns from `wanted` on, and takes the cursor to the nearest whole character there. */
export function scrollSideways(state: State, layout: Layout, wanted: number): State {
  const { text, tabstop } = layout;
  const left = Math.max(0, wanted);
  if (layout.wraps || left === layout.scroll.left) return state;
  const right = left + layout.width - 1;
  const margin = state.window.options.sidescrolloff;
  const line = text.lineAt(state.window.cursor);
  const column = cursorColumn(state);
  let cursor = state.window.cursor;
  if (column > right - margin) cursor = offsetAtColumn(state, line, right - margin);
  else if (column < left + margin) cursor = offsetAtColumn(state, line, left + margin);
  const start = columnAt(text, cursor, tabstop);
  if (start + widthAt(text, cursor, start, tabstop) - 1 > right) {
    if (!isLineStart(text, cursor)) cursor = previousGrapheme(text, cursor);
  } else if (start < left) {
    const next = isLineEnd(text, cursor) ? cursor : onCharacter(text, nextGrapheme(text, cursor));
    // A line too short to reach the window holds the view back.
    if (next === cursor) return withLeft(moved(state, cursor), start);
    cursor = next;
  }
  return withLeft(moved(state, cursor), left);
}

function moved(state: State, cursor: number): State {
  return cursor === state.window.cursor ? state : moveCursor(state, cursor);
}

function withLeft(state: State, left: number): State {
  return withScroll(state, { ...state.window.scroll, left });
}

function by(help: string, step: (layout: Layout) => number, aliases?: readonly string[]): Binding {
  const scroll = (state: State, layout: Layout, { count }: Input): State =>
    scrollSideways(state, layout, layout.scroll.left + count * step(layout));
  return scrolling(help, scroll, aliases);
}

function cursorToEdge(edge: "left" | "right"): (state: State, layout: Layout) => State {
  return (state: State, { text, tabstop, width, wraps }: Layout): State => {
    if (wraps) return state;
    if (closedFoldAt(state, cursorLine(state))) return withLeft(state, 0);
    const { cursor } = state.window;
    const start = columnAt(text, cursor, tabstop);
    const margin = state.window.options.sidescrolloff;
    const end = start + widthAt(text, cursor, start, tabstop);
    return withLeft(state, Math.max(0, edge === "left" ? start - margin : end + margin - width));
  };
}

export const sidewaysKeys: KeyTable = {
  zl: by("Scroll a column right", (): number => 1, ["z<Right>"]),
  zh: by("Scroll a column left", (): number => -1, ["z<Left>"]),
  zL: by("Scroll half a window right", ({ window }: Layout): number => window.rect.width >> 1),
  zH: by("Scroll half a window left", ({ window }: Layout): number => -(window.rect.width >> 1)),
  zs: scrolling("This column to the left edge", cursorToEdge("left")),
  ze: scrolling("This column to the right edge", cursorToEdge("right")),
};
