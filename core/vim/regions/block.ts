import type { Region } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { columnAt, seekColumn, widthAt } from "../../base/text/columns.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd } from "../../base/text/lines.ts";

/** The characters of one line that lie in a block, wholly or in part. */
export interface BlockRow {
  readonly from: number;
  readonly to: number;
  /** The screen columns of `from` and `to`. */
  readonly fromColumn: number;
  readonly toColumn: number;
  /** The cells of a tab or wide character that stick out of the block, on each side. */
  readonly before: number;
  readonly after: number;
  /** The line ends before the block begins. */
  readonly short: boolean;
}

/** `right` is exclusive, and may be `Infinity`. */
export function rowOfBlock(
  text: Rope,
  line: number,
  left: number,
  right: number,
  tabstop: number,
): BlockRow {
  const lineStart = text.lineStart(line);
  const { offset: from, column: fromColumn } = seekColumn(text, lineStart, left, tabstop);
  const short = fromColumn < left && isLineEnd(text, from);
  let { offset: to, column: toColumn } = seekColumn(text, lineStart, right, tabstop);
  if (toColumn < right && !isLineEnd(text, to)) {
    toColumn += widthAt(text, to, toColumn, tabstop);
    to = nextGrapheme(text, to);
  }
  const [before, after] = [short ? 0 : left - fromColumn, Math.max(0, toColumn - right)];
  return { from, to, fromColumn, toColumn, before, after, short };
}

export function rowsOfBlock(text: Rope, region: Region, tabstop: number): BlockRow[] {
  const { firstLine, lastLine, left, right } = region;
  return Array.from(
    { length: lastLine - firstLine + 1 },
    (_, index) => rowOfBlock(text, firstLine + index, left, right, tabstop),
  );
}

/** The screen columns that the character at `offset` covers; `right` is exclusive. */
export function cellsAt(
  text: Rope,
  offset: number,
  tabstop: number,
): { left: number; right: number } {
  const left = columnAt(text, offset, tabstop);
  return { left, right: left + widthAt(text, offset, left, tabstop) };
}

/** The pieces of text in a region: one, or one for each row of a block. Split characters are left out. */
export function rangesOf(
  text: Rope,
  region: Region,
  tabstop: number,
): { readonly from: number; readonly to: number }[] {
  if (region.shape !== "block") return [region];
  return rowsOfBlock(text, region, tabstop).map((row) => wholeCharacters(text, row));
}

/** As `rangesOf`, but with one piece for each line, and without the line breaks. */
export function rangesByLine(
  text: Rope,
  region: Region,
  tabstop: number,
): { readonly from: number; readonly to: number }[] {
  if (region.shape === "block") return rangesOf(text, region, tabstop);
  return Array.from({ length: region.lastLine - region.firstLine + 1 }, (_, index) => ({
    from: Math.max(region.from, text.lineStart(region.firstLine + index)),
    to: Math.min(region.to, text.lineEnd(region.firstLine + index)),
  }));
}

export function wholeCharacters(text: Rope, row: BlockRow): { from: number; to: number } {
  const from = row.before > 0 ? nextGrapheme(text, row.from) : row.from;
  return { from, to: row.after > 0 ? Math.max(from, previousGrapheme(text, row.to)) : row.to };
}

export function spaces(count: number): string {
  return " ".repeat(Math.max(0, count));
}
