import { drawSurface, surfaceOf } from "./surface.ts";
import type { Surface } from "../../core/engine/decoration.ts";
import type { State } from "../../core/engine/state.ts";
import { stringWidth } from "../../core/base/text/cells.ts";
import { columnAt } from "../../core/base/text/columns.ts";
import { foldMarks } from "../../core/layout/fold_column.ts";
import { cursorColumn, isVirtual } from "../../core/layout/goal.ts";
import { Layout } from "../../core/layout/layout.ts";
import { type Cell, cellOf, type ScreenRow, screenRows } from "../../core/layout/rows.ts";
import type { Window } from "../../core/engine/window/window.ts";
import type { Timings } from "../timings.ts";
import type { Canvas } from "./canvas.ts";
import { bareLooks, decorate, looksAlike, type RowLook, signsAlike } from "./row_look.ts";
import { TextPainter } from "./text_row.ts";
import { shownMatchAt } from "../../core/layout/shown_match.ts";

/** One window's gutter and text on the canvas. It repaints only the rows whose look has changed. */
export class WindowView {
  #layout: Layout | undefined;
  #rows: readonly ScreenRow[] = [];
  #looks: readonly RowLook[] = [];
  /** The number in each row of the gutter; negative for the cursor's line. */
  #numbers: readonly number[] = [];
  #painter: TextPainter | undefined;
  #options: State["options"] | undefined;
  #surface: Surface | undefined;

  constructor(readonly canvas: Canvas) {}

  get gutter(): number {
    return this.#surface ? 0 : this.#layout?.gutter ?? 0;
  }

  /** What a feature drew here in place of the text, in the last frame. */
  get surface(): Surface | undefined {
    return this.#surface;
  }

  draw(state: State, window: Window, timings: Timings): void {
    const layout = new Layout(state, window);
    const hadSurface = this.#surface !== undefined;
    this.#surface = surfaceOf(state, layout);
    if (this.#surface) {
      this.#layout = layout;
      return drawSurface(this.canvas, layout, this.#surface);
    }
    const rows = screenRows(layout);
    const looks = bareLooks(layout, rows, this.canvas.plain);
    const cursorLine = layout.cursorLine;
    this.#shadeLines(state, layout, looks, cursorLine);
    if (window.options.cursorcolumn) shadeColumn(state, layout, looks);
    timings.enter("syntax");
    decorate(state, layout, looks, this.canvas.palette);
    timings.enter("view");
    const isFresh = hadSurface || !this.#canReuse(state, layout);
    if (isFresh) this.#painter = new TextPainter(this.canvas, state, layout);
    if (layout.foldWidth > 0) {
      foldMarks(layout, rows, this.#painter!.fill).forEach((marks, y) =>
        looks[y].foldMarks = marks
      );
    }
    const numbers = lineNumbers(layout, rows, cursorLine);
    const { row: top, column, width } = window.rect;
    const [from, to] = [column + layout.gutter, Math.min(column + width, this.canvas.grid.columns)];
    for (let y = 0; y < layout.height && top + y < this.canvas.grid.rows; y++) {
      const look = y < looks.length ? looks[y] : undefined;
      const old = isFresh || y >= this.#looks.length ? undefined : this.#looks[y];
      if (look === undefined) {
        if (isFresh || old) this.#paintPastEnd(layout, top + y);
        continue;
      }
      if (!old || !looksAlike(old, look)) this.#painter!.paint({ row: top + y, from, to }, look);
      const isSameGutter = old && numbers[y] === this.#numbers[y] && old.base === look.base &&
        signsAlike(old, look) &&
        old.row.index === look.row.index;
      if (!isSameGutter) this.#paintGutter(layout, top + y, look, numbers[y]);
    }
    this.#layout = layout;
    this.#rows = rows;
    this.#looks = looks;
    this.#numbers = numbers;
    this.#options = state.options;
    for (const { covers } of looks) for (const cover of covers) this.#cover(cover);
  }

  /** The screen cell of a character, as last drawn. */
  cellAt(offset: number, column?: number): Cell | undefined {
    if (this.#surface) return undefined;
    const layout = this.#layout!;
    const cell = cellOf(layout, this.#rows, Math.min(offset, layout.text.length - 1), column);
    if (cell === undefined) return undefined;
    const { rect } = layout.window;
    let x = rect.column + layout.gutter + cell.column;
    for (const inlay of this.#looks[cell.row].inlays) {
      if (inlay.at <= offset) x += stringWidth(inlay.text);
    }
    return { row: rect.row + cell.row, column: x };
  }

  cursorCell(state: State): Cell | undefined {
    const { mode, window: { cursor, rect, options } } = state;
    const opener = shownMatchAt(state);
    const match = opener === undefined ? undefined : this.cellAt(opener);
    if (match) return match;
    const cell = this.cellAt(
      cursor,
      options.list && !isVirtual(state) ? undefined : cursorColumn(state),
    );
    if (cell === undefined || mode.kind !== "insert") return cell;
    // Typing goes on in front of an inlay.
    const { inlays } = this.#looks[cell.row - rect.row];
    let x = cell.column;
    for (const inlay of inlays) if (inlay.at === cursor) x -= stringWidth(inlay.text);
    return { row: cell.row, column: x };
  }

  #canReuse(state: State, { window, buffer, gutter }: Layout): boolean {
    const old = this.#layout;
    return old !== undefined && old.window.options === window.options && old.gutter === gutter &&
      old.buffer.options === buffer.options && state.options === this.#options;
  }

  #shadeLines(state: State, layout: Layout, looks: readonly RowLook[], cursorLine: number): void {
    const { id, options } = layout.window;
    const marksCursor = options.cursorline && id === state.window.id &&
      state.mode.kind !== "visual";
    for (const look of looks) {
      const { kind, line } = look.row;
      if (kind === "fold") look.base = this.canvas.style("ui.fold");
      if (marksCursor && line === cursorLine && kind !== "filler") {
        look.base = this.canvas.palette.with(look.base, "ui.cursorline");
      }
    }
  }

  #paintGutter(layout: Layout, row: number, look: RowLook, number: number): void {
    const { canvas } = this;
    const { column } = layout.window.rect;
    const end = column + layout.gutter;
    canvas.clear({ row, from: column, to: end }, look.base);
    const signs = column + layout.foldWidth;
    if (look.foldMarks !== "") {
      canvas.write(row, column, signs, look.foldMarks, canvas.palette.with(look.base, "ui.gutter"));
    }
    if (look.row.kind === "filler" || look.row.index > 0) return;
    if (layout.signWidth > 0) this.#paintSigns(row, signs, signs + layout.signWidth, look);
    if (layout.numberWidth === 0) return;
    const label = String(number < 0 ? -number - 1 : number);
    const style = canvas.palette.with(
      look.base,
      look.numberRole ?? (number < 0 ? "ui.gutter.current" : "ui.gutter"),
    );
    canvas.write(row, end - 1 - label.length, end, label, style);
  }

  /** The sign of a change stays at the edge, so that the bars of a hunk line up. */
  #paintSigns(row: number, from: number, to: number, { sign, changeSign, base }: RowLook): void {
    const fitsBoth = sign === undefined || stringWidth(sign.text) < to - from;
    for (const shown of [fitsBoth ? changeSign : undefined, sign]) {
      if (shown === undefined) continue;
      const style = this.canvas.palette.with(base, shown.role);
      from = this.canvas.write(row, from, to, shown.text, style);
    }
  }

  #cover({ at, text, role }: RowLook["covers"][number]): void {
    const cell = this.cellAt(at);
    if (cell) {
      this.canvas.write(cell.row, cell.column, cell.column + 1, text, this.canvas.style(role));
    }
  }

  #paintPastEnd({ window: { rect } }: Layout, row: number): void {
    const to = rect.column + rect.width;
    this.canvas.clear({ row, from: rect.column, to }, this.canvas.plain);
    this.canvas.write(row, rect.column, to, this.#painter!.fill.eob, this.canvas.style("ui.guide"));
  }
}

/** As in Vim, the column is one of the line and not of the screen, and the cursor's line is spared. */
function shadeColumn(state: State, layout: Layout, looks: readonly RowLook[]): void {
  const { window, text, tabstop, cursorLine } = layout;
  const column = window === state.window
    ? cursorColumn(state)
    : columnAt(text, window.cursor, tabstop);
  for (const look of looks) {
    const { line, left, right, lead } = look.row;
    if (line === cursorLine || column < left || column >= right) continue;
    look.cursorColumn = lead + column - left;
  }
}

/** What each row's gutter says. The cursor's line has -1 less its number, to tell it apart. */
function lineNumbers(layout: Layout, rows: readonly ScreenRow[], cursorLine: number): number[] {
  const { number, relativenumber } = layout.window.options;
  const top = rows[0].line;
  let distance = top <= cursorLine
    ? -layout.distance(top, cursorLine, Infinity)
    : layout.distance(cursorLine, top, Infinity);
  const numbers: number[] = [];
  for (let y = 0; y < rows.length; y++) {
    const { line, kind } = rows[y];
    if (y > 0 && line !== rows[y - 1].line) distance++;
    if (kind === "filler") numbers.push(0);
    else if (line === cursorLine) numbers.push(-1 - (number ? line + 1 : 0));
    else numbers.push(relativenumber ? Math.abs(distance) : line + 1);
  }
  return numbers;
}
