import type { Buffer } from "../engine/buffer/buffer.ts";
import { bufferOf } from "../engine/buffer/buffer_list.ts";
import type { State } from "../engine/state.ts";
import type { Rope } from "../base/rope/rope.ts";
import { stringWidth } from "../base/text/cells.ts";
import { commandHeight } from "../engine/window/pages.ts";
import { needsSignColumn, placedSigns } from "./signs.ts";
import { lastLine } from "../base/text/lines.ts";
import type { Scroll, Window } from "../engine/window/window.ts";
import { type Fillers, fillers } from "./fillers.ts";
import { type LineRange, rangeAt, shutFolds } from "./folds.ts";
import { type LineRows, ONE_ROW, widestLead, wrapLine, type WrapRules } from "./wrap.ts";

/** A sign and the space after it. */
const SIGN_WIDTH = 2;
/** The gutter gives way rather than leave the text fewer columns than this. */
const NARROWEST_TEXT = 4;

/** Where the lines that show in full end. */
export interface Bottom {
  /** The first line that does not show in full, or the line count if all do. */
  readonly line: number;
  /** The rows left over below the last whole line. */
  readonly spare: number;
}

/** The window's last row is its status line, except as 'laststatus' says for the lowest window. */
export function hasStatusLine(state: State, { rect }: Window): boolean {
  const { options, world } = state;
  const bottom = world.rows - commandHeight(state);
  const mayLackText = options.winminheight === 0 && bottom > 2;
  if (rect.height < (mayLackText ? 1 : 2)) return false;
  if (options.laststatus === 2 || rect.row + rect.height < bottom) return true;
  return options.laststatus === 1 && (rect.width < world.columns || rect.row > 1);
}

/** The rows that a window has for text. */
export function textHeight(state: State, window: Window): number {
  return Math.max(1, window.rect.height - (hasStatusLine(state, window) ? 1 : 0));
}

/**
 * How one window lays its buffer out, whatever it is scrolled to. A closed fold counts as one line,
 * named by its first. Each question costs O(log n) and at most a walk over one short line.
 */
export class Layout implements WrapRules {
  readonly window: Window;
  readonly buffer: Buffer;
  readonly text: Rope;
  readonly lastLine: number;
  readonly foldWidth: number;
  readonly signWidth: number;
  /** With the space after the number. */
  readonly numberWidth: number;
  /** The size of the text area. */
  readonly width: number;
  readonly height: number;
  readonly tabstop: number;
  readonly linebreak: boolean;
  readonly breakindent: boolean;
  readonly showbreak: number;
  readonly scrolloff: number;
  readonly #fillers: Fillers | undefined;
  readonly #shut: readonly LineRange[];
  readonly #hasFolds: boolean;

  constructor(
    state: State,
    window: Window = state.window,
    readonly wraps: boolean = window.options.wrap,
  ) {
    const { number, relativenumber, numberwidth, signcolumn } = window.options;
    this.window = window;
    this.buffer = bufferOf(state, window);
    this.text = this.buffer.text;
    this.lastLine = lastLine(this.text);
    this.height = textHeight(state, window);
    const largest = number ? this.lastLine + 1 : relativenumber ? this.height : 0;
    const numbers = largest === 0 ? 0 : Math.max(numberwidth, String(largest).length + 1);
    const wantsSigns = numbers > 0 || placedSigns.get(this.buffer).length > 0 ||
      needsSignColumn.get(this.buffer);
    const signs = signcolumn === "yes" || (signcolumn === "auto" && wantsSigns) ? SIGN_WIDTH : 0;
    const room = window.rect.width - NARROWEST_TEXT;
    this.numberWidth = numbers <= room ? numbers : 0;
    this.signWidth = numbers + signs <= room ? signs : 0;
    this.foldWidth = Math.max(0, Math.min(window.options.foldcolumn, room - numbers - signs));
    this.width = Math.max(1, window.rect.width - this.gutter);
    this.tabstop = this.buffer.options.tabstop;
    this.linebreak = this.buffer.options.linebreak;
    this.breakindent = window.options.breakindent;
    this.showbreak = stringWidth(state.options.showbreak);
    this.scrolloff = window.options.scrolloff;
    this.#fillers = fillers.get(state).get(window.id);
    this.#shut = shutFolds(this.buffer, window);
    this.#hasFolds = this.#shut.length > 0;
  }

  get gutter(): number {
    return this.foldWidth + this.signWidth + this.numberWidth;
  }

  /** The window's scroll position, mended if an edit, a fold or a resize has made it impossible. */
  get scroll(): Scroll {
    const { scroll } = this.window;
    const top = this.head(Math.min(scroll.top, this.lastLine));
    const skip = scroll.skip === 0 ? 0 : Math.min(scroll.skip, this.#fullSize(top) - 1);
    const left = this.wraps ? 0 : scroll.left;
    const isSound = top === scroll.top && skip === scroll.skip && left === scroll.left;
    return isSound ? scroll : { top, skip, left };
  }

  get cursorLine(): number {
    return this.head(this.text.lineAt(this.window.cursor));
  }

  fold(line: number): LineRange | undefined {
    return this.#hasFolds ? rangeAt(this.#shut, line) : undefined;
  }

  /** The line itself, or the first of the closed fold that hides it. */
  head(line: number): number {
    return this.fold(line)?.first ?? line;
  }

  /** One past `lastLine` at the end. */
  next(line: number): number {
    return (this.fold(line)?.last ?? line) + 1;
  }

  /** `line` must be above 0. */
  previous(line: number): number {
    return this.head(line - 1);
  }

  /** The line `count` lines down, or up if that is negative, or else the last one on the way. */
  step(line: number, count: number): number {
    if (!this.#hasFolds) return Math.max(0, Math.min(this.lastLine, line + count));
    for (; count > 0 && this.next(line) <= this.lastLine; count--) line = this.next(line);
    for (; count < 0 && line > 0; count++) line = this.previous(line);
    return line;
  }

  /** How many steps lead down from `from` to `to`, counted no further than `limit`. */
  distance(from: number, to: number, limit: number): number {
    if (!this.#hasFolds || to < from) return Math.min(limit, to - from);
    let count = 0;
    for (; from < to && from <= this.lastLine && count < limit; count++) from = this.next(from);
    return count;
  }

  filler(line: number): number {
    return this.#fillers?.get(line) ?? 0;
  }

  rowsOf(line: number): LineRows {
    if (!this.wraps || this.fold(line)) return ONE_ROW;
    return this.rowsBetween(this.text.lineStart(line), this.text.lineEnd(line));
  }

  /** As `rowsOf`, for a caller that knows where the line starts and ends. */
  rowsBetween(from: number, to: number): LineRows {
    if (!this.wraps) return ONE_ROW;
    // A cursor or a mark after the last character needs a cell of its own.
    const extra = this.window.cursor === to || this.window.options.list ? 1 : 0;
    return wrapLine(this.text, from, to, extra, this);
  }

  /** The rows that a line takes with its filler, but no more than the window has. */
  size(line: number): number {
    return Math.min(this.height, this.#fullSize(line));
  }

  /** At least as many rows as the lines `first` to `last` take, in O(log n); Infinity if in doubt. */
  rowsAtMost(first: number, last: number): number {
    if (this.#hasFolds || this.#fillers || this.linebreak) return Infinity;
    const lines = last - first + 1;
    if (!this.wraps) return lines;
    const from = this.text.lineStart(first);
    const to = this.text.lineEnd(last);
    if (this.text.plainUntil(from, to) < to) return Infinity;
    return lines + (to - from) / (this.width - widestLead(this));
  }

  bottom(top: number, skip: number = 0): Bottom {
    let spare = this.height + Math.min(skip, this.filler(top));
    let line = top;
    for (; line <= this.lastLine; line = this.next(line)) {
      const size = this.size(line);
      if (size > spare) break;
      spare -= size;
    }
    return { line, spare };
  }

  #fullSize(line: number): number {
    return this.filler(line) + this.rowsOf(line).count;
  }
}
