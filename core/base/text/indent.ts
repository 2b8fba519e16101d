import type { Replacement } from "../change/change_set.ts";
import type { Rope } from "../rope/rope.ts";
import { columnAt } from "./columns.ts";
import { indentEnd } from "./lines.ts";

export interface IndentStyle {
  readonly tabstop: number;
  readonly shiftwidth: number;
  readonly expandtab: boolean;
  readonly preserveindent?: boolean;
}

/** The width of one level of indent: 'shiftwidth', or 'tabstop' when that is 0. */
export function shiftWidth(style: IndentStyle): number {
  return style.shiftwidth || style.tabstop;
}

export function indentWidth(text: Rope, line: number, tabstop: number): number {
  return columnAt(text, indentEnd(text, line), tabstop);
}

/** The white space that fills the screen columns from `from` up to `to`. */
export function blanksBetween(from: number, to: number, style: IndentStyle): string {
  const { tabstop, expandtab } = style;
  const tabs = expandtab ? 0 : Math.floor(to / tabstop) - Math.floor(from / tabstop);
  return tabs > 0
    ? "\t".repeat(tabs) + " ".repeat(to % tabstop)
    : " ".repeat(Math.max(0, to - from));
}

/** An indent of `width` columns that starts with as much of the indent `model` as fits. */
export function blanksLike(model: string, width: number, style: IndentStyle): string {
  let [kept, column] = [0, 0];
  for (; kept < model.length; kept++) {
    const next = column + (model[kept] === "\t" ? style.tabstop - column % style.tabstop : 1);
    if (next > width) break;
    column = next;
  }
  return model.slice(0, kept) + blanksBetween(column, width, style);
}

/** The replacement that gives a line an indent of `width` columns. */
export function reindent(text: Rope, line: number, width: number, style: IndentStyle): Replacement {
  const [from, to] = [text.lineStart(line), indentEnd(text, line)];
  const model = style.preserveindent ? text.sliceString(from, to) : "";
  return { from, to, insert: blanksLike(model, width, style) };
}

/** An indent moved by `levels`, outwards when negative (`:help 'shiftround'`). */
export function shiftedWidth(width: number, levels: number, step: number, round: boolean): number {
  if (!round) return Math.max(0, width + levels * step);
  const level = levels < 0 ? Math.ceil(width / step) : Math.floor(width / step);
  return Math.max(0, (level + levels) * step);
}
