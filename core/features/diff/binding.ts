/** Keeps the windows of a comparison level, and their cursors side by side. */
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { lastLine } from "../../base/text/lines.ts";
import { Layout } from "../../layout/layout.ts";
import { followCursor, withScroll } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { bindCursor } from "../../workbench/windows/scroll_bind.ts";
import {
  cursorLine,
  type Scroll,
  visibleWindows,
  type Window,
} from "../../engine/window/window.ts";
import type { Comparison } from "./comparison.ts";
import { type DiffView, diffViewOf } from "./diff_windows.ts";
import { hunkAbove, lineBeside, opposite, sizeOf } from "./hunks.ts";

interface Level {
  readonly comparison: Comparison;
  readonly windows: readonly Window[];
}

/** How the windows were left when they were last brought level. */
const level = stateField<Level | undefined>(undefined);

function comparedWindows(state: State): Window[] {
  return visibleWindows(state).filter((window) => diffViewOf(state, window));
}

export function bindWindows(state: State): State {
  if (!state.window.options.diff && !level.get(state)) return state;
  const windows = comparedWindows(state);
  const comparison = windows[0] && diffViewOf(state, windows[0])?.comparison;
  if (!comparison) return level.set(state, undefined);
  const old = level.get(state);
  const known = old?.comparison === comparison ? old.windows : [];
  const moved = windows.filter((window) => !known.includes(window));
  // The wheel scrolls a window that does not have the focus.
  const leader = moved.find(({ id }) => id === state.window.id) ?? moved[0];
  if (!leader) return state;
  state = inWindow(state, leader.id, (state) => windows.reduce(follow, followCursor(state)));
  return level.set(state, { comparison, windows: comparedWindows(state) });
}

/** Brings `other` level with the focused window. */
function follow(state: State, other: Window): State {
  const { window } = state;
  const [view, otherView] = [diffViewOf(state, window), diffViewOf(state, other)];
  if (other.id === window.id || !view || !otherView) return state;
  const isTwin = view.side === otherView.side;
  if (window.options.cursorbind && other.options.cursorbind) {
    const line = cursorLine(state);
    const beside = isTwin ? line : lineBeside(view.comparison.hunks, view.side, line);
    state = bindCursor(state, other.id, beside);
  }
  if (!window.options.scrollbind || !other.options.scrollbind) return state;
  const { scroll } = new Layout(state);
  const beside = isTwin ? scroll : scrollBeside(view, scroll);
  return inWindow(state, other.id, (state) => withScroll(state, withinText(state, beside)));
}

/** The scroll position of the other side at which the top rows match. */
function scrollBeside({ comparison: { hunks }, side }: DiffView, scroll: Scroll): Scroll {
  const { top, skip, left } = scroll;
  const hunk = hunkAbove(hunks, side, top);
  if (!hunk || top > hunk[side].to) return { top: lineBeside(hunks, side, top), skip: 0, left };
  const [own, other] = [hunk[side], hunk[opposite(side)]];
  const filler = top === own.to ? Math.max(0, sizeOf(other) - sizeOf(own)) : 0;
  const row = top - own.from + Math.min(skip, filler);
  const line = Math.min(other.from + row, other.to);
  return { top: line, skip: other.from + row - line, left };
}

/** The rows after the last line cannot be scrolled through: that line stays at the top. */
function withinText(state: State, scroll: Scroll): Scroll {
  const top = lastLine(state.buffer.text);
  return scroll.top <= top ? scroll : { ...scroll, top, skip: new Layout(state).filler(top) };
}
