/** What each row of a window shows, and the way between offsets and cells. */
import type { ColumnPosition } from "../base/text/checkpoints.ts";
import { cellsOf } from "../base/text/code_points.ts";
import { columnAt, seekColumn, widthAt } from "../base/text/columns.ts";
import { nextGrapheme } from "../base/text/grapheme.ts";
import type { Layout } from "./layout.ts";
import { leadAt, type LineRows } from "./wrap.ts";

export interface ScreenRow {
  readonly kind: "text" | "fold" | "filler";
  readonly line: number;
  /** Which row of a wrapped line it is. */
  readonly index: number;
  /** The text that shows, the line's break included if the row reaches it. */
  readonly from: number;
  readonly to: number;
  /** The line's column at `from`. It is less than `left` when the edge cuts that character. */
  readonly column: number;
  /** The line's columns that the row shows; `right` is exclusive. */
  readonly left: number;
  readonly right: number;
  /** The cells before the text, for 'breakindent' and 'showbreak'. */
  readonly lead: number;
  /** Its last cell is empty because a wide character had to move on to the next row. */
  readonly hasGap?: boolean;
}

/** A cell of a window's text area. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** The window's rows from its top; fewer than its height where the buffer ends. */
export function screenRows(layout: Layout): ScreenRow[] {
  const { text, height, width } = layout;
  const rows: ScreenRow[] = [];
  let { top: line, skip, left } = layout.scroll;
  let from = text.lineStart(line);
  while (rows.length < height) {
    const filler = layout.filler(line);
    for (let index = skip; index < filler && rows.length < height; index++) {
      rows.push({
        kind: "filler",
        line,
        index,
        from,
        to: from,
        column: 0,
        left,
        right: left,
        lead: 0,
      });
    }
    if (line > layout.lastLine || rows.length === height) break;
    const fold = layout.fold(line);
    const end = text.lineEnd(line);
    if (fold) {
      const to = Math.min(end, seekColumn(text, from, width, layout.tabstop).offset);
      rows.push({
        kind: "fold",
        line,
        index: 0,
        from,
        to,
        column: 0,
        left: 0,
        right: width,
        lead: 0,
      });
    } else pushLine(rows, layout, { line, from, end, left }, Math.max(0, skip - filler));
    line = (fold?.last ?? line) + 1;
    from = fold ? text.lineStart(line) : end + 1;
    skip = 0;
  }
  return rows;
}

interface ShownLine {
  readonly line: number;
  readonly from: number;
  readonly end: number;
  readonly left: number;
}

function pushLine(rows: ScreenRow[], layout: Layout, shown: ShownLine, first: number): void {
  const { text, width, tabstop } = layout;
  const { line, end } = shown;
  const wrapped = layout.rowsBetween(shown.from, end);
  let left = shown.left + wrapped.start(first);
  let start = left === 0
    ? { offset: shown.from, column: 0 }
    : seekColumn(text, shown.from, left, tabstop);
  for (let index = first; index < wrapped.count && rows.length < layout.height; index++) {
    const lead = leadAt(wrapped, index);
    const right = rowEnd(wrapped, index, left + width - lead);
    const { offset: from, column } = start;
    let to = end + 1;
    // Where lines wrap, a last row has room for all that is left.
    if (!layout.wraps || index < wrapped.count - 1) {
      start = seekOn(layout, start, end, right);
      to = start.column < right ? nextGrapheme(text, start.offset) : start.offset;
    }
    const hasGap = right - left === width - lead - 1 && cellsOf(text.codePointAt(to)) === 2;
    rows.push({ kind: "text", line, index, from, to, column, left, right, lead, hasGap });
    left = right;
  }
}

/** As `seekColumn`, but from a known place, so that a row costs its own width and no more. */
function seekOn(layout: Layout, start: ColumnPosition, end: number, goal: number): ColumnPosition {
  const { text, tabstop } = layout;
  let { offset, column } = start;
  const reach = Math.min(end, offset + Math.max(0, goal - column));
  if (text.plainUntil(offset, reach + 1) > reach) {
    return { offset: reach, column: column + reach - offset };
  }
  for (; offset < end; offset = nextGrapheme(text, offset)) {
    const next = column + widthAt(text, offset, column, tabstop);
    if (next > goal) break;
    column = next;
  }
  return { offset, column };
}

/** The column where a row of a line ends, which for the last row is `edge`. */
export function rowEnd(rows: LineRows, index: number, edge: number): number {
  return index + 1 < rows.count ? rows.start(index + 1) : edge;
}

/** The cell where the character at `offset` starts, if that is in one of `rows`. */
export function cellOf(
  layout: Layout,
  rows: readonly ScreenRow[],
  offset: number,
  column: number = columnAt(layout.text, offset, layout.tabstop),
): Cell | undefined {
  const line = layout.head(layout.text.lineAt(offset));
  const row = rows.findLastIndex((row: ScreenRow): boolean =>
    row.line === line && row.kind !== "filler" && (row.left <= column || !layout.wraps)
  );
  if (row < 0) return undefined;
  const { kind, left, lead } = rows[row];
  if (kind === "fold") return { row, column: 0 };
  return { row, column: Math.max(0, Math.min(layout.width - 1, lead + column - left)) };
}

/** The character that a row shows at a column of the text area, or else its nearest one. */
export function offsetInRow(layout: Layout, row: ScreenRow, column: number): number {
  if (row.kind !== "text") return Math.min(row.from, layout.text.length - 1);
  const wanted = Math.min(row.left + Math.max(0, column - row.lead), row.right - 1);
  return seekColumn(layout.text, layout.text.lineStart(row.line), wanted, layout.tabstop).offset;
}
