import type { State } from "../../core/engine/state.ts";
import { graphemeEnd } from "../../core/base/text/grapheme.ts";
import type { Styled } from "../../core/engine/decoration.ts";
import type { Layout } from "../../core/layout/layout.ts";
import {
  type FillChars,
  type ListChars,
  parseFillChars,
  parseListChars,
  tintedColumns,
} from "../../core/layout/option_values.ts";
import { SPACE } from "../grid/glyph.ts";
import type { StyleId } from "../theme/palette.ts";
import { type Canvas, isSimpleAt, type Strip } from "./canvas.ts";
import type { RowLook } from "./row_look.ts";

const GUIDE = 0x2502;
const ARROW_RIGHT = 0x3e;

/** Paints the text area of a window's rows, under one set of options. */
export class TextPainter {
  readonly #tabstop: number;
  readonly #tinted: readonly number[];
  readonly #list: ListChars | undefined;
  readonly #showbreak: string;
  readonly fill: FillChars;

  constructor(readonly canvas: Canvas, state: State, { window, buffer, tabstop }: Layout) {
    this.#tabstop = tabstop;
    this.#showbreak = state.options.showbreak;
    this.fill = parseFillChars(state.options.fillchars);
    this.#tinted = tintedColumns(window.options.colorcolumn, buffer.options.textwidth);
    this.#list = window.options.list ? parseListChars(state.options.listchars) : undefined;
  }

  paint(area: Strip, look: RowLook): void {
    const { grid, palette } = this.canvas;
    if (look.row.kind === "filler") {
      return grid.fill(
        area.row,
        area.from,
        area.to,
        this.canvas.style("ui.guide"),
        this.fill.diff.charCodeAt(0),
      );
    }
    this.canvas.clear(area, look.base);
    if (look.label !== undefined) {
      const end = this.canvas.writeRow(area, [{ text: look.label }], look.base);
      return grid.fill(area.row, end, area.to, look.base, this.fill.fold.charCodeAt(0));
    }
    if (look.row.kind === "text") this.#tint(area, look);
    const strip = look.row.lead === 0 ? area : this.#paintLead(area, look);
    let end = this.#paintAscii(strip, look) ?? this.#paintText(strip, look);
    if (look.row.index === 0) this.#paintGuides(strip, look);
    if (look.notes.length > 0 && (look.text.endsWith("\n") || look.row.kind === "fold")) {
      const pieces = look.notes.flatMap((note: Styled): Styled[] => [{ text: " " }, note]);
      end = this.canvas.writeRow({ ...strip, from: Math.max(end, strip.from) }, pieces, look.base);
    }
    if (look.row.kind === "fold" && this.fill.fold !== " ") {
      grid.fill(strip.row, end + 1, strip.to, look.base, this.fill.fold.charCodeAt(0));
    }
    if (look.row.hasGap) {
      grid.put(strip.row, end, ARROW_RIGHT, 1, palette.with(look.base, "ui.nontext"));
    }
  }

  /** Returns what is left of the row for its text. */
  #paintLead(area: Strip, { row: { lead }, base }: RowLook): Strip {
    const from = Math.min(area.to, area.from + lead);
    const start = Math.max(area.from, from - this.#showbreak.length);
    const style = this.canvas.palette.with(base, "ui.nontext");
    this.canvas.write(area.row, start, from, this.#showbreak, style);
    return { ...area, from };
  }

  #tint({ row, from, to }: Strip, look: RowLook): void {
    if (look.cursorColumn >= 0 && from + look.cursorColumn < to) {
      const style = this.canvas.palette.with(look.base, "ui.cursorcolumn");
      this.canvas.grid.put(row, from + look.cursorColumn, SPACE, 1, style);
    }
    const style = this.canvas.palette.with(look.base, "ui.colorcolumn");
    // The tint runs straight down through the later rows of a wrapped line.
    const left = look.row.index === 0 ? look.row.left : 0;
    for (const column of this.#tinted) {
      const x = from + column - left;
      if (x >= from && x < to) this.canvas.grid.put(row, x, SPACE, 1, style);
    }
  }

  /** As `#paintText`, but all at once. Undefined unless the row is as plain as most. */
  #paintAscii({ row, from, to }: Strip, look: RowLook): number | undefined {
    const { text, inlays, spans } = look;
    if (this.#list || inlays.length > 0 || look.row.column !== look.row.left) return undefined;
    const shown = text.endsWith("\n") ? text.slice(0, -1) + " " : text;
    const { canvas } = this;
    const fits = shown.length <= Math.min(to - from, look.row.right - look.row.left);
    if (!fits || !canvas.fitsAscii(row, from, shown)) return undefined;
    const { grid, palette } = canvas;
    grid.putAscii(row, from, shown);
    for (let span = 0; span < spans.length; span += 3) {
      grid.layStyle(row, from + spans[span], from + spans[span + 1], spans[span + 2], palette);
    }
    return from + shown.length;
  }

  /** Returns the screen column after the text. */
  #paintText(area: Strip, look: RowLook): number {
    const { grid, palette } = this.canvas;
    const { text, row, inlays } = look;
    const strip = { ...area, to: Math.min(area.to, area.from + row.right - row.left) };
    const styles = this.#characterStyles(look);
    const cells = strip.row * grid.columns;
    /** The screen column of the line's column 0, which inlays push to the right. */
    let origin = strip.from - row.left;
    let x = origin + row.column;
    for (let index = 0, inlay = 0; index < text.length && x < strip.to;) {
      for (; inlay < inlays.length && inlays[inlay].at <= row.from + index; inlay++) {
        const { text, role = "ui.virtual" } = inlays[inlay];
        const end = this.canvas.write(strip.row, x, strip.to, text, palette.with(look.base, role));
        origin += end - x;
        x = end;
      }
      const beneath = x >= strip.from ? grid.styles[cells + x] : look.base;
      const style = palette.over(beneath, styles[index]);
      if (isSimpleAt(text, index) && (this.#list === undefined || text[index] !== " ")) {
        grid.put(strip.row, x++, text.charCodeAt(index++), 1, style);
        continue;
      }
      const end = graphemeEnd(text, index);
      const shown = this.#standIn(text, index, end, x - origin);
      if (shown === undefined) x = this.canvas.grapheme(strip, x, text.slice(index, end), style);
      else x = this.#paintBlank(strip, x, shown, styles[index]);
      index = end;
    }
    return x;
  }

  #characterStyles({ text, spans }: RowLook): Uint16Array {
    const { palette } = this.canvas;
    const styles = new Uint16Array(text.length);
    for (let span = 0; span < spans.length; span += 3) {
      const style = spans[span + 2];
      for (let index = spans[span]; index < spans[span + 1]; index++) {
        styles[index] = styles[index] === 0 ? style : palette.over(styles[index], style);
      }
    }
    return styles;
  }

  /** The cells that show for a blank character or a line's end; undefined for any other. */
  #standIn(text: string, from: number, to: number, column: number): string | undefined {
    const list = this.#list;
    switch (text.slice(from, to)) {
      case "\n":
        return list?.eol ?? " ";
      case " ":
        return (/^[ \t]*\n/.test(text.slice(to)) ? list?.trail : undefined) ?? list?.space ?? " ";
      case "\u00a0":
        return list?.nbsp;
      case "\t": {
        const cells = this.#tabstop - column % this.#tabstop;
        if (list?.tab === undefined) return (list ? "^I" : "").padEnd(cells).slice(0, cells);
        return list.tab[0].padEnd(cells, list.tab[1] ?? " ");
      }
    }
    return undefined;
  }

  #paintBlank({ row, from, to }: Strip, x: number, shown: string, top: StyleId): number {
    const { grid, palette } = this.canvas;
    for (let at = Math.max(x, from); at < Math.min(x + shown.length, to); at++) {
      const style = palette.over(grid.styles[row * grid.columns + at], top);
      const glyph = shown.charCodeAt(at - x);
      grid.put(row, at, glyph, 1, glyph === SPACE ? style : palette.with(style, "ui.nontext"));
    }
    return x + shown.length;
  }

  #paintGuides({ row, from, to }: Strip, { guides, row: { left } }: RowLook): void {
    if (guides.length === 0) return;
    const { grid, palette } = this.canvas;
    const cells = row * grid.columns;
    let indentEnd = from;
    while (indentEnd < to && grid.glyphs[cells + indentEnd] === SPACE) indentEnd++;
    for (let guide = 0; guide < guides.length; guide += 2) {
      const x = from + guides[guide] - left;
      if (x < from || x >= indentEnd) continue;
      grid.put(row, x, GUIDE, 1, palette.over(grid.styles[cells + x], guides[guide + 1]));
    }
  }
}
