import type { State } from "../../core/engine/state.ts";
import type { Popup } from "../../core/engine/decoration.ts";
import { hasStatusLine, textHeight } from "../../core/layout/layout.ts";
import { parseFillChars } from "../../core/layout/option_values.ts";
import { commandHeight } from "../../core/engine/window/pages.ts";
import { popupArea, type ScreenAreas } from "../../core/layout/popup_place.ts";
import type { Cell } from "../../core/layout/rows.ts";
import { customBars, statusOf } from "../../core/layout/status.ts";
import { visibleWindows, type Window } from "../../core/engine/window/window.ts";
import type { CursorShape } from "../ansi.ts";
import type { Cursor, Frame } from "../grid/differ.ts";
import { Grid } from "../grid/grid.ts";
import type { Palette } from "../theme/palette.ts";
import type { Timings } from "../timings.ts";
import { drawBottomLine, drawCustomBar, drawStatusLine, drawTabLine } from "./bars.ts";
import { Canvas } from "./canvas.ts";
import { drawPopup } from "./popup.ts";
import { WindowView } from "./window.ts";
import { isDue } from "../../core/engine/dependency.ts";

/** Turns states into frames, for one size and one palette. A frame is valid until the next. */
export class Renderer {
  /** The windows, kept from frame to frame so that unchanged rows cost nothing. */
  readonly #beneath: Canvas;
  /** A copy of them, with all else drawn on top. */
  readonly #above: Canvas;
  #windows: readonly Window[] = [];
  #views: readonly WindowView[] = [];
  #options: State["options"] | undefined;

  constructor(columns: number, rows: number, readonly palette: Palette, readonly timings: Timings) {
    this.#beneath = new Canvas(new Grid(columns, rows), palette);
    this.#above = new Canvas(new Grid(columns, rows), palette);
  }

  fits(columns: number, rows: number): boolean {
    return columns === this.#above.grid.columns && rows === this.#above.grid.rows;
  }

  /** `panels` are popups that no feature describes. */
  render(state: State, panels: readonly Popup[] = []): Frame {
    const windows = shownWindows(state);
    if (!this.#isArranged(state, windows)) this.#arrange(state, windows);
    for (let index = 0; index < windows.length; index++) {
      this.#views[index].draw(state, windows[index], this.timings);
    }
    const canvas = this.#above;
    const { grid, palette } = canvas;
    grid.copy(this.#beneath.grid);
    drawBars(canvas, state, windows);
    const commandColumn = drawBottomLine(canvas, state);
    const focused = this.#views[windows.indexOf(state.window)];
    const prompt = drawPopups(canvas, state, focused, panels);
    const cursor = commandColumn === undefined
      ? this.#cursor(state, focused, prompt)
      : { row: grid.rows - commandHeight(state), column: commandColumn, shape: "bar" as const };
    return {
      grid,
      palette,
      cursor,
      margin: focused.gutter,
      wantsMouse: state.options.mouse !== "",
    };
  }

  #cursor(state: State, focused: WindowView, prompt: Cell | undefined): Cursor | undefined {
    if (prompt) return { row: prompt.row, column: prompt.column, shape: "bar" };
    const cell = state.overlay ? undefined : windowCursor(state, focused);
    const { grid } = this.#above;
    if (cell === undefined || cell.row >= grid.rows || cell.column >= grid.columns) {
      return undefined;
    }
    const at = cell.row * grid.columns + cell.column;
    const isCovered = grid.styles[at] !== this.#beneath.grid.styles[at];
    return isCovered ? undefined : cell;
  }

  #isArranged(state: State, windows: readonly Window[]): boolean {
    const { laststatus, fillchars } = state.options;
    return laststatus === this.#options?.laststatus && fillchars === this.#options.fillchars &&
      windows.length === this.#windows.length &&
      windows.every(({ rect }: Window, index: number): boolean =>
        rect === this.#windows[index].rect
      );
  }

  /** Starts afresh, with separators wherever no window will draw. */
  #arrange(state: State, windows: readonly Window[]): void {
    const canvas = this.#beneath;
    const { grid } = canvas;
    const separator = parseFillChars(state.options.fillchars).vert.charCodeAt(0);
    for (let row = 0; row < grid.rows; row++) grid.fill(row, 0, grid.columns, canvas.plain);
    for (const { rect } of windows) {
      for (let row = rect.row; row < rect.row + rect.height; row++) {
        grid.put(row, rect.column + rect.width, separator, 1, canvas.style("ui.separator"));
      }
    }
    this.#windows = windows;
    this.#views = windows.map((): WindowView => new WindowView(canvas));
    this.#options = state.options;
  }
}

/** On a screen too small for all splits, some windows have no room at all. */
function shownWindows(state: State): Window[] {
  if (state.otherWindows.size === 0) return [state.window];
  return visibleWindows(state).filter((window: Window): boolean =>
    window === state.window || window.rect.height > 0
  );
}

function drawBars(canvas: Canvas, state: State, windows: readonly Window[]): void {
  const { stl, stlnc } = parseFillChars(state.options.fillchars);
  const { windowRows, tabRow } = customBars.get(state);
  let hasTabLine = true;
  for (const window of windows) {
    const { row, column, height, width } = window.rect;
    if (row === 0) hasTabLine = false;
    if (!hasStatusLine(state, window)) continue;
    const strip = { row: row + height - 1, from: column, to: column + width };
    const custom = windowRows.get(window.id), isFocused = window === state.window;
    if (custom) {
      drawCustomBar(canvas, strip, custom, isFocused ? "ui.status" : "ui.status.inactive");
    } else drawStatusLine(canvas, strip, statusOf(state, window), isFocused ? stl : stlnc);
  }
  if (!hasTabLine) return;
  if (tabRow) drawCustomBar(canvas, { row: 0, from: 0, to: canvas.grid.columns }, tabRow, "ui.tab");
  else drawTabLine(canvas, state);
}

/** Returns the cursor of the topmost prompt. */
function drawPopups(
  canvas: Canvas,
  state: State,
  focused: WindowView,
  panels: readonly Popup[],
): Cell | undefined {
  const popups = [...panels];
  for (const source of state.registry.routines("popups")) {
    if (isDue(source, state)) popups.push(...source.run(state));
  }
  if (popups.length === 0) return undefined;
  const around: ScreenAreas = {
    screen: popupArea(state),
    window: { ...state.window.rect, height: textHeight(state, state.window) },
    cellAt: (offset: number): Cell | undefined => focused.cellAt(offset),
  };
  let cursor: Cell | undefined;
  for (const popup of popups) cursor = drawPopup(canvas, popup, around) ?? cursor;
  return cursor;
}

function windowCursor(state: State, view: WindowView): Cursor | undefined {
  if (!view.surface) {
    const cell = view.cursorCell(state);
    return cell && { row: cell.row, column: cell.column, shape: cursorShape(state) };
  }
  const { cursor } = view.surface;
  const { row, column } = state.window.rect;
  return cursor && { row: row + cursor.row, column: column + cursor.column, shape: cursor.shape };
}

function cursorShape({ mode }: State): CursorShape {
  return mode.kind !== "insert" ? "block" : mode.replace ? "underline" : "bar";
}
