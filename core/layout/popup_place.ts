/** How large a popup's boxes are, and where on the screen they go. */
import type { State } from "../engine/state.ts";
import { stringWidth } from "../base/text/cells.ts";
import type { Popup, Row } from "../engine/decoration.ts";
import type { Cell } from "./rows.ts";
import { rowWidth, wrapRow } from "./wrap_row.ts";
import { commandHeight } from "../engine/window/pages.ts";
import type { Rect } from "../engine/window/window.ts";

/** The border and one blank on each side. */
export const FRAME_WIDTH = 4;
export const FRAME_HEIGHT = 2;
/** The prompt and the rule beneath it. */
export const PROMPT_HEIGHT = 2;

/** A long list is as wide as the widest of this many rows. */
const MEASURED_ROWS = 200;
const WIDEST_PROSE = 76;
const WIDEST_TOAST = 56;
const NARROWEST_PROMPT = 44;
const NARROWEST_PREVIEW = 28;
const LOWEST_PREVIEW = 6;
/** In a narrower "large" popup, the preview is below the list. */
const SIDE_BY_SIDE = 110;
export const TALLEST_MENU = 10;
const TALLEST_NOTE = 18;

export interface ScreenAreas {
  readonly screen: Rect;
  /** The focused window's text and gutter. */
  readonly window: Rect;
  cellAt(offset: number): Cell | undefined;
}

interface Placement {
  readonly list: Rect;
  readonly preview?: Rect;
}

export type Content = Omit<Popup, "place" | "preview">;
type Size = Pick<Rect, "width" | "height">;

export function previewContent(preview: NonNullable<Popup["preview"]>): Content {
  const { rows, title, wrap, scroll, focus: selected } = preview;
  return {
    title,
    wrap,
    scroll,
    selected,
    rowCount: rows.length,
    row: (index: number): Row => rows[index],
  };
}

/** Undefined for a popup whose place in the text does not show. */
export function placePopup(popup: Popup, around: ScreenAreas): Placement | undefined {
  const { screen } = around;
  const { place } = popup;
  switch (place.kind) {
    case "window":
      return divide(popup, around.window);
    case "large":
      return placeLarge(popup, screen);
    case "center": {
      if (popup.preview) return placeLarge(popup, screen);
      const size = measure(popup, screen.width, screen.height);
      // With a prompt, the top stays put while typing shortens the list.
      const frame = centred(
        popup.prompt ? { ...size, height: largeSize(screen).height } : size,
        screen,
      );
      const height = Math.min(size.height, frame.height);
      return { list: { ...frame, height } };
    }
    case "bottom": {
      // A menu leaves most of the text in view; a listing takes what it needs.
      const tallest = popup.selected === undefined ? Infinity : TALLEST_MENU + FRAME_HEIGHT;
      const { height } = measure(popup, screen.width, Math.min(tallest, screen.height));
      // It covers the status line only if it needs the row.
      const row = Math.max(0, screen.height - 1 - height);
      return divide(popup, { row, column: 0, width: screen.width, height });
    }
    case "corner": {
      const widest = popup.wrap ? Math.min(screen.width, WIDEST_TOAST + FRAME_WIDTH) : screen.width;
      const size = measure(popup, widest, screen.height);
      const row = Math.max(0, screen.height - 1 - size.height);
      return { list: { ...size, row, column: screen.width - size.width } };
    }
    case "text": {
      const anchor = around.cellAt(place.offset);
      return anchor && beside(popup, anchor, place.prefer, screen);
    }
  }
}

/** All of the screen above the command line. */
export function popupArea(state: State): Rect {
  const { world } = state;
  return { row: 0, column: 0, width: world.columns, height: world.rows - commandHeight(state) };
}

export function largePlacement(state: State, popup: Pick<Popup, "preview">): Placement {
  return placeLarge({ ...popup, place: { kind: "large" } }, popupArea(state));
}

/** The cells that each row of a "large" popup has. */
export function listWidth(state: State, popup: Pick<Popup, "preview">): number {
  return largePlacement(state, popup).list.width - FRAME_WIDTH;
}

/** The index of the row of a "large" popup at a cell; undefined outside its boxes. */
export function rowAt(
  state: State,
  popup: Popup,
  cell: Cell,
): number | "frame" | "preview" | undefined {
  const { list, preview } = placeLarge(popup, popupArea(state));
  if (!holds(list, cell)) return preview && holds(preview, cell) ? "preview" : undefined;
  const top = list.row + 1 + (popup.prompt ? PROMPT_HEIGHT : 0);
  const height = list.row + list.height - 1 - top;
  const index = firstShown(popup, list.width - FRAME_WIDTH, height) + cell.row - top;
  return cell.row >= top && cell.row < top + height && index < popup.rowCount ? index : "frame";
}

function holds({ row, column, width, height }: Rect, cell: Cell): boolean {
  return cell.row >= row && cell.row < row + height && cell.column >= column &&
    cell.column < column + width;
}

/** The row at the top of a list of this size, which keeps the selected one near its middle. */
export function firstShown(content: Content, width: number, height: number): number {
  const { selected = 0, scroll } = content;
  const wanted = scroll ?? selected - (height >> 1);
  return Math.max(0, Math.min(wanted, lastScroll(content, width, height)));
}

/** The rows on the screen, at most `limit`, that one row of the content takes. */
export function shownRows(content: Content, index: number, width: number, limit: number): Row[] {
  return content.wrap ? wrapRow(content.row(index), width, limit) : [content.row(index)];
}

/** The first row from which all the rest shows. */
function lastScroll(content: Content, width: number, height: number): number {
  if (!content.wrap) return content.rowCount - height;
  let first = content.rowCount - 1;
  if (first < 0) return 0;
  let room = height - shownRows(content, first, width, height).length;
  while (first > 0 && (room -= shownRows(content, first - 1, width, height).length) >= 0) first--;
  return first;
}

function placeLarge(popup: Pick<Popup, "preview" | "place">, screen: Rect): Placement {
  const { width, height } = largeSize(screen);
  const rows = popup.place.kind === "large" ? popup.place.rows ?? Infinity : Infinity;
  const needed = Math.max(1, rows) + FRAME_HEIGHT + PROMPT_HEIGHT;
  const rect = centred({ width, height: Math.min(height, needed) }, screen);
  return width < SIDE_BY_SIDE ? stack(popup, rect) : divide(popup, rect);
}

/** Gives the lower half of `rect` to the preview, if there is one and both have a few rows. */
function stack({ preview }: Pick<Popup, "preview">, rect: Rect): Placement {
  const height = (rect.height + PROMPT_HEIGHT) >> 1;
  if (!preview || rect.height - height < LOWEST_PREVIEW) return { list: rect };
  const rest = { ...rect, row: rect.row + height, height: rect.height - height };
  return { list: { ...rect, height }, preview: rest };
}

function largeSize({ width, height }: Size): Size {
  return {
    // A margin of a cell or two would show only slivers of the text.
    width: width < 100 ? width : width - 2 * Math.floor((width - 44) / 14),
    height: height - 2 * Math.max(0, Math.floor((height - 12) / 10)),
  };
}

function centred(size: Size, screen: Size): Rect {
  const row = (screen.height - size.height) >> 1;
  return { ...size, row, column: (screen.width - size.width) >> 1 };
}

/** Gives the right part of `rect` to the preview, if there is one and it has room. */
function divide({ preview }: Pick<Popup, "preview">, rect: Rect): Placement {
  const width = Math.floor(rect.width / 2);
  if (!preview || width < NARROWEST_PREVIEW + FRAME_WIDTH) return { list: rect };
  const rest = { ...rect, column: rect.column + width, width: rect.width - width };
  return { list: { ...rect, width }, preview: rest };
}

/** The size that shows all of the content, within the limits. */
function measure(content: Content, widest: number, tallest: number): Size {
  const count = Math.min(content.rowCount, MEASURED_ROWS);
  const rows = Array.from(
    { length: count },
    (_: unknown, index: number): Row => content.row(index),
  );
  const labels = [content.title, content.footer].map((label?: string): number =>
    label ? stringWidth(label) + 2 : 0
  );
  const natural = Math.max(
    1,
    content.prompt ? NARROWEST_PROMPT : 0,
    ...labels,
    ...rows.map(rowWidth),
  );
  const inner = Math.min(natural, widest - FRAME_WIDTH, content.wrap ? WIDEST_PROSE : Infinity);
  const rowCount = content.wrap
    ? rows.flatMap((row: Row): Row[] => wrapRow(row, inner, tallest)).length
    : content.rowCount;
  const height = Math.max(1, rowCount) + FRAME_HEIGHT + (content.prompt ? PROMPT_HEIGHT : 0);
  return { width: inner + FRAME_WIDTH, height: Math.min(height, tallest) };
}

/** On the preferred side of the anchor's row, unless the other has more of the room it needs. */
function beside(popup: Popup, anchor: Cell, prefer: "above" | "below", screen: Size): Placement {
  const isMenu = !popup.wrap;
  const widest = isMenu && popup.preview ? Math.max(40, screen.width >> 1) : screen.width;
  const tallest = (isMenu ? TALLEST_MENU : TALLEST_NOTE) + FRAME_HEIGHT;
  const { width, height: wanted } = measure(popup, Math.min(widest, screen.width), tallest);
  const room = { above: anchor.row, below: screen.height - anchor.row - 1 };
  const other = prefer === "above" ? "below" : "above";
  const side = room[prefer] >= Math.min(wanted, room[other]) ? prefer : other;
  const fit = (height: number): Pick<Rect, "row" | "height"> => {
    height = Math.min(height, room[side]);
    return { row: side === "below" ? anchor.row + 1 : anchor.row - height, height };
  };
  // The text inside lines up with the text that the popup is about.
  const column = Math.max(0, Math.min(anchor.column - FRAME_WIDTH / 2, screen.width - width));
  const list = { ...fit(wanted), column, width };
  const right = screen.width - column - width;
  if (!popup.preview?.rows.length || Math.max(right, column) < NARROWEST_PREVIEW) return { list };
  const size = measure(previewContent(popup.preview), Math.max(right, column), TALLEST_NOTE);
  const start = right >= size.width ? column + width : column - size.width;
  return { list, preview: { ...fit(size.height), column: start, width: size.width } };
}
