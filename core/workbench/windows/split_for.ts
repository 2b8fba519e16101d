import type { State, Transition } from "../../engine/state.ts";
import { attempt, fail } from "../../engine/tasks.ts";
import { closeWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { type NewWindow, splitWindow } from "../../layout/windows/split.ts";

/** Opens a window for `open` to show something in. If that fails, the window goes again. */
export function splitFor(before: State, how: NewWindow, open: Transition): State {
  const split = splitWindow(before, how);
  return attempt(split, open, (state, failed) => {
    if (!failed) return state;
    const unused = state.window.id === split.window.id && state.buffer.id === before.buffer.id;
    return fail(unused ? focusWindow(closeWindow(state), before.window.id) : state);
  });
}
