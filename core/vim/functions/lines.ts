/** Functions for the text of the focused buffer (`:help text-functions`). */
import { indentWidth, shiftWidth } from "../../base/text/indent.ts";
import {
  indentEnd,
  isLineEnd,
  lastLine,
  lineText,
  offsetAt,
  positionAt,
} from "../../base/text/lines.ts";
import { type Data, toInteger } from "../../base/values/convert.ts";
import { type Content, updateBuffer } from "../../engine/buffer/buffer.ts";
import { checkInsertion, replaceText } from "../../engine/buffer/edit.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { linesArgument, toScriptLine } from "./arguments.ts";
import { lineArgument, placeCursor } from "./places.ts";

/** Those of the lines from `first` to `last` that exist, counted from 1. */
export function linesBetween({ text }: Content, first: number, last: number): string[] {
  const [from, to] = [Math.max(first, 1) - 1, Math.min(last - 1, lastLine(text))];
  if (first < 0 || from > to) return [];
  return text.sliceString(text.lineStart(from), text.lineEnd(to)).split("\n").map(toScriptLine);
}

/** Unlike a command, a function leaves the `[` and `]` marks alone. */
function replaceQuietly(state: State, from: number, to: number, insert: string): State {
  checkInsertion(insert.length);
  const { text, changeStart, changeEnd } = state.buffer,
    edited = replaceText(state, from, to, insert);
  const kept = (offset: number): number =>
    offsetAt(edited.buffer.text, positionAt(text, Math.min(offset, text.length - 1)));
  return updateBuffer(edited, { changeStart: kept(changeStart), changeEnd: kept(changeEnd) });
}

/** Puts lines below line `number`, which may be 0. The result is 1 if there is no such line. */
export function appendLines(state: State, number: number, lines: readonly string[]): State {
  const { buffer: { text }, window: { cursor, goal } } = state;
  if (lines.length === 0) return state;
  if (number < 0 || number > lastLine(text) + 1) return returning(state, 1);
  const at = text.lineStart(number), insert = lines.join("\n") + "\n";
  const moved = cursor >= at ? cursor + insert.length : cursor;
  return moveCursor(replaceQuietly(state, at, at, insert), moved, goal);
}

/** Replaces lines from `number` on, and adds those that go past the end. */
export function setLines(state: State, number: number, lines: readonly string[]): State {
  const { buffer: { text }, window: { cursor, goal }, mode } = state, count = lastLine(text) + 1;
  if (lines.length === 0) return state;
  if (number < 1 || number > count + 1) return returning(state, 1);
  const replaced = lines.slice(0, count + 1 - number);
  // One at a time, so that each line keeps its marks.
  let edited = replaced.reduce((state, line, index) => {
    const { text, lineless } = state.buffer, at = number - 1 + index;
    const [from, to] = [text.lineStart(at), text.lineEnd(at)];
    return lineless
      ? replaceQuietly(state, 0, 1, line + "\n")
      : replaceQuietly(state, from, to, line);
  }, state);
  edited = appendLines(edited, count, lines.slice(replaced.length));
  const kept = (offset: number): number => offsetAt(edited.buffer.text, positionAt(text, offset));
  if (mode.kind === "visual") edited = { ...edited, mode: { ...mode, anchor: kept(mode.anchor) } };
  return placeCursor(edited, positionAt(text, cursor), goal);
}

export function deleteLines(state: State, first: number, wanted: number): State {
  const { buffer: { text }, window: { cursor, goal } } = state;
  const last = Math.min(wanted, lastLine(text) + 1), { line, column } = positionAt(text, cursor);
  if (first < 1 || last < first) return returning(state, 1);
  const edited = replaceQuietly(state, text.lineStart(first - 1), text.lineStart(last), "");
  const moved = line >= last ? line - (last - first + 1) : Math.min(line, first - 1);
  return placeCursor(edited, { line: moved, column }, goal);
}

function getLine(state: State, [first, last]: Arguments): Data {
  const number = lineArgument(state, first), { buffer } = state;
  if (last !== undefined) return linesBetween(buffer, number, lineArgument(state, last));
  const exists = number >= 1 && number <= lastLine(buffer.text) + 1;
  return exists ? toScriptLine(lineText(buffer.text, number - 1)) : "";
}

function nonBlank(state: State, [start]: Arguments, step: 1 | -1): Data {
  const { text } = state.buffer;
  for (
    let line = lineArgument(state, start) - 1;
    line >= 0 && line <= lastLine(text);
    line += step
  ) {
    if (!isLineEnd(text, indentEnd(text, line))) return line + 1;
  }
  return 0;
}

/** The bytes before a line, as they would be written. */
function bytesBefore({ buffer: { text, options } }: State, line: number): number {
  return text.offsetToByte(text.lineStart(line)) + (options.fileformat === "dos" ? line : 0);
}

function lineOfByte(state: State, [given]: Arguments): Data {
  const byte = toInteger(given) - 1;
  let [low, high] = [0, lastLine(state.buffer.text) + 1];
  if (byte < 0 || byte >= bytesBefore(state, high) || state.buffer.lineless) return -1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (bytesBefore(state, middle) <= byte) low = middle;
    else high = middle;
  }
  return low + 1;
}

function changing(change: typeof setLines): (state: State, args: Arguments) => State {
  return (state, [line, text]) => {
    const lines = linesArgument(text),
      number = line instanceof Object ? lineArgument(state, line) : line;
    return whenLoaded(state, (state) => change(state, lineArgument(state, number), lines));
  };
}

export const lineFunctions: FunctionTable = {
  "getline(lnum, end?)": { help: "A line, or a list of lines", read: getLine },
  "setline(lnum, text)": { help: "Replace one line or several", base: 1, run: changing(setLines) },
  "append(lnum, text)": { help: "Add lines below a line", base: 1, run: changing(appendLines) },
  "indent(lnum)": {
    help: "The width of a line's indent",
    read(state: State, [given]: Arguments): Data {
      const { text, options } = state.buffer, line = lineArgument(state, given) - 1;
      return line < 0 || line > lastLine(text) ? -1 : indentWidth(text, line, options.tabstop);
    },
  },
  "shiftwidth(col?)": {
    help: "The width of one level of indent",
    compute: (_, { buffer }) => shiftWidth(buffer.options),
  },
  "nextnonblank(lnum)": {
    help: "The first line from this one on that is not blank",
    read: (state, args) => nonBlank(state, args, 1),
  },
  "prevnonblank(lnum)": {
    help: "The first line from this one back that is not blank",
    read: (state, args) => nonBlank(state, args, -1),
  },
  "line2byte(lnum)": {
    help: "The byte of the file at which a line starts",
    read(state: State, [given]: Arguments): Data {
      const { text, lineless } = state.buffer, line = lineArgument(state, given) - 1;
      return line < 0 || line > lastLine(text) + 1 || lineless ? -1 : bytesBefore(state, line) + 1;
    },
  },
  "byte2line(byte)": { help: "The line that holds a byte of the file", read: lineOfByte },
};
