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

  /** Sets one glyph over `width` cells. A wide one that the edge would cut becomes a blank. */
  put(row: number, column: number, glyph: Glyph, width: number, style: StyleId): void {
    if (column < 0 || column + width > this.columns) {
      return this.fill(row, column, column + width, style);
    }
    if (row < 0 || row >= this.rows) return;
    const at = row * this.columns + column;
    this.#detach(at, at + width);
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
    this.#detach(start, end);
    this.glyphs.fill(glyph, start, end);
    this.styles.fill(style, start, end);
  }

  /** Takes over all cells of a grid of the same size. */
  copy(source: Grid): void {
    this.glyphs.set(source.glyphs);
    this.styles.set(source.styles);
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

  /** Blanks the outer parts of wide glyphs that straddle either end of a range of cells. */
  #detach(start: number, end: number): void {
    const { glyphs } = this;
    if (glyphs[start] === WIDE_TAIL) glyphs.fill(SPACE, this.glyphStart(start), start);
    while (end < glyphs.length && glyphs[end] === WIDE_TAIL) glyphs[end++] = SPACE;
  }
}
