/** Functions for the cursor and the view (`:help cursor-functions`). */
import { columnAt, seekColumn, widthAt } from "../../base/text/columns.ts";
import { clampLine, lastLine, offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, isTrue, toDict, toInteger } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { goalColumn, isVirtual, virtualCells } from "../../layout/goal.ts";
import { Layout } from "../../layout/layout.ts";
import { revealCursor, withScroll } from "../../layout/reveal.ts";
import { type Cell, cellOf, screenRows } from "../../layout/rows.ts";
import { seenFrom, windowArgument } from "./arguments.ts";
import {
  fromScript,
  lineArgument,
  MAX_COLUMN,
  placeArgument,
  placeCursor,
  scriptColumn,
  textOf,
  type Unit,
} from "./places.ts";

/** Reads in the window that `id` names, if it is given. */
function within(
  state: State,
  id: Value | undefined,
  none: Data,
  read: (state: State) => Data,
): Data {
  const window = windowArgument(state, id);
  return window ? read(seenFrom(state, window)) : none;
}

/** For a column, "$" is the end of the cursor's line. */
function columnPlace(state: State, value: Value, unit: Unit): ReturnType<typeof placeArgument> {
  const place = value === "$"
    ? { line: cursorLine(state), column: Infinity, buffer: state.buffer.id }
    : placeArgument(state, value, unit);
  const { text, id } = state.buffer;
  if (place?.buffer !== id || place.line > lastLine(text)) return undefined;
  if (place.column !== Infinity) return place;
  return { ...place, column: text.lineEnd(place.line) - text.lineStart(place.line) };
}

function column(state: State, [expr, window]: Arguments, unit: Unit): Data {
  return within(state, window, 0, (state) => {
    const place = columnPlace(state, expr, unit);
    return place ? scriptColumn(textOf(state, place), place, unit) : 0;
  });
}

function screenColumns(state: State, expr: Value): [number, number] {
  const place = columnPlace(state, expr, "byte");
  if (!place) return [0, 0];
  const { text, options: { tabstop } } = state.buffer, offset = offsetAt(text, place);
  const left = columnAt(text, offset, tabstop);
  if (!isVirtual(state)) return [left + 1, left + widthAt(text, offset, left, tabstop)];
  const beyond = expr === "." ? virtualCells(state) : toInteger(listed(expr)[2] ?? 0);
  return [left + beyond + 1, left + beyond + 1];
}

function listed(value: Value): readonly Value[] {
  return value instanceof List ? value.items : [];
}

function wantedColumn(state: State, base: number): number {
  return Math.min(goalColumn(state) + base, MAX_COLUMN);
}

function cursorPosition(state: State, [window]: Arguments, unit: Unit): Data {
  return within(state, window, [0, 0, 0, 0, 0], (state) => {
    const { text } = state.buffer, at = positionAt(text, state.window.cursor);
    const column = scriptColumn(text, at, unit);
    return [0, at.line + 1, column, virtualCells(state), wantedColumn(state, 1)];
  });
}

/** `wanted` is the column that `j` and `k` aim for, counted from 1. */
export function setCursor(
  state: State,
  [number, given, cells = 0, wanted]: readonly number[],
  unit: Unit,
): State {
  const { text, options: { tabstop } } = state.buffer;
  const line = clampLine(text, number - 1), position = fromScript(text, line + 1, given, unit);
  if (cells > 0 && isVirtual(state)) {
    return placeCursor(state, position, columnAt(text, offsetAt(text, position), tabstop) + cells);
  }
  const goal = wanted === undefined ? undefined : wanted >= MAX_COLUMN ? Infinity : wanted - 1;
  return placeCursor(state, position, goal === undefined || goal < 0 ? undefined : goal);
}

function cursor(state: State, args: Arguments, unit: Unit): State {
  const [first, ...rest] = args[0] instanceof List ? args[0].items : args;
  if (rest.length === 0) throw new UserError("Invalid argument: give a line and a column", 474);
  const [number, given, ...more] = [lineArgument(state, first), ...rest.map(toInteger)];
  if (number < 0) throw new UserError(`Invalid argument: ${number}`, 475);
  if (given < 0) return returning(state, -1);
  const { text } = state.buffer, at = positionAt(text, state.window.cursor);
  return setCursor(
    state,
    [number || at.line + 1, given || scriptColumn(text, at, unit), ...more],
    unit,
  );
}

function saveView(state: State): Data {
  const { buffer: { text }, window: { cursor, scroll } } = revealCursor(state);
  const at = positionAt(text, cursor);
  return {
    lnum: at.line + 1,
    col: scriptColumn(text, at, "byte") - 1,
    coladd: virtualCells(state),
    curswant: wantedColumn(state, 0),
    topline: scroll.top + 1,
    topfill: 0,
    leftcol: scroll.left,
    skipcol: scroll.skip * new Layout(state).width,
  };
}

function restoreView(state: State, [given]: Arguments): State {
  const view = toDict(given), now = saveView(state) as Readonly<Record<string, number>>;
  const item = (key: string): number => toInteger(view.get(key) ?? now[key]);
  const place = [item("lnum"), item("col") + 1, item("coladd")];
  const moved = setCursor(
    state,
    view.get("curswant") === undefined ? place : [...place, item("curswant") + 1],
    "byte",
  );
  const top = clampLine(state.buffer.text, item("topline") - 1);
  const skip = Math.max(0, Math.floor(item("skipcol") / new Layout(state).width));
  return withScroll(moved, { top, skip, left: Math.max(0, item("leftcol")) });
}

/** Counted from the window's corner, gutter included. */
function cellAt(state: State, offset: number): Cell | undefined {
  const layout = new Layout(state), cell = cellOf(layout, screenRows(layout), offset);
  return cell && { row: cell.row, column: cell.column + layout.gutter };
}

function cursorCell(state: State): Cell {
  return cellAt(revealCursor(state), state.window.cursor) ?? { row: 0, column: 0 };
}

function screenPosition(state: State, [window, line, given]: Arguments): Data {
  return within(state, window, {}, (state) => {
    const { buffer: { text, options: { tabstop } }, window: { rect } } = state;
    const offset = offsetAt(text, fromScript(text, toInteger(line), toInteger(given), "byte"));
    const cell = cellAt(revealCursor(state), offset);
    if (!cell) return { row: 0, col: 0, endcol: 0, curscol: 0 };
    const col = rect.column + cell.column + 1;
    const endcol = col + widthAt(text, offset, columnAt(text, offset, tabstop), tabstop) - 1;
    const curscol = text.sliceString(offset, offset + 1) === "\t" ? endcol : col;
    return { row: rect.row + cell.row + 1, col, endcol, curscol };
  });
}

function byteOfScreenColumn(state: State, [window, number, given]: Arguments): Data {
  return within(state, window, -1, ({ buffer: { text, options } }) => {
    const line = toInteger(number) - 1, wanted = toInteger(given) - 1;
    if (line < 0 || line > lastLine(text) || wanted < -1) return -1;
    const { offset } = seekColumn(text, text.lineStart(line), wanted, options.tabstop);
    return scriptColumn(text, positionAt(text, onCharacter(text, offset)), "byte");
  });
}

export const cursorFunctions: FunctionTable = {
  "line(expr, winid?)": {
    help: `The line of ".", "$", "v", "w0", "w$" or a mark such as "'a"`,
    countsLines: true,
    read: (state, [expr, window]) =>
      within(state, window, 0, (state) => (placeArgument(state, expr)?.line ?? -1) + 1),
  },
  "col(expr, winid?)": {
    help: "The byte of a position in its line",
    read: (state, args) => column(state, args, "byte"),
  },
  "charcol(expr, winid?)": {
    help: "The character of a position in its line",
    read: (state, args) => column(state, args, "character"),
  },
  "virtcol(expr, list?)": {
    help: "The last screen column of a position; as a list, the first too",
    read: (state, [expr, asList]) =>
      isTrue(asList) ? screenColumns(state, expr) : screenColumns(state, expr)[1],
  },
  "virtcol2col(winid, lnum, col)": {
    help: "The byte at a screen column",
    read: byteOfScreenColumn,
  },
  "getcurpos(winid?)": {
    help: "The cursor's position, with the column that it aims for",
    read: (state, args) => cursorPosition(state, args, "byte"),
  },
  "getcursorcharpos(winid?)": {
    help: "As getcurpos(), in characters",
    read: (state, args) => cursorPosition(state, args, "character"),
  },
  "cursor(lnum, col?, off?)": {
    help: "Move the cursor",
    run: (state, args) => cursor(state, args, "byte"),
  },
  "setcursorcharpos(lnum, col?, off?)": {
    help: "As cursor(), in characters",
    run: (state, args) => cursor(state, args, "character"),
  },
  "winsaveview()": { help: "The cursor and the scroll position", read: saveView },
  "winrestview(view)": { help: "Go back to what winsaveview() gave", run: restoreView },
  "winline()": {
    help: "The cursor's row in the window",
    read: (state) => cursorCell(state).row + 1,
  },
  "wincol()": {
    help: "The cursor's column in the window",
    read: (state) => cursorCell(state).column + 1,
  },
  "screenrow()": {
    help: "The cursor's row on the screen",
    read: (state) => state.window.rect.row + cursorCell(state).row + 1,
  },
  "screencol()": {
    help: "The cursor's column on the screen",
    read: (state) => state.window.rect.column + cursorCell(state).column + 1,
  },
  "screenpos(winid, lnum, col)": {
    help: "Where a position is on the screen",
    read: screenPosition,
  },
};
