import { ERASE_TO_LINE_END, eraseCells, moveDown, moveTo, moveToColumn } from "../ansi.ts";
import { type Palette, type StyleId, UNKNOWN_STYLE } from "../theme/palette.ts";
import { glyphText, hasUncertainWidth, SPACE } from "./glyph.ts";
import type { Grid } from "./grid.ts";

/** From this many blanks on, erasing them and moving past is shorter than writing them. */
const WORTH_ERASING = 12;
/** Up to this many backspaces are shorter than naming the cell. */
const WORTH_BACKING = 4;
const TILDE = 0x7e;

/** Writes cells as escape sequences, knowing the terminal's cursor and style to keep them short. */
export class Pen {
  output = "";
  #row = -1;
  #column = -1;
  #style: StyleId = UNKNOWN_STYLE;

  constructor(readonly palette: Palette) {}

  /** Adds a sequence after which the cursor may be anywhere. */
  jump(sequence: string): void {
    this.output += sequence;
    this.#row = -1;
  }

  moveTo(row: number, column: number): void {
    const isNextRow = row === this.#row + 1 && row > 0;
    const back = this.#column - column;
    if (row === this.#row) this.output += back === 0 ? "" : moveToColumn(column);
    else if (isNextRow && column === 0) this.output += "\r\n";
    else if (isNextRow && back >= 0 && back <= WORTH_BACKING) this.output += moveDown(back);
    else this.output += moveTo(row, column);
    this.#row = row;
    this.#column = column;
  }

  /** Draws columns `from` to `to` (exclusive) of a row. `from` must start a glyph. */
  draw(grid: Grid, row: number, from: number, to: number): void {
    const { glyphs, styles, columns } = grid;
    const start = row * columns;
    for (let column = from; column < to;) {
      const at = start + column;
      this.moveTo(row, column);
      if (glyphs[at] === SPACE) {
        column = this.#blanks(grid, row, column, to);
        continue;
      }
      this.#use(styles[at]);
      if (glyphs[at] > SPACE && glyphs[at] <= TILDE) {
        column = this.#ascii(grid, at, start + to) - start;
        this.#column = column === columns ? -1 : column;
        continue;
      }
      const width = grid.widthAt(at);
      const isUncertain = hasUncertainWidth(glyphs[at]);
      if (isUncertain) {
        // Drawn too narrow, it must leave nothing old behind; too wide, it covers what follows.
        if (width > 1) this.output += " ".repeat(width) + moveToColumn(column);
        to = columns;
      }
      this.output += glyphText(glyphs[at]);
      column += width;
      this.#column = isUncertain || column === columns ? -1 : column;
    }
  }

  /** Draws the words in one style from the cell `at` on, and returns the cell where they end. */
  #ascii({ glyphs, styles }: Grid, at: number, limit: number): number {
    const style = styles[at];
    let end = at + 1;
    for (; end < limit && styles[end] === style; end++) {
      const glyph = glyphs[end];
      if (glyph < SPACE || glyph > TILDE || (glyph === SPACE && glyphs[end + 1] === SPACE)) break;
    }
    this.output += Reflect.apply(String.fromCharCode, undefined, glyphs.subarray(at, end));
    return end;
  }

  /** Draws the run of like blanks at `column`, and returns where it ends. */
  #blanks(grid: Grid, row: number, column: number, to: number): number {
    const { glyphs, styles, columns } = grid;
    const start = row * columns;
    const style = styles[start + column];
    let end = column + 1;
    while (end < columns && glyphs[start + end] === SPACE && styles[start + end] === style) {
      end = end >= grid.blankFrom[row] ? columns : end + 1;
    }
    if (!this.palette.sameOnBlank(style, this.#style)) this.#use(style);
    const count = Math.min(end, to) - column;
    if (end === columns && count > ERASE_TO_LINE_END.length && this.palette.canErase(style)) {
      this.output += ERASE_TO_LINE_END;
    } else if (count >= WORTH_ERASING && this.palette.canErase(style)) {
      this.output += eraseCells(count);
    } else {
      this.output += " ".repeat(count);
      this.#column = column + count === columns ? -1 : column + count;
    }
    return column + count;
  }

  #use(style: StyleId): void {
    if (style === this.#style) return;
    this.output += this.palette.change(this.#style, style);
    this.#style = style;
  }
}
