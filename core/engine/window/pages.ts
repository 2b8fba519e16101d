import type { Counts } from "../command.ts";
import { stateField } from "../field.ts";
import type { State } from "../state.ts";
import { type Frame, windowsIn } from "./frame.ts";
import { type LocalFolder, visibleWindows, type Window } from "./window.ts";

/** A tab page. Its windows' `tab` is its place in `pages`, counted from 1. */
export interface Page {
  /** Unlike its number, this stays when tab pages move. It is the id of its first window. */
  readonly id: number;
  /** At the size of the screen when it was last changed, so a passing resize loses nothing. */
  readonly frame: Frame;
  /** The ids of the window that has or last had the focus, and of the one before. */
  readonly focus: number;
  readonly previous: number | undefined;
  /** What `:tcd` has set. */
  readonly folder?: LocalFolder;
}

export function pageWith(window: number): Page {
  return { id: window, frame: { window, height: 0, width: 0 }, focus: window, previous: undefined };
}

export const pages = stateField<readonly Page[]>([pageWith(1)]);

export function currentPage(state: State): Page {
  return pages.get(state)[state.window.tab - 1];
}

export function updatePage(state: State, tab: number, changes: Partial<Page>): State {
  return pages.update(state, (all) => all.with(tab - 1, { ...all[tab - 1], ...changes }));
}

export function findWindow(state: State, id: number | undefined): Window | undefined {
  if (id === undefined) return undefined;
  return id === state.window.id ? state.window : state.otherWindows.get(id);
}

export function windowById(state: State, id: number): Window {
  const window = findWindow(state, id);
  if (!window) throw new Error(`There is no window with the id ${id}`);
  return window;
}

/** The ids of this tab page's windows, in the order of their numbers. */
export function windowOrder(state: State): number[] {
  return windowsIn(currentPage(state).frame);
}

export function windowCounts(state: State): Counts {
  const order = windowOrder(state);
  return { current: order.indexOf(state.window.id) + 1, last: order.length };
}

/** The window at a screen cell. Its status line and the separator to its right count as its own. */
export function windowAt(state: State, row: number, column: number): Window | undefined {
  return visibleWindows(state).find(({ rect }) =>
    row >= rect.row && row < rect.row + rect.height &&
    column >= rect.column && column <= rect.column + rect.width
  );
}

export function tabLineHeight(state: State): number {
  const { options: { showtabline }, world } = state;
  const wanted = showtabline === 2 || (showtabline === 1 && pages.get(state).length > 1);
  return wanted && world.rows > 3 ? 1 : 0;
}

/** The rows below the windows. On a small screen 'cmdheight' gives way. */
export function commandHeight({ options, world }: State): number {
  return Math.max(1, Math.min(options.cmdheight, world.rows - (options.laststatus === 2 ? 3 : 1)));
}

/** Scripts tell a window's id from its number by its size (`:help window-ID`). */
export const FIRST_SCRIPT_ID = 1000;

/** The id that scripts know a window by. */
export function scriptId(id: number): number {
  return id + FIRST_SCRIPT_ID - 1;
}
