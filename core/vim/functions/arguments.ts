/** How scripts name windows, and lines of text. */
import { toInteger, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { asSeen, bufferOf } from "../../engine/buffer/buffer_list.ts";
import { NORMAL, type State } from "../../engine/state.ts";
import { windowsIn } from "../../engine/window/frame.ts";
import { findWindow, FIRST_SCRIPT_ID, pages, scriptId } from "../../engine/window/pages.ts";
import type { Window } from "../../engine/window/window.ts";

export function windowWithId(state: State, id: Value): Window | undefined {
  const given = toInteger(id);
  return given === scriptId(state.window.id) || given >= FIRST_SCRIPT_ID
    ? findWindow(state, given - scriptId(0))
    : undefined;
}

/**
 * The ids of a tab page's windows, in the order of their numbers. Tab page 0 is the current one. The
 * window that stands in for a hidden buffer counts as its last (`:help aucmd_win`).
 */
export function windowsOn(state: State, tab: number): number[] {
  const page = pages.get(state)[(tab || state.window.tab) - 1];
  const standsIn = (tab || state.window.tab) === state.window.tab && asSeen(state) !== state;
  return page ? [...windowsIn(page.frame), ...standsIn ? [state.window.id] : []] : [];
}

/** By its id, or its number on a tab page. 0 and nothing mean the current one. */
export function windowArgument(state: State, which: Value = 0, tab: Value = 0): Window | undefined {
  const [number, page] = [toInteger(which), toInteger(tab) || state.window.tab];
  if (number >= scriptId(0)) return windowWithId(state, number);
  if (number === 0 && page === state.window.tab) return state.window;
  const id = number === 0 ? pages.get(state)[page - 1]?.focus : windowsOn(state, page)[number - 1];
  return findWindow(state, id);
}

/** The state as it looks from a window. It is for reading only. */
export function seenFrom(state: State, window: Window): State {
  if (window === state.window) return state;
  const otherBuffers = state.otherBuffers.set(state.buffer.id, state.buffer);
  const otherWindows = state.otherWindows.delete(window.id).set(state.window.id, state.window);
  return {
    ...state,
    window,
    buffer: bufferOf(state, window),
    otherBuffers,
    otherWindows,
    mode: NORMAL,
  };
}

/** A line of a buffer holds a NUL where a script's string has a line feed (`:help NL-used-for-Nul`). */
export function toScriptLine(line: string): string {
  return line.includes("\0") ? line.replaceAll("\0", "\n") : line;
}

/** One line, or a list of them, as a buffer would hold them. */
export function linesArgument(value: Value): string[] {
  return (value instanceof List ? value.items : [value])
    .map((item) => toText(item).replaceAll("\n", "\0"));
}
