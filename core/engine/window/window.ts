import type { State } from "../state.ts";
import { localOptions, type Options, type WindowOptions } from "../options/table.ts";
import type { Position } from "../../base/text/lines.ts";

/** Screen cells, zero-based. */
export interface Rect {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
}

export interface Scroll {
  /** The first line shown. */
  readonly top: number;
  /** How many rows of that line lie above the window, when it wraps. */
  readonly skip: number;
  /** The first screen column shown, when lines do not wrap. */
  readonly left: number;
}

/** A position in any buffer. */
export interface BufferPosition extends Position {
  readonly buffer: number;
}

/** One of the cursors beside the main one. */
export interface ExtraCursor {
  readonly offset: number;
  /** The other end of its selection in Visual mode; where its typing began in Insert mode. */
  readonly anchor: number;
  readonly goal: number | undefined;
}

export interface LocalFolder {
  readonly path: string;
  /** Where `-` goes. */
  readonly previous: string;
}

export interface Window {
  readonly id: number;
  /** The id of its tab page. The windows of the focused window's tab page are on screen. */
  readonly tab: number;
  readonly buffer: number;
  readonly alternate: number | undefined;
  readonly cursor: number;
  /** The screen column that `j` and `k` aim for, when it is not the cursor's own. */
  readonly goal: number | undefined;
  /** Sorted by offset. */
  readonly extraCursors: readonly ExtraCursor[];
  readonly scroll: Scroll;
  /** Includes the gutter and, as its last row, the status line; but no separator. */
  readonly rect: Rect;
  readonly jumps: readonly BufferPosition[];
  /** Where Ctrl-O and Ctrl-I stand in `jumps`; its length when they have not been used. */
  readonly jumpIndex: number;
  /** Which argument list it uses, 0 for the global one, and its place there. */
  readonly argumentList: number;
  readonly argumentIndex: number;
  /** What `:lcd` has set. */
  readonly folder: LocalFolder | undefined;
  readonly options: WindowOptions;
  /** The window's own values, where `options` has others for the sake of this buffer. */
  readonly covered: Partial<WindowOptions>;
  readonly fields: readonly unknown[];
}

export const UNSCROLLED: Scroll = { top: 0, skip: 0, left: 0 };

export function createWindow(id: number, buffer: number, options: Options, rect: Rect): Window {
  return {
    id,
    tab: 1,
    buffer,
    alternate: undefined,
    cursor: 0,
    goal: undefined,
    extraCursors: [],
    scroll: UNSCROLLED,
    rect,
    jumps: [],
    jumpIndex: 0,
    argumentList: 0,
    argumentIndex: 0,
    folder: undefined,
    options: localOptions(options, "window"),
    covered: {},
    fields: [],
  };
}

export function updateWindow(state: State, changes: Partial<Window>): State {
  return { ...state, window: { ...state.window, ...changes } };
}

/** Moves the cursor, and forgets the column that it aimed for unless `goal` is given. */
export function moveCursor(state: State, cursor: number, goal?: number): State {
  const { window } = state;
  if (window.cursor === cursor && window.goal === goal) return state;
  return { ...state, window: { ...window, cursor, goal } };
}

export function cursorLine(state: State): number {
  return state.buffer.text.lineAt(state.window.cursor);
}

/** The windows of all tab pages, in the order of their ids. */
export function allWindows(state: State): Window[] {
  return state.otherWindows.set(state.window.id, state.window).values();
}

export function visibleWindows(state: State): Window[] {
  return allWindows(state).filter((window) => window.tab === state.window.tab);
}
