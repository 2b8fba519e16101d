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
import { type DiffView, diffViewOf } from "./diff_windows.ts";
import { type Group, heightOf } from "./group.ts";
import { countUntil, sizeOf } from "./hunks.ts";

interface Level {
  readonly group: Group;
  readonly windows: readonly Window[];
}

/** How the windows were left when they were last brought level. */
export const level = stateField<Level | undefined>(undefined);

function comparedWindows(state: State): Window[] {
  return visibleWindows(state).filter((window) => diffViewOf(state, window));
}

export function bindWindows(state: State): State {
  if (!state.window.options.diff && !level.get(state)) return state;
  const windows = comparedWindows(state);
  const group = windows[0] && diffViewOf(state, windows[0])?.group;
  if (!group) return level.set(state, undefined);
  const old = level.get(state);
  const known = old?.group === group ? old.windows : [];
  const moved = windows.filter((window) => !known.includes(window));
  // The wheel scrolls a window that does not have the focus.
  const leader = moved.find(({ id }) => id === state.window.id) ?? moved[0];
  if (!leader) return state;
  state = inWindow(state, leader.id, (state) => windows.reduce(follow, followCursor(state)));
  return level.set(state, { group, windows: comparedWindows(state) });
}

/** Brings `other` level with the focused window. */
function follow(state: State, other: Window): State {
  const { window } = state;
  const [view, otherView] = [diffViewOf(state, window), diffViewOf(state, other)];
  if (other.id === window.id || !view || !otherView) return state;
  const isTwin = view.side === otherView.side;
  if (window.options.cursorbind && other.options.cursorbind) {
    const line = cursorLine(state);
    const beside = isTwin ? line : placeBeside(view, otherView.side, line, Infinity).top;
    state = bindCursor(state, other.id, beside);
  }
  if (!window.options.scrollbind || !other.options.scrollbind) return state;
  const { scroll } = new Layout(state);
  const beside = isTwin
    ? scroll
    : { ...scroll, ...placeBeside(view, otherView.side, scroll.top, scroll.skip) };
  return inWindow(state, other.id, (state) => withScroll(state, withinText(state, beside)));
}

/** The row of another side that stands beside the one `skip` rows into a line and its fillers. */
function placeBeside(
  { group: { blocks, settings }, side }: DiffView,
  otherSide: number,
  line: number,
  skip: number,
): Pick<Scroll, "top" | "skip"> {
  const block = blocks[countUntil(blocks, (block) => block[side].from > line) - 1];
  if (!block) return { top: line, skip: 0 };
  const [own, other] = [block[side], block[otherSide]];
  if (line > own.to) return { top: other.to + line - own.to, skip: 0 };
  const filler = line === own.to ? heightOf(block) - sizeOf(own) : 0;
  const row = line - own.from + (settings.filler ? Math.min(skip, filler) : filler);
  const top = Math.min(other.from + row, other.to);
  return { top, skip: settings.filler ? other.from + row - top : 0 };
}

/** The rows after the last line cannot be scrolled through: that line stays at the top. */
function withinText(state: State, scroll: Scroll): Scroll {
  const top = lastLine(state.buffer.text);
  return scroll.top <= top ? scroll : { ...scroll, top, skip: new Layout(state).filler(top) };
}
