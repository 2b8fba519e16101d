/**
 * A window option that is set locally belongs to the buffer: it covers the window's own value while
 * that buffer shows (`:help local-options`).
 */
import type { State } from "../state.ts";
import type { Window } from "../window/window.ts";
import type { OptionValue } from "./option.ts";
import type { WindowOptions } from "./table.ts";

type Values = Partial<WindowOptions>;

/** These describe the window's place among the others, whatever it shows. */
const OF_THE_LAYOUT: readonly string[] = [
  "diff",
  "cursorbind",
  "previewwindow",
  "scrollbind",
  "scroll",
  "winfixheight",
  "winfixwidth",
];

/** `window` with `values` until it shows another buffer. */
export function cover(window: Window, values: Values): Window {
  const own = Object.entries(window.options).filter(([name]) => name in values);
  const covered = { ...Object.fromEntries(own), ...window.covered };
  return { ...window, options: { ...window.options, ...values }, covered };
}

/** `window` with its own values again. */
export function uncover(window: Window): Window {
  return { ...window, options: { ...window.options, ...window.covered }, covered: {} };
}

/** Gives `values` to the focused window, and to each that shows its buffer later. */
export function setForBuffer(state: State, values: Values): State {
  const windowOptions = { ...state.buffer.windowOptions, ...values };
  return {
    ...state,
    buffer: { ...state.buffer, windowOptions },
    window: cover(state.window, values),
  };
}

/** `:setlocal` of a window option, or `:set`, which gives the window itself the value too. */
export function setInWindow(
  state: State,
  name: string,
  value: Values[keyof Values],
  reach: "both" | "local",
): State {
  const values = { [name]: value };
  if (reach === "local" && !OF_THE_LAYOUT.includes(name)) return setForBuffer(state, values);
  if (name in state.buffer.windowOptions) state = setForBuffer(state, values);
  const { window } = state;
  const covered = name in window.covered ? { ...window.covered, ...values } : window.covered;
  return { ...state, window: { ...window, options: { ...window.options, ...values }, covered } };
}

/** Gives `value` to each window whose own value is `old`. What a buffer asks for still covers it. */
export function shareInWindows(
  state: State,
  name: string,
  old: OptionValue,
  value: OptionValue,
): State {
  const follow = (window: Window): Window => {
    const holder = name in window.covered ? "covered" : "options";
    if (window[holder][name as keyof Values] !== old) return window;
    return { ...window, [holder]: { ...window[holder], [name]: value } };
  };
  const otherWindows = state.otherWindows.values()
    .reduce((all, window) => all.set(window.id, follow(window)), state.otherWindows);
  return { ...state, window: follow(state.window), otherWindows };
}
