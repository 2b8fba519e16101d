/** Positions as scripts write them: lines count from 1, and columns count bytes or characters. */
import type { Rope } from "../../base/rope/rope.ts";
import { graphemesOf } from "../../base/text/cells.ts";
import {
  lastLine,
  offsetAt,
  onCharacter,
  type Position,
  positionAt,
} from "../../base/text/lines.ts";
import { toInteger, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import { type BufferPosition, moveCursor } from "../../engine/window/window.ts";
import { restsPastEnd } from "../../layout/goal.ts";
import { Layout } from "../../layout/layout.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { findMark } from "../memory/marks.ts";

/** `v:maxcol`, which stands for the end of a line. */
export const MAX_COLUMN = 2 ** 31 - 1;

export type Unit = "byte" | "character";

/** Counted from 1. What lies past the end of the line counts one for each unit. */
export function scriptColumn(text: Rope, { line, column }: Position, unit: Unit): number {
  if (column === Infinity) return MAX_COLUMN;
  if (line > lastLine(text)) return column + 1;
  const start = text.lineStart(line), end = Math.min(start + column, text.lineEnd(line));
  const inside = text.isAscii
    ? end - start
    : unit === "byte"
    ? text.offsetToByte(end) - text.offsetToByte(start)
    : graphemesOf(text.sliceString(start, end)).length;
  return inside + (start + column - end) + 1;
}

/** The inverse of `scriptColumn`, for a line that counts from 1 too. */
export function fromScript(text: Rope, number: number, given: number, unit: Unit): Position {
  const line = Math.max(0, number - 1), passed = Math.max(0, given - 1);
  if (given >= MAX_COLUMN) return { line, column: Infinity };
  if (line > lastLine(text) || text.isAscii) return { line, column: passed };
  const start = text.lineStart(line), end = text.lineEnd(line);
  const whole = scriptColumn(text, { line, column: end - start }, unit) - 1;
  if (passed >= whole) return { line, column: end - start + passed - whole };
  const column = unit === "byte"
    ? text.byteToOffset(text.offsetToByte(start) + passed) - start
    : graphemesOf(text.sliceString(start, end)).slice(0, passed).join("").length;
  return { line, column };
}

/** `[line, column]`, where the column may be "$". It must lie in the text. */
function listedPosition(text: Rope, { items }: List, unit: Unit): Position | undefined {
  const number = toInteger(items[0] ?? 0);
  if (items.length < 2 || number < 1 || number > lastLine(text) + 1) return undefined;
  const length = text.lineEnd(number - 1) - text.lineStart(number - 1);
  if (items[1] === "$") return { line: number - 1, column: length };
  const position = fromScript(text, number, toInteger(items[1]), unit);
  return toInteger(items[1]) < 1 || position.column > length ? undefined : position;
}

/** The first and last line that the window shows. */
export function shownLines(state: State): [number, number] {
  const layout = new Layout(revealCursor(state)), { top, skip } = layout.scroll;
  return [top, Math.max(top, layout.bottom(top, skip).line - 1)];
}

/** What ".", "v", "'x", "w0", "w$" or a list stands for (`:help getpos()`). "$" is the last line. */
export function placeArgument(
  state: State,
  value: Value,
  unit: Unit = "byte",
): BufferPosition | undefined {
  const { buffer: { id: buffer, text }, window: { cursor }, mode } = state;
  const here = (position: Position | undefined): BufferPosition | undefined =>
    position && { line: position.line, column: position.column, buffer };
  if (value instanceof List) return here(listedPosition(text, value, unit));
  const name = toText(value);
  if (name[0] === ".") return here(positionAt(text, cursor));
  if (name[0] === "$") return here({ line: lastLine(text), column: 0 });
  if (name[0] === "'") return findMark(state, name.slice(1, 2));
  if (name === "v") return here(positionAt(text, mode.kind === "visual" ? mode.anchor : cursor));
  if (name !== "w0" && name !== "w$") return undefined;
  return here({ line: shownLines(state)[name === "w0" ? 0 : 1], column: 0 });
}

export function textOf(state: State, { buffer }: BufferPosition): Rope {
  return (findBuffer(state, buffer) ?? state.buffer).text;
}

/** A line's number, given as one or as for `line()`. It is 0 if there is none. */
export function lineArgument(state: State, value: Value): number {
  if (typeof value === "number") return value;
  const number = value instanceof List ? 0 : toInteger(value);
  return number !== 0 ? number : (placeArgument(state, value)?.line ?? -1) + 1;
}

/** Moves the cursor as near to `position` as the mode allows. */
export function placeCursor(state: State, position: Position, goal?: number): State {
  const { buffer: { text }, mode } = state, offset = offsetAt(text, position);
  const isFree = mode.kind !== "normal" || mode.suspended !== undefined || restsPastEnd(state);
  return moveCursor(state, isFree ? offset : onCharacter(text, offset), goal);
}
