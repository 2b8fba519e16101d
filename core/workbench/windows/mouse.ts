/** The mouse on the borders of windows, and on the tab line. */
import type { Mouse } from "../../engine/action.ts";
import { stateField } from "../../engine/field.ts";
import type { State, Transition } from "../../engine/state.ts";
import { later, runKeys } from "../../engine/tasks.ts";
import { ESC } from "../../engine/keys/key.ts";
import { hasStatusLine } from "../../layout/layout.ts";
import { tabLabels } from "../../layout/tab_line.ts";
import { setFrame } from "../../layout/windows/arrange.ts";
import { closeTabPage } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { type Axis, pathTo } from "../../engine/window/frame.ts";
import { fittedFrame, rulesFor } from "../../layout/windows/page_frame.ts";
import { findWindow, pages, tabLineHeight, windowAt } from "../../engine/window/pages.ts";
import { withBorderMoved } from "../../layout/windows/sizing.ts";
import { goToTabPage } from "./tab_commands.ts";
import type { Window } from "../../engine/window/window.ts";

/** A window's status line, or the separator to its right. */
interface Border {
  readonly window: number;
  readonly axis: Axis;
  readonly moved: boolean;
}

const held = stateField<Border | undefined>(undefined);

export function handleMouse(state: State, mouse: Mouse): State | undefined {
  const border = held.get(state);
  if (border && mouse.action === "drag") return drag(state, border, mouse);
  if (border && mouse.action === "release") return release(held.set(state, undefined), border);
  if (mouse.action !== "press" || state.commandLine) return undefined;
  if (mouse.row < tabLineHeight(state)) return pressTabLine(state, mouse);
  const window = windowAt(state, mouse.row, mouse.column);
  const axis = window && borderAt(state, window, mouse);
  if (!window || !axis || mouse.button !== "left") return undefined;
  return held.set(state, { window: window.id, axis, moved: false });
}

function borderAt(state: State, window: Window, { row, column }: Mouse): Axis | undefined {
  const { rect } = window;
  if (column === rect.column + rect.width) return "width";
  return row === rect.row + rect.height - 1 && hasStatusLine(state, window) ? "height" : undefined;
}

function drag(state: State, border: Border, { row, column }: Mouse): State {
  const window = findWindow(state, border.window);
  if (window?.tab !== state.window.tab) return state;
  const { rect } = window;
  const distance = border.axis === "height"
    ? row - (rect.row + rect.height - 1)
    : column - (rect.column + rect.width);
  const root = fittedFrame(state);
  const frame = withBorderMoved(
    root,
    pathTo(root, window.id),
    rulesFor(state, border.axis),
    distance,
  );
  return setFrame(held.set(state, { ...border, moved: true }), frame);
}

/** A click on a status line that drags nothing goes to that window. */
function release(state: State, { window, axis, moved }: Border): State {
  if (moved || axis === "width" || !findWindow(state, window)) return state;
  return afterTyping(state, (state) => focusWindow(state, window));
}

function pressTabLine(state: State, { column, button }: Mouse): State {
  const tab = tabLabels(state).find(({ from, to }) => column >= from && column < to)?.window.tab;
  if (tab === undefined) return state;
  const closes = button === "middle" && pages.get(state).length > 1;
  return afterTyping(state, (state) => (closes ? closeTabPage : goToTabPage)(state, tab));
}

/** Insert and Visual mode end as Esc ends them, so that their marks and `.` are right. */
function afterTyping(state: State, next: Transition): State {
  const cleared = { ...state, pending: [] };
  return state.mode.kind === "normal" ? next(cleared) : runKeys(later(cleared, next), [ESC], false);
}
