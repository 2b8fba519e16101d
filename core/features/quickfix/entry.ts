/** One line of a quickfix or location list. */
import type { Rope } from "../../base/rope/rope.ts";
import { columnAt, seekColumn } from "../../base/text/columns.ts";
import { clampLine, lineText, offsetAt, type Position, positionAt } from "../../base/text/lines.ts";
import { byteLength, indexOfByte } from "../../base/values/bytes.ts";
import { type Buffer, bufferName, shortPath } from "../../engine/buffer/buffer.ts";
import { bufferWithPath, findBuffer } from "../../engine/buffer/buffer_list.ts";
import type { State, Transition } from "../../engine/state.ts";

export interface QuickfixEntry {
  /** Missing for a line of a program's output that names no file. */
  readonly path: string | undefined;
  /** In place of a path, for a buffer that has none. */
  readonly buffer?: number;
  /** The line or column is -1 where none was given. */
  readonly position: Position;
  readonly end?: Position;
  /** What columns count, if not UTF-16 units. Programs count bytes or the cells of a screen. */
  readonly unit?: "bytes" | "cells";
  readonly text: string;
  /** Finds the line, in place of its number. */
  readonly pattern?: string;
  /** Shown in place of the file's name. */
  readonly module?: string;
  /** One letter, such as E for an error. */
  readonly type?: string;
  readonly number?: number;
  /** Whether `:cnext` stops here. By default, if it has a path. */
  readonly valid?: boolean;
  /** Goes to a place that is in no file or buffer, such as a page of the manual. */
  readonly open?: Transition;
}

export const NOWHERE: Position = { line: -1, column: -1 };

/** Programs that point at a column know nothing of 'tabstop' (`:help errorformat`, %v). */
const TAB_WIDTH = 8;

export function isPlace({ valid, path }: QuickfixEntry): boolean {
  return valid ?? path !== undefined;
}

/** What tells the entries of one file or buffer from those of others. */
export function fileOf({ path, buffer }: QuickfixEntry): string | number | undefined {
  return path ?? buffer;
}

export function fileOfBuffer({ path, id }: Buffer): string | number {
  return path ?? id;
}

export function bufferFor(state: State, file: string | number): Buffer | undefined {
  return typeof file === "string" ? bufferWithPath(state, file) : findBuffer(state, file);
}

export function offsetOf(
  text: Rope,
  { position, unit }: Pick<QuickfixEntry, "position" | "unit">,
): number {
  const [line, column] = [clampLine(text, position.line), Math.max(0, position.column)];
  if (unit === "cells") return seekColumn(text, text.lineStart(line), column, TAB_WIDTH).offset;
  return offsetAt(text, {
    line,
    column: unit ? indexOfByte(lineText(text, line), column) : column,
  });
}

/** The position of `offset`, with its column in the unit given. */
export function positionIn(text: Rope, offset: number, unit: QuickfixEntry["unit"]): Position {
  const { line, column } = positionAt(text, offset);
  if (unit === "cells") return { line, column: columnAt(text, offset, TAB_WIDTH) };
  return { line, column: unit ? byteLength(text.sliceString(offset - column, offset)) : column };
}

export function nameOf(state: State, { module, path, buffer }: QuickfixEntry): string {
  if (module) return module;
  if (path !== undefined) return shortPath(state, path);
  const found = buffer === undefined ? undefined : findBuffer(state, buffer);
  return found?.title === undefined ? "" : bufferName(state, found);
}

/** "12-14 col 3-5", or as much of that as is known. */
export function describeRange({ position, end = NOWHERE }: QuickfixEntry): string {
  const span = (from: number, to: number): string =>
    to >= 0 && to !== from ? `${from + 1}-${to + 1}` : `${from + 1}`;
  if (position.line < 0) return "";
  const lines = span(position.line, end.line);
  return position.column < 0 ? lines : `${lines} col ${span(position.column, end.column)}`;
}

const TYPES: Readonly<Record<string, string>> = { e: "error", w: "warning", i: "info", n: "note" };

/** " warning  12", or as much of that as is known. */
export function describeType({ type = "", number = 0 }: QuickfixEntry): string {
  const word = type === "" && number > 0 ? "error" : TYPES[type.toLowerCase()] ?? type;
  return (word > " " ? ` ${word}` : "") + (number > 0 ? ` ${String(number).padStart(3)}` : "");
}

/** The text on one line. Its indent stays only where no place comes before it to shift it. */
export function describeText({ text }: QuickfixEntry, hasPlace: boolean): string {
  return (hasPlace ? text.trimStart() : text).replace(/\n\s*/g, " ");
}
