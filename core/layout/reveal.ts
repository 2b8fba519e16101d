/** Keeps the cursor in view, scrolling as far as Vim would. */
import type { Feature } from "../engine/feature.ts";
import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { columnAt, widthAt } from "../base/text/columns.ts";
import { cursorColumn, virtualCells } from "./goal.ts";
import { cursorLine, type Scroll, updateWindow, type Window } from "../engine/window/window.ts";
import { Layout, textHeight } from "./layout.ts";
import { centredTop, rowsUpTo, topShowingBelow, topWithMargin } from "./placement.ts";

/** What a scrolling command left. While all of it stays the same, so does the top line. */
interface Hold extends Pick<Window, "scroll" | "rect" | "options"> {
  readonly version: number;
  readonly line: number;
}

const hold = stateField<Hold | undefined>(undefined);

export function holdScroll(state: State): State {
  const { window: { scroll, rect, options }, buffer: { version } } = state;
  return hold.set(state, { scroll, rect, options, version, line: cursorLine(state) });
}

function isHeld(state: State): boolean {
  const held = hold.get(state);
  const { window, buffer, mode } = state;
  return held?.scroll === window.scroll && held.rect === window.rect &&
    held.options === window.options && held.version === buffer.version && mode.kind !== "insert" &&
    held.line === cursorLine(state);
}

/** The latest state known to need no scrolling: each key asks at least twice. */
let revealed: State | undefined;

/** Scrolls the focused window until its cursor shows, with its margins. */
export function revealCursor(state: State): State {
  const isKnown = state.window === revealed?.window && state.buffer === revealed.buffer &&
    state.options === revealed.options && state.fields === revealed.fields;
  if (isKnown) return state;
  const layout = new Layout(state);
  const top = isHeld(state) ? layout.scroll.top : revealingTop(layout);
  const left = layout.wraps ? 0 : revealingLeft(state, layout);
  return revealed = withScroll(state, { top, skip: revealingSkip(layout, top), left });
}

/**
 * Follows the cursor between two commands. Inside a macro, which nobody watches, it takes every
 * line for one row and so measures no text; `revealCursor` corrects that afterwards.
 */
export function followCursor(state: State): State {
  if (state.typeahead === undefined && state.tasks === undefined) return revealCursor(state);
  if (state.mode.kind === "insert") return state;
  const { scroll, cursor } = state.window;
  const { scrolloff } = state.window.options;
  const row = state.buffer.text.lineAt(cursor) - scroll.top;
  if (row >= scrolloff && row < textHeight(state, state.window) - scrolloff) return state;
  if (isHeld(state)) return state;
  const top = revealingTop(new Layout(state, state.window, false));
  return top === scroll.top ? state : withScroll(state, { top, skip: 0, left: scroll.left });
}

export const cursorInView: Feature = {
  id: "cursorInView",
  hooks: { BetweenKeys: followCursor, Settled: revealCursor },
};

export function withScroll(state: State, scroll: Scroll): State {
  const { top, skip, left } = state.window.scroll;
  const isSame = top === scroll.top && skip === scroll.skip && left === scroll.left;
  return isSame ? state : updateWindow(state, { scroll });
}

function revealingTop(layout: Layout): number {
  const { height, scrolloff, cursorLine: line } = layout;
  let { top, skip } = layout.scroll;
  const isClearOfTop = top === 0 || line >= top + scrolloff;
  const lastWanted = Math.min(layout.lastLine, line + scrolloff);
  if (isClearOfTop && layout.rowsAtMost(top, lastWanted) <= height) return top;
  if (top > 0 && (line < top || rowsUpTo(layout, top, line, scrolloff) < scrolloff)) {
    const far = Math.max(2, (height >> 1) - 1);
    if (layout.distance(line, top + scrolloff, far) >= far) return centredTop(layout, line);
    [top, skip] = [Math.min(top, topWithMargin(layout, line)), 0];
  }
  const bottom = layout.bottom(top, skip);
  if (bottom.line > layout.lastLine) return top;
  if (line < bottom.line) {
    const margin = bottom.spare + rowsUpTo(layout, layout.next(line), bottom.line, scrolloff);
    if (margin >= scrolloff) return top;
  }
  const isFar = layout.distance(bottom.line, line, height + 1) + scrolloff > height;
  return isFar ? centredTop(layout, line) : topShowingBelow(layout, line, top, bottom);
}

/** Only a line taller than the window, or a diff's filler, is ever partly scrolled off. */
function revealingSkip(layout: Layout, top: number): number {
  const { height, scroll, text, window } = layout;
  const filler = layout.filler(top);
  const skip = top === scroll.top ? scroll.skip : 0;
  if (top !== layout.cursorLine) return Math.min(skip, filler);
  const rows = layout.rowsOf(top);
  const overflow = filler + rows.count - height;
  if (overflow <= 0) return Math.min(skip, filler);
  const row = filler + rows.rowOf(columnAt(text, window.cursor, layout.tabstop));
  const margin = Math.min(layout.scrolloff, (height - 1) >> 1);
  const nearest = Math.max(row + margin - height + 1, Math.min(skip, row - margin));
  return Math.max(0, Math.min(nearest, Math.max(overflow, filler)));
}

/** A short way is scrolled by 'sidescroll' columns; a long one, or any at 0, centres the cursor. */
function revealingLeft(state: State, layout: Layout): number {
  const { options } = state;
  const { text, window, tabstop, width, scroll: { left } } = layout;
  if (layout.fold(layout.cursorLine)) return left;
  const start = columnAt(text, window.cursor, tabstop) + virtualCells(state);
  const end = start + widthAt(text, window.cursor, start, tabstop);
  const pastLeft = left + state.window.options.sidescrolloff - start;
  const pastRight = end - (left + width - state.window.options.sidescrolloff);
  const way = pastLeft > 0 ? pastLeft : pastRight;
  if (way <= 0) return left;
  if (options.sidescroll === 0 || way >= width >> 1 || pastLeft + pastRight >= 0) {
    return Math.max(0, cursorColumn(state) - (width >> 1));
  }
  const step = Math.max(way, options.sidescroll);
  return Math.max(0, pastLeft > 0 ? left - step : left + step);
}
