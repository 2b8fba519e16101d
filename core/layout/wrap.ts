/** Where a line breaks into screen rows. Columns are those of the line as if it never wrapped. */
import type { Rope } from "../base/rope/rope.ts";
import { isUnprintable } from "../base/text/code_points.ts";
import { columnAt, seekColumn, widthAt } from "../base/text/columns.ts";
import { nextGrapheme } from "../base/text/grapheme.ts";

export interface WrapRules {
  /** The cells in a row. */
  readonly width: number;
  readonly tabstop: number;
  readonly linebreak: boolean;
  readonly breakindent: boolean;
  /** The cells that 'showbreak' takes. */
  readonly showbreak: number;
}

export interface LineRows {
  readonly count: number;
  /** The cells before the text in each row but the first. */
  readonly lead: number;
  /** The column at which a row starts. */
  start(row: number): number;
  rowOf(column: number): number;
}

export const ONE_ROW: LineRows = {
  count: 1,
  lead: 0,
  start: (): number => 0,
  rowOf: (): number => 0,
};

/** A longer line is not walked: it is cut at even steps, and 'linebreak' does not apply. */
const LONGEST_WALKED = 20_000;
/** 'linebreak' breaks after these (`:help 'breakat'`). */
const BREAK_AT = " \t!@*-+;:,./?";

/** 'breakindent' leaves the text this many cells (`:help 'breakindentopt'`). */
const NARROWEST_ROW = 20;

const SPACE = 32;
const TAB = 9;

const KEPT_LINES = 500;
/** The rows of lines walked lately, by their text: each key asks again about all that show. */
const walked = new Map<string, LineRows>();

/** The rows of the line from `from` to `to`, with `extra` cells after it. O(log n) if it is long. */
export function wrapLine(
  text: Rope,
  from: number,
  to: number,
  extra: number,
  rules: WrapRules,
): LineRows {
  const { width, tabstop } = rules;
  const isPlain = text.plainUntil(from, to) === to;
  if (isPlain && to - from + extra <= width) return ONE_ROW;
  const lead = leadOf(text, from, rules);
  const isLong = to - from > LONGEST_WALKED;
  if (isPlain && (isLong || !rules.linebreak)) return evenRows(to - from + extra, width, lead);
  if (isLong || width === 1) {
    const cells = columnAt(text, to, tabstop) + extra;
    return width === 1 ? evenRows(cells, 1, 0) : looseRows(text, from, cells, lead, rules);
  }
  const key = `${width} ${lead} ${tabstop} ${rules.linebreak} ${extra} ${
    text.sliceString(from, to)
  }`;
  let rows = walked.get(key);
  if (rows === undefined) {
    if (walked.size === KEPT_LINES) walked.clear();
    walked.set(key, rows = listedRows(rowStarts(text, from, to, extra, lead, rules), lead));
  }
  return rows;
}

/** The widest `lead` that any line can have. A row keeps room for a wide character. */
export function widestLead({ width, breakindent, showbreak }: WrapRules): number {
  const indent = breakindent ? Math.max(0, width - NARROWEST_ROW) : 0;
  return Math.max(0, Math.min(indent + showbreak, width - 2));
}

function leadOf(text: Rope, from: number, rules: WrapRules): number {
  const { tabstop, showbreak } = rules;
  const widest = widestLead(rules);
  let indent = 0;
  for (let at = from; indent + showbreak < widest; at++) {
    const code = text.codePointAt(at);
    if (code !== SPACE && code !== TAB) break;
    indent += code === TAB ? tabstop - indent % tabstop : 1;
  }
  return Math.min(indent + showbreak, widest);
}

function evenRows(cells: number, width: number, lead: number): LineRows {
  const step = width - lead;
  const count = Math.max(1, Math.ceil((cells - lead) / step));
  return {
    count,
    lead,
    start: (row: number): number => row === 0 ? 0 : lead + row * step,
    rowOf: (column: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor((column - lead) / step))),
  };
}

/** The cells before the text of one of the rows. */
export function leadAt(rows: LineRows, row: number): number {
  return row === 0 ? 0 : rows.lead;
}

/** Even steps of one cell less than a row, which leaves room for a wide character at its end. */
function looseRows(
  text: Rope,
  from: number,
  cells: number,
  lead: number,
  rules: WrapRules,
): LineRows {
  const even = evenRows(cells, rules.width - 1, lead);
  const start = (row: number): number => {
    const step = even.start(row);
    const { offset, column } = seekColumn(text, from, step, rules.tabstop);
    return column < step && !canSplit(text.codePointAt(offset)) ? step + 1 : step;
  };
  return { ...even, start };
}

function listedRows(starts: readonly number[], lead: number): LineRows {
  return {
    lead,
    count: starts.length,
    start: (row: number): number => starts[row],
    rowOf: (column: number): number =>
      starts.findLastIndex((start: number): boolean => start <= column),
  };
}

/** A tab, or a code such as `<ff>`, goes on in the next row; a wide character moves there whole. */
function canSplit(code: number): boolean {
  return isUnprintable(code);
}

function rowStarts(
  text: Rope,
  from: number,
  to: number,
  extra: number,
  lead: number,
  rules: WrapRules,
): number[] {
  const starts = [0];
  let start = 0;
  let width = rules.width;
  let column = 0;
  let wordStart = 0;
  let previous: "indent" | "break" | "word" = "indent";
  for (let offset = from; offset < to + extra; offset = nextGrapheme(text, offset)) {
    const code = text.codePointAt(offset);
    const cells = widthAt(text, offset, column, rules.tabstop);
    if (rules.linebreak && offset < to) {
      const isBreak = BREAK_AT.includes(String.fromCodePoint(code));
      if (!isBreak && previous === "break") wordStart = column;
      previous = !isBreak ? "word" : previous === "indent" ? "indent" : "break";
    }
    while (column + cells > start + width) {
      if (wordStart > start && offset < to) start = wordStart;
      else start = column > start && !canSplit(code) ? column : start + width;
      starts.push(start);
      width = rules.width - lead;
    }
    column += cells;
  }
  return starts;
}
