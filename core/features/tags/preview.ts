/** The preview window (`:help preview-window`). */
import { UserError } from "../../base/user_error.ts";
import type { OptionChange } from "../../engine/events.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure } from "../../engine/tasks.ts";
import { findWindow } from "../../engine/window/pages.ts";
import { visibleWindows, type Window } from "../../engine/window/window.ts";
import { followCursor } from "../../layout/reveal.ts";
import { closeWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { placing, splitWindow } from "../../layout/windows/split.ts";
import { closing, forceOf } from "../../workbench/files/leave.ts";
import { setWindowOptions } from "../../workbench/windows/scroll_bind.ts";

export function previewWindow(state: State): Window | undefined {
  return visibleWindows(state).find(({ options }) => options.previewwindow);
}

/** Runs `show` in the preview window, which is opened if need be, and comes back. */
export function inPreview(state: State, show: Transition, height?: number): State {
  const home = state.window.id;
  const open = previewWindow(state);
  const size = height ?? (placing.get(state).vertical ? undefined : state.options.previewheight);
  if (open) state = focusWindow(state, open.id);
  else {
    state = splitWindow(state, {
      size: size && Math.min(size, Math.max(1, state.world.rows - 6)),
      fixed: true,
    });
    const own = { previewwindow: true, scrollbind: false, cursorbind: false };
    state = setWindowOptions(state, state.window.id, own);
  }
  return ensure(
    state,
    show,
    (state) => findWindow(state, home) ? focusWindow(followCursor(state), home) : state,
  );
}

export function closePreview(state: State, bang: boolean): State {
  const id = previewWindow(state)?.id;
  if (id === undefined) return state;
  return closing(state, [id], forceOf(bang, "hide"), (state) => closeWindow(state, id));
}

export function goToPreview(state: State): State {
  const window = previewWindow(state);
  if (!window) throw new UserError("There is no preview window", 441);
  return focusWindow(state, window.id);
}

export function checkOnePreview(state: State, { name }: OptionChange): State {
  if (name !== "previewwindow") return state;
  if (visibleWindows(state).filter(({ options }) => options.previewwindow).length < 2) return state;
  throw new UserError("A preview window already exists", 590);
}
