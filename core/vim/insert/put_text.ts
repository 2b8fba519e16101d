import { replaceText } from "../../engine/buffer/edit.ts";
import type { Stack } from "../../base/collections/stack.ts";
import type { State } from "../../engine/state.ts";
import { graphemesOf, widthOf } from "../../base/text/cells.ts";
import { columnAt, widthAt } from "../../base/text/columns.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, TAB_CODE } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { insertMode, updateMode } from "../../engine/insert_mode.ts";
import { realCursor } from "../regions/virtual.ts";

/** Replaces a stretch of text and leaves the cursor after the new text. */
export function splice(state: State, from: number, to: number, text: string): State {
  return moveCursor(replaceText(state, from, to, text, "joins"), from + text.length);
}

/** Puts text in at the cursor, or over what is there in Replace mode. */
export function putText(state: State, typed: string): State {
  const real = realCursor(state);
  const isFirst = real !== state && insertMode(state).start === state.window.cursor;
  state = isFirst ? updateMode(real, { start: real.window.cursor }) : real;
  const { autoIndented, replace, virtual } = insertMode(state);
  const { cursor } = state.window;
  if (autoIndented) state = updateMode(state, { autoIndented: false });
  if (!replace) return splice(state, cursor, cursor, typed);
  return virtual ? graphemesOf(typed).reduce(coverCells, state) : overwrite(state, typed);
}

function overwrite(state: State, typed: string): State {
  const { buffer: { text }, window: { cursor } } = state;
  let { replaced } = insertMode(state);
  let end = cursor;
  for (const grapheme of graphemesOf(typed)) {
    const next = grapheme === "\n" || isLineEnd(text, end) ? end : nextGrapheme(text, end);
    replaced = { top: next === end ? "" : text.sliceString(end, next), below: replaced };
    end = next;
  }
  return splice(updateMode(state, { replaced }), cursor, end, typed);
}

/** Replaces as many screen cells as `grapheme` takes, so that the rest of the line stays put. */
function coverCells(state: State, grapheme: string): State {
  if (grapheme === "\n") return overwrite(state, grapheme);
  const { buffer: { text, options: { tabstop } }, window: { cursor } } = state;
  let column = columnAt(text, cursor, tabstop);
  const goal = column + (grapheme === "\t" ? tabstop - column % tabstop : widthOf(grapheme));
  let end = cursor;
  while (column < goal && !isLineEnd(text, end)) {
    const next = column + widthAt(text, end, column, tabstop);
    if (next > goal && text.charCodeAt(end) === TAB_CODE) break;
    [column, end] = [next, nextGrapheme(text, end)];
  }
  const replaced = { top: text.sliceString(cursor, end), below: insertMode(state).replaced };
  const padded = grapheme + " ".repeat(Math.max(0, column - goal));
  const covered = replaceText(updateMode(state, { replaced }), cursor, end, padded);
  return moveCursor(covered, cursor + grapheme.length);
}

/**
 * Tells Replace mode of characters before the cursor that took nothing's place, or with a negative
 * `count`, that are gone again.
 */
export function noteAdded(state: State, count: number): State {
  const mode = insertMode(state);
  if (!mode.replace || count === 0) return state;
  let replaced: Stack<string> = mode.replaced;
  for (let left = count; left > 0; left--) replaced = { top: "", below: replaced };
  for (let left = count; left < 0 && replaced?.top === ""; left++) replaced = replaced.below;
  return updateMode(state, { replaced });
}
