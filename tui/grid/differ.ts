import * as ansi from "../ansi.ts";
import type { Palette } from "../theme/palette.ts";
import { SPACE } from "./glyph.ts";
import { Grid, UNKNOWN_REVISION } from "./grid.ts";
import { Pen } from "./pen.ts";
import { findScroll } from "./scroll.ts";

export interface Cursor {
  readonly row: number;
  readonly column: number;
  readonly shape: ansi.CursorShape;
}

/** All that the terminal should show. */
export interface Frame {
  readonly grid: Grid;
  readonly palette: Palette;
  /** Undefined hides it. */
  readonly cursor: Cursor | undefined;
  /** The width of the gutter at the left edge, which does not move with the text. */
  readonly margin: number;
  readonly wantsMouse: boolean;
}

/** Up to this many unchanged cells are sent again, since a jump over them would be as long. */
const BRIDGED_GAP = 6;
/** Fewer changed rows than this are cheaper to send than to explain as a scroll. */
const ROWS_WORTH_SCROLLING = 5;

/** Knows what a terminal shows, starting from nothing, and what to send it for the next frame. */
export class Differ {
  readonly #shown: Grid;
  readonly #pen: Pen;
  #isBlank = true;
  #cursorShown: boolean | undefined;
  #cursorShape: ansi.CursorShape | undefined;
  #mouseReported: boolean | undefined;

  constructor({ grid, palette }: Frame) {
    this.#shown = new Grid(grid.columns, grid.rows);
    this.#shown.revisions.fill(UNKNOWN_REVISION);
    this.#pen = new Pen(palette);
  }

  /** Whether the frame has the size and the palette that this differ was made for. */
  fits({ grid, palette }: Frame): boolean {
    return palette === this.#pen.palette && grid.columns === this.#shown.columns &&
      grid.rows === this.#shown.rows;
  }

  /** The output that shows `frame`, as one synchronized update; "" if it shows already. */
  advance(frame: Frame): string {
    const pen = this.#pen;
    pen.output = "";
    if (this.#isBlank && pen.palette.abilities.xtermLike) {
      pen.output += ansi.cursorColor(pen.palette.cursorColor);
    }
    let rows = changedRows(this.#shown, frame.grid);
    if (rows.length >= ROWS_WORTH_SCROLLING) {
      // A terminal without synchronized output would show the cursor darting about.
      this.#showCursor(false);
      if (!this.#isBlank && this.#scroll(frame)) rows = changedRows(this.#shown, frame.grid);
    }
    for (const row of rows) this.#drawRow(frame.grid, row);
    this.#shown.copy(frame.grid);
    this.#isBlank = false;
    this.#placeCursor(frame.cursor);
    if (frame.wantsMouse !== this.#mouseReported) {
      pen.output += ansi.mouseReports(this.#mouseReported = frame.wantsMouse);
    }
    return pen.output === "" ? "" : ansi.BEGIN_FRAME + pen.output + ansi.END_FRAME;
  }

  #scroll({ grid, margin }: Frame): boolean {
    const scroll = findScroll(this.#shown, grid, margin);
    if (scroll === undefined) return false;
    this.#pen.jump(ansi.scrollRows(scroll.top, scroll.bottom, scroll.distance));
    this.#shown.scroll(scroll.top, scroll.bottom, scroll.distance);
    return true;
  }

  #drawRow(grid: Grid, row: number): void {
    const { glyphs, styles, revisions } = this.#shown;
    if (revisions[row] === UNKNOWN_REVISION) return this.#pen.draw(grid, row, 0, grid.columns);
    const start = row * grid.columns;
    const { palette } = this.#pen;
    let from = -1;
    let to = -1;
    for (let column = 0, end = alikeFrom(this.#shown, grid, row); column < end; column++) {
      const at = start + column;
      const glyph = grid.glyphs[at];
      if (glyph === glyphs[at]) {
        if (styles[at] === grid.styles[at]) continue;
        if (glyph === SPACE && palette.sameOnBlank(styles[at], grid.styles[at])) continue;
      }
      if (from >= 0 && column - to > BRIDGED_GAP) {
        this.#pen.draw(grid, row, from, to);
        from = -1;
      }
      if (from < 0) from = grid.glyphStart(at) - start;
      to = column + 1;
    }
    if (from >= 0) this.#pen.draw(grid, row, from, to);
  }

  #placeCursor(cursor: Cursor | undefined): void {
    if (cursor !== undefined) {
      this.#pen.moveTo(cursor.row, cursor.column);
      if (cursor.shape !== this.#cursorShape && this.#pen.palette.abilities.xtermLike) {
        this.#pen.output += ansi.cursorShape(this.#cursorShape = cursor.shape);
      }
    }
    this.#showCursor(cursor !== undefined);
  }

  #showCursor(shown: boolean): void {
    if (shown === this.#cursorShown) return;
    this.#cursorShown = shown;
    this.#pen.output += shown ? ansi.SHOW_CURSOR : ansi.HIDE_CURSOR;
  }
}

function changedRows(shown: Grid, next: Grid): number[] {
  const rows: number[] = [];
  for (let row = 0; row < next.rows; row++) {
    const revision = shown.revisions[row];
    if (revision === next.revisions[row]) continue;
    if (revision === UNKNOWN_REVISION || differ(shown, next, row)) rows.push(row);
  }
  return rows;
}

/** The column from which a row is known to be the same in both grids. */
function alikeFrom(shown: Grid, next: Grid, row: number): number {
  const last = (row + 1) * next.columns - 1;
  return shown.styles[last] === next.styles[last]
    ? Math.max(shown.blankFrom[row], next.blankFrom[row])
    : next.columns;
}

function differ(shown: Grid, next: Grid, row: number): boolean {
  const { glyphs, styles } = shown;
  const { glyphs: nextGlyphs, styles: nextStyles } = next;
  const start = row * next.columns;
  for (let at = start + alikeFrom(shown, next, row) - 1; at >= start; at--) {
    if (glyphs[at] !== nextGlyphs[at] || styles[at] !== nextStyles[at]) return true;
  }
  return false;
}
