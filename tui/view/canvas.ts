import { codePointWidth, glyphOf, widthOf } from "../../core/base/text/cells.ts";
import { FIRST_COMBINING, isUnprintable } from "../../core/base/text/code_points.ts";
import { graphemeEnd } from "../../core/base/text/grapheme.ts";
import type { Row } from "../../core/engine/decoration.ts";
import { expandTabs } from "../../core/layout/wrap_row.ts";
import { glyphFor } from "../grid/glyph.ts";
import type { Grid } from "../grid/grid.ts";
import type { Palette, StyleId } from "../theme/palette.ts";

const ELLIPSIS = 0x2026;
const ASCII = /^[ -~]+$/;

/** Columns `from` to `to` (exclusive) of one row. */
export interface Strip {
  readonly row: number;
  readonly from: number;
  readonly to: number;
}

/** Whether the character at `index` is printable ASCII with nothing joined to it. */
export function isSimpleAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  if (code < 0x20 || code > 0x7e) return false;
  return index + 1 === text.length || text.charCodeAt(index + 1) < FIRST_COMBINING;
}

/** Draws text on a grid. No text gets there another way, so none reaches the terminal as a control. */
export class Canvas {
  /** The style beneath all others. */
  readonly plain: StyleId;

  constructor(readonly grid: Grid, readonly palette: Palette) {
    this.plain = palette.role("ui.text");
  }

  /** A role laid over the plain style. */
  style(role: string | undefined): StyleId {
    return this.palette.with(this.plain, role);
  }

  /** Writes from `column` on, and returns where the text ends: past `limit` if it was cut there. */
  write(row: number, column: number, limit: number, text: string, style: StyleId): number {
    if (column + text.length <= limit && this.fitsAscii(row, column, text)) {
      this.grid.putAscii(row, column, text, style);
      return column + text.length;
    }
    for (let index = 0; index < text.length;) {
      if (column >= limit) return limit + 1;
      if (isSimpleAt(text, index)) this.grid.put(row, column++, text.charCodeAt(index++), 1, style);
      else {
        const grapheme = text.slice(index, index = graphemeEnd(text, index));
        column = this.grapheme({ row, from: column, to: limit }, column, grapheme, style);
      }
    }
    return column;
  }

  /** Whether `text` is printable ASCII, and lies within the grid from that cell on. */
  fitsAscii(row: number, column: number, text: string): boolean {
    const { rows, columns } = this.grid;
    return row >= 0 && row < rows && column >= 0 && column + text.length <= columns &&
      ASCII.test(text);
  }

  /** Draws as much of a grapheme at `column` as lies in the strip, and returns where it ends. */
  grapheme(strip: Strip, column: number, grapheme: string, style: StyleId): number {
    const { row, from, to } = strip;
    const code = grapheme.codePointAt(0)!;
    const glyph = glyphOf(grapheme);
    const end = column + (isUnprintable(code) ? codePointWidth(code) : widthOf(grapheme));
    if (isUnprintable(code)) {
      const special = this.palette.with(style, "ui.special");
      for (let at = Math.max(column, from); at < Math.min(end, to); at++) {
        this.grid.put(row, at, glyph.charCodeAt(at - column), 1, special);
      }
    } else if (column >= from && end <= to) {
      this.grid.put(row, column, glyphFor(glyph), end - column, style);
    } else {
      // As in Vim, an arrow stands for the half of a wide character that the edge leaves.
      const arrow = (column < from ? "<" : ">").charCodeAt(0);
      const faint = this.palette.with(style, "ui.nontext");
      this.grid.fill(row, Math.max(column, from), Math.min(end, to), faint, arrow);
    }
    return end;
  }

  /** Writes styled pieces over `base`, with an ellipsis if they do not fit. Returns their end. */
  writeRow({ row, from, to }: Strip, pieces: Row, base: StyleId): number {
    let column = from;
    for (const { text, role } of expandTabs(pieces)) {
      const style = this.palette.with(base, role);
      column = this.write(row, column, to, text, style);
      if (column <= to) continue;
      if (to > from) this.grid.put(row, to - 1, ELLIPSIS, 1, style);
      return to;
    }
    return column;
  }

  clear({ row, from, to }: Strip, style: StyleId): void {
    this.grid.fill(row, from, to, style);
  }
}
