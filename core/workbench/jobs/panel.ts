/** The windows in which programs show themselves. */
import { bufferOf, showBuffer } from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import { currentPage } from "../../engine/window/pages.ts";
import { visibleWindows, type Window } from "../../engine/window/window.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { type NewWindow, splitWindow } from "../../layout/windows/split.ts";

export const PLAIN_WINDOW = {
  number: false,
  relativenumber: false,
  cursorline: false,
  list: false,
  signcolumn: "no",
};

/** Across the bottom, a third of the screen high. */
export function bottomPanel({ world }: State): NewWindow {
  return { side: "after", full: true, size: Math.max(3, Math.floor(world.rows / 3)), fixed: true };
}

export function windowShowing(state: State, buffer: number): Window | undefined {
  return visibleWindows(state).find((window) => window.buffer === buffer);
}

/** Shows a log at the bottom, in place of any other log, and leaves the focus where it is. */
export function showLog(state: State, buffer: number, how: NewWindow = bottomPanel(state)): State {
  if (windowShowing(state, buffer)) return state;
  const other = visibleWindows(state).find((window) =>
    bufferOf(state, window).driver?.name === "output"
  );
  if (other) return inWindow(state, other.id, (state) => showBuffer(state, buffer));
  return {
    ...focusWindow(splitWindow(state, { ...how, buffer }), state.window.id),
    mode: state.mode,
  };
}

/** Goes to a window in which a file can be opened without pushing a panel out. */
export function toEditingWindow(state: State): State {
  if (!state.buffer.driver) return state;
  const windows = visibleWindows(state).filter((window) => !bufferOf(state, window).driver);
  const window = windows.find(({ id }) => id === currentPage(state).previous) ?? windows.at(0);
  return window ? focusWindow(state, window.id) : splitWindow(state, { side: "before" });
}
