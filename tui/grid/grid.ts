import type { Palette, StyleId } from "../theme/palette.ts";
import { type Glyph, SPACE, WIDE_TAIL } from "./glyph.ts";

/** The revision of a row whose content is not known. */
export const UNKNOWN_REVISION = -1;

let lastRevision = 0;

/**
 * A rectangle of cells, row after row. Whatever falls outside it is dropped, and no write leaves
 * half of a double-width glyph behind.
 */
export class Grid {
  /** Only the methods below write to these, so that the two lists after them stay true. */
  readonly glyphs: Int32Array;
  readonly styles: Uint16Array;
  /** A row is alike in all grids in which it has the same revision, so it need not be looked at. */
  readonly revisions: number[];
  /** From this column on, each row is blank in one style. */
  readonly blankFrom: number[];

  constructor(readonly columns: number, readonly rows: number) {
    this.glyphs = new Int32Array(columns * rows).fill(SPACE);
    this.styles = new Uint16Array(columns * rows);
    this.revisions = new Array<number>(rows).fill(++lastRevision);
    this.blankFrom = new Array<number>(rows).fill(0);
  }

  /** Sets one glyph over `width` cells. A wide one that the edge would cut becomes a blank. */
  put(row: number, column: number, glyph: Glyph, width: number, style: StyleId): void {
    if (column < 0 || column + width > this.columns) {
      return this.fill(row, column, column + width, style);
    }
    if (row < 0 || row >= this.rows) return;
    const at = row * this.columns + column;
    this.#prepare(row, at, at + width);
    this.glyphs[at] = glyph;
    this.styles[at] = style;
    for (let tail = at + 1; tail < at + width; tail++) {
      this.glyphs[tail] = WIDE_TAIL;
      this.styles[tail] = style;
    }
  }

  /** Repeats a narrow glyph over columns `from` to `to` (exclusive). */
  fill(row: number, from: number, to: number, style: StyleId, glyph: Glyph = SPACE): void {
    const start = row * this.columns + Math.max(0, from);
    const end = row * this.columns + Math.min(this.columns, to);
    if (row < 0 || row >= this.rows || start >= end) return;
    this.#prepare(row, start, end);
    this.glyphs.fill(glyph, start, end);
    this.styles.fill(style, start, end);
    if (glyph === SPACE && to >= this.columns) this.blankFrom[row] = Math.max(0, from);
  }

  /** Writes printable ASCII, which must lie within the grid. Without `style`, the cells keep theirs. */
  putAscii(row: number, column: number, text: string, style?: StyleId): void {
    const { glyphs } = this;
    const start = row * this.columns + column;
    this.#prepare(row, start, start + text.length);
    for (let index = 0; index < text.length; index++) {
      glyphs[start + index] = text.charCodeAt(index);
    }
    if (style !== undefined) this.styles.fill(style, start, start + text.length);
  }

  /** Lays `top` over the styles of columns `from` to `to`, which `putAscii` has just written. */
  layStyle(row: number, from: number, to: number, top: StyleId, palette: Palette): void {
    const { styles } = this;
    let beneath = -1;
    let style = 0;
    for (let at = row * this.columns + from, end = at + to - from; at < end; at++) {
      if (styles[at] !== beneath) style = palette.over(beneath = styles[at], top);
      styles[at] = style;
    }
  }

  /** Takes over all cells of a grid of the same size. */
  copy(source: Grid): void {
    const { columns, revisions } = this;
    for (let row = 0; row < this.rows; row++) {
      if (revisions[row] === source.revisions[row]) continue;
      const start = row * columns;
      this.glyphs.set(source.glyphs.subarray(start, start + columns), start);
      this.styles.set(source.styles.subarray(start, start + columns), start);
      revisions[row] = source.revisions[row];
      this.blankFrom[row] = source.blankFrom[row];
    }
  }

  /** Moves rows `top` to `bottom` (exclusive) up by `distance`. Those that come in are unknown. */
  scroll(top: number, bottom: number, distance: number): void {
    const [to, from] = distance > 0 ? [top, top + distance] : [top - distance, top];
    const count = bottom - top - Math.abs(distance);
    const move = (items: Int32Array | Uint16Array | number[], size: number): unknown =>
      items.copyWithin(to * size, from * size, (from + count) * size);
    move(this.glyphs, this.columns);
    move(this.styles, this.columns);
    move(this.blankFrom, 1);
    this.revisions.fill(++lastRevision, top, bottom);
    if (distance > 0) this.revisions.fill(UNKNOWN_REVISION, bottom - distance, bottom);
    else this.revisions.fill(UNKNOWN_REVISION, top, to);
  }

  /** The index of the first cell of the glyph that covers the cell at index `at`. */
  glyphStart(at: number): number {
    while (this.glyphs[at] === WIDE_TAIL) at--;
    return at;
  }

  /** The cells that the glyph at index `at` takes. */
  widthAt(at: number): number {
    let end = at + 1;
    while (end < this.glyphs.length && this.glyphs[end] === WIDE_TAIL) end++;
    return end - at;
  }

  /** Notes a write to a range of cells, and blanks the outer parts of wide glyphs at its ends. */
  #prepare(row: number, start: number, end: number): void {
    const { glyphs, blankFrom } = this;
    this.revisions[row] = ++lastRevision;
    const column = end - row * this.columns;
    if (column > blankFrom[row]) blankFrom[row] = column;
    if (glyphs[start] === WIDE_TAIL) glyphs.fill(SPACE, this.glyphStart(start), start);
    while (end < glyphs.length && glyphs[end] === WIDE_TAIL) glyphs[end++] = SPACE;
  }
}
