import type { StyleId } from "../theme/palette.ts";
import { type Glyph, SPACE, WIDE_TAIL } from "./glyph.ts";

/**
 * A rectangle of cells, row after row. Whatever falls outside it is dropped, and no write leaves
 * half of a double-width glyph behind.
 */
export class Grid {
  readonly glyphs: Int32Array;
  readonly styles: Uint16Array;

  constructor(readonly columns: number, readonly rows: number) {
    this.glyphs = new Int32Array(columns * rows).fill(SPACE);
    this.styles = new Uint16Array(columns * rows);
  }

  /** Sets one glyph, of one or two cells. A wide one that the edge would cut becomes a blank. */
  put(row: number, column: number, glyph: Glyph, width: number, style: StyleId): void {
    if (column < 0 || column + width > this.columns) {
      return this.fill(row, column, column + width, style);
    }
    if (row < 0 || row >= this.rows) return;
    const at = row * this.columns + column;
    this.#detach(at, at + width);
    this.glyphs[at] = glyph;
    this.styles[at] = style;
    if (width === 1) return;
    this.glyphs[at + 1] = WIDE_TAIL;
    this.styles[at + 1] = style;
  }

  /** Repeats a narrow glyph over columns `from` to `to` (exclusive). */
  fill(row: number, from: number, to: number, style: StyleId, glyph: Glyph = SPACE): void {
    const start = row * this.columns + Math.max(0, from);
    const end = row * this.columns + Math.min(this.columns, to);
    if (row < 0 || row >= this.rows || start >= end) return;
    this.#detach(start, end);
    this.glyphs.fill(glyph, start, end);
    this.styles.fill(style, start, end);
  }

  /** Copies a grid of one row, which must fit, to `column` of `row`. */
  paste(row: number, column: number, source: Grid): void {
    const at = row * this.columns + column;
    this.#detach(at, at + source.columns);
    this.glyphs.set(source.glyphs, at);
    this.styles.set(source.styles, at);
  }

  /** Blanks the outer halves of wide glyphs that straddle either end of a range of cells. */
  #detach(start: number, end: number): void {
    const { glyphs } = this;
    if (glyphs[start] === WIDE_TAIL) glyphs[start - 1] = SPACE;
    if (end < glyphs.length && glyphs[end] === WIDE_TAIL) glyphs[end] = SPACE;
  }
}
