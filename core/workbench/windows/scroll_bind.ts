/** 'scrollbind' and 'cursorbind'. Diff windows are bound to each other by core/diff/binding.ts. */
import { asSeen, bufferOf } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { WindowOptions } from "../../engine/options/table.ts";
import { clampLine, lastLine } from "../../base/text/lines.ts";
import { Layout } from "../../layout/layout.ts";
import { followCursor } from "../../layout/reveal.ts";
import { scrollLines } from "../../vim/screen/scrolling.ts";
import { goalColumn, offsetAtColumn } from "../../layout/goal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { findWindow } from "../../engine/window/pages.ts";
import {
  cursorLine,
  moveCursor,
  updateWindow,
  visibleWindows,
  type Window,
} from "../../engine/window/window.ts";

/** The focused window when the others last followed it, if it is bound. */
export const leader = stateField<Window | undefined>(undefined);

/** Scrolls the other bound windows by as many lines as the focused one has, and moves their cursors. */
export function scrollAlong(state: State): State {
  const { scrollbind, cursorbind } = state.window.options;
  if (!scrollbind && !cursorbind) return leader.set(state, undefined);
  const old = leader.get(state);
  if (old === state.window || asSeen(state) !== state) return state;
  state = followCursor(state);
  const { id, buffer, scroll, options } = state.window;
  const goesOn = old?.id === id && old.buffer === buffer && old.options.scrollbind;
  const lines = goesOn && scrollbind ? scroll.top - old.scroll.top : 0;
  for (const other of visibleWindows(state)) {
    if (other.id === id || (options.diff && other.options.diff)) continue;
    if (lines !== 0 && other.options.scrollbind) {
      state = inWindow(state, other.id, (state) => scrollLines(state, new Layout(state), lines));
    }
    if (cursorbind && other.options.cursorbind) {
      state = bindCursor(state, other.id, cursorLine(state));
    }
  }
  return leader.set(state, state.window);
}

/** Puts the cursor of window `id` on a line, in the column of the focused window's cursor. */
export function bindCursor(state: State, id: number, line: number): State {
  const column = goalColumn(state);
  const { goal } = state.window;
  return inWindow(state, id, (state) => {
    const offset = offsetAtColumn(state, clampLine(state.buffer.text, line), column);
    return moveCursor(state, offset, goal);
  });
}

/** Changes the options of a window, if it is still open, without running any hook. */
export function setWindowOptions(state: State, id: number, changes: Partial<WindowOptions>): State {
  const window = findWindow(state, id);
  if (!window) return state;
  const options = { ...window.options, ...changes };
  return inWindow(state, id, (state) => updateWindow(state, { options }));
}

/** `:syncbind` */
export function alignBound(state: State): State {
  const bound = visibleWindows(state).filter(({ options }) => options.scrollbind);
  const ends = bound.map((window) => lastLine(bufferOf(state, window).text));
  const top = state.window.options.scrollbind ? Math.min(state.window.scroll.top, ...ends) : 0;
  const align = (state: State): State =>
    scrollLines(state, new Layout(state), top - state.window.scroll.top);
  return leader.set(bound.reduce((state, { id }) => inWindow(state, id, align), state), undefined);
}
