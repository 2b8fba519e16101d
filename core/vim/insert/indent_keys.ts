/** Tab, Ctrl-T and Ctrl-D. */
import { replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { columnAt, seekColumn } from "../../base/text/columns.ts";
import {
  blanksBetween,
  indentWidth,
  reindent,
  shiftedWidth,
  shiftWidth,
} from "../../base/text/indent.ts";
import { indentEnd, isLineEnd, skipBlanksBack, startOfLine } from "../../base/text/lines.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { eraseTo } from "./erase.ts";
import { insertMode, updateMode } from "../../engine/insert_mode.ts";
import { noteAdded, putText, splice } from "./put_text.ts";
import { softTabWidth } from "./soft_tabs.ts";
import { realCursor } from "../regions/virtual.ts";

export function typeTab(state: State): State {
  state = realCursor(state);
  const { options } = state.buffer;
  const soft = softTabWidth(state);
  const hard = options.softtabstop === 0 && (soft === 0 || soft === options.tabstop);
  if (hard && !options.expandtab) return putText(state, "\t");
  const step = soft || options.tabstop;
  const spaces = step - columnAt(state.buffer.text, state.window.cursor, options.tabstop) % step;
  // In Replace mode a tab takes the place of one character, however many spaces it becomes.
  const covering = insertMode(state).virtual ? spaces : 1;
  const begun = putText(state, " ".repeat(covering));
  const { cursor } = begun.window;
  const rest = " ".repeat(spaces - covering);
  const spaced = rest ? noteAdded(splice(begun, cursor, cursor, rest), rest.length) : begun;
  return options.expandtab ? spaced : useTabs(spaced);
}

/** Rewrites the blanks before the cursor with as many tabs as fit. */
function useTabs(state: State): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const { replace, start } = insertMode(state);
  const from = Math.max(skipBlanksBack(text, cursor), replace ? Math.min(start, cursor) : 0);
  const column = (offset: number): number => columnAt(text, offset, options.tabstop);
  const blanks = blanksBetween(column(from), column(cursor), options);
  const old = text.sliceString(from, cursor);
  if (blanks === old) return state;
  let same = 0;
  while (blanks[same] === old[same]) same++;
  const tabbed = splice(state, from + same, cursor, blanks.slice(same));
  return noteAdded(tabbed, blanks.length - old.length);
}

/** Gives the cursor's line another indent. The cursor keeps its distance from the text. */
export function setIndent(state: State, width: number): State {
  const indented = replaceIndent(state, width);
  if (!insertMode(state).virtual) return indented;
  // Virtual Replace mode takes back what precedes the cursor, and types it over the line anew.
  const start = startOfLine(state.buffer.text, state.window.cursor);
  const head = indented.buffer.text.sliceString(start, indented.window.cursor);
  return putText(eraseTo(state, start), head);
}

function replaceIndent(state: State, width: number): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const line = cursorLine(state);
  const { from, to, insert } = reindent(text, line, width, options);
  const growth = insert.length - (to - from);
  const indented = replaceText(state, from, to, insert);
  const { start } = insertMode(state);
  if (cursor >= to) {
    const moved = noteAdded(moveCursor(indented, cursor + growth), growth);
    if (start <= from || start > cursor) return moved;
    return updateMode(moved, { start: cursor === to ? from : Math.max(from, start + growth) });
  }
  const distance = columnAt(text, to, options.tabstop) - columnAt(text, cursor, options.tabstop);
  const goal = Math.max(0, width - distance);
  const { offset, column } = seekColumn(indented.buffer.text, from, goal, options.tabstop);
  return splice(indented, offset, offset, " ".repeat(goal - column));
}

/** Ctrl-T and Ctrl-D, which always round to a multiple of 'shiftwidth'. */
export function shiftIndent(state: State, levels: 1 | -1): State {
  const { text, options } = state.buffer;
  const line = cursorLine(state);
  const width = indentWidth(text, line, options.tabstop);
  const shifted = setIndent(state, shiftedWidth(width, levels, shiftWidth(options), true));
  const blank = isLineEnd(text, indentEnd(text, line));
  return blank ? shifted : updateMode(shifted, { autoIndented: false });
}

/** `0` Ctrl-D and `^` Ctrl-D, once the `0` or `^` is gone. With `hold`, the next line is spared. */
export function removeIndent(state: State, hold: boolean): State {
  const width = indentWidth(state.buffer.text, cursorLine(state), state.buffer.options.tabstop);
  return setIndent(hold ? updateMode(state, { heldIndent: width }) : state, 0);
}
