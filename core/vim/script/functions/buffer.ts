/** Functions that read the buffer and the registers. */
import { columnAt, widthAt } from "../../../base/text/columns.ts";
import { firstNonBlank } from "../../../base/text/lines.ts";
import { toInteger, toText } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import type { FunctionTable, ScriptFunction, VariableTable } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { given } from "../../memory/given.ts";
import { markOffset } from "../../search/buffer_scanner.ts";
import { registerText } from "../run/editor_values.ts";

function offsetOf(state: State, name: Value): number | undefined {
  if (name === "." || name === "v") return state.window.cursor;
  return toText(name)[0] === "'" ? markOffset(state, toText(name)[1] ?? "") : undefined;
}

function namedLine(state: State, name: Value): number {
  const { text } = state.buffer, offset = name === "$" ? text.length - 1 : offsetOf(state, name);
  return offset === undefined ? 0 : text.lineAt(offset) + 1;
}

function ofColumn(help: string, measure: (state: State, offset: number) => number): ScriptFunction {
  return {
    help,
    read(state, [name]) {
      const { buffer: { text }, window: { cursor } } = state;
      const offset = name === "$" ? text.lineEnd(text.lineAt(cursor)) : offsetOf(state, name);
      return offset === undefined ? 0 : measure(state, offset);
    },
  };
}

export const bufferVariables: VariableTable = {
  count: { help: "The count of the last command, or 0", get: (state) => given.get(state).count },
  count1: {
    help: "The count of the last command, or 1",
    get: (state) => given.get(state).count || 1,
  },
};

export const bufferFunctions: FunctionTable = {
  "col(position)": ofColumn(
    "The byte column of a position",
    ({ buffer: { text } }, offset) =>
      text.slice(text.lineStart(text.lineAt(offset)), offset).byteLength + 1,
  ),
  "getline(lnum, end?)": {
    help: "The text of a line, or a list of lines",
    read(state, args) {
      const { text } = state.buffer,
        [first, last] = args.map((each) => toInteger(each) || namedLine(state, each));
      const from = Math.max(1, first), to = Math.min(last ?? first, text.lineCount - 1);
      const lines = Array.from(
        { length: to - from + 1 },
        (_, at) => text.line(from + at - 1).toString(),
      );
      return last === undefined ? lines[0] ?? "" : lines;
    },
  },
  "getreg(name?)": {
    help: "The text of a register",
    read: (state, [name]) => registerText(state, toText(name || '"')),
  },
  "indent(lnum)": {
    help: "The indent of a line, in cells",
    read(state, [lnum]) {
      const { text, options } = state.buffer,
        line = (toInteger(lnum) || namedLine(state, lnum)) - 1;
      return line < 0 || line >= text.lineCount - 1
        ? -1
        : columnAt(text, firstNonBlank(text, line), options.tabstop);
    },
  },
  "line(position)": {
    help: "The line of a position",
    countsLines: true,
    read: (state, [name]) => namedLine(state, name),
  },
  "virtcol(position)": ofColumn(
    "The screen column of a position",
    ({ buffer: { text, options: { tabstop } } }, offset) => {
      const column = columnAt(text, offset, tabstop);
      return column + (text.charCodeAt(offset) === 10 ? 1 : widthAt(text, offset, column, tabstop));
    },
  ),
};
