/** Functions that read the buffer, the registers and the current match. */

import { UserError } from "../../base/user_error.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";
import { Scanner } from "../../base/pattern/scanner.ts";
import { columnAt, widthAt } from "../../base/text/columns.ts";
import type { Builtin, Builtins, Call, Environment } from "./environment.ts";
import { isTrue, toInteger, toText, type Value } from "./value.ts";

function offsetOf(name: Value, environment: Environment): number | undefined {
  if (name === "." || name === "v") return environment.cursor;
  return toText(name)[0] === "'" ? environment.mark(toText(name)[1] ?? "") : undefined;
}

/** The 1-based line that ".", "$" or "'x" names; else 0. */
function namedLine(name: Value, environment: Environment): number {
  const offset = name === "$" ? environment.text.length - 1 : offsetOf(name, environment);
  return offset === undefined ? 0 : environment.text.lineAt(offset) + 1;
}

function lineNumber(value: Value, environment: Environment): number {
  return toInteger(value) || namedLine(value, environment);
}

function getline({ args, environment }: Call): Value {
  const { text } = environment;
  const [first, last] = args.map((value) => lineNumber(value, environment));
  const from = Math.max(1, first), to = Math.min(last ?? first, text.lineCount - 1);
  const lines = Array.from({ length: to - from + 1 }, (_, i) => text.line(from + i - 1).toString());
  return last === undefined ? lines[0] ?? "" : lines;
}

/** A function of a position, where "$" is the end of the cursor's line. */
function ofColumn(measure: (offset: number, environment: Environment) => number): Builtin {
  return [1, 1, ({ args: [name], environment }) => {
    const { text, cursor } = environment;
    const offset = name === "$" ? text.lineEnd(text.lineAt(cursor)) : offsetOf(name, environment);
    return BigInt(offset === undefined ? 0 : measure(offset, environment));
  }];
}

function virtualColumn(offset: number, { text, option }: Environment): number {
  const tabstop = Number(option("tabstop")), column = columnAt(text, offset, tabstop);
  return column + (text.charCodeAt(offset) === 10 ? 1 : widthAt(text, offset, column, tabstop));
}

function indent({ args, environment }: Call): Value {
  const { text, option } = environment, line = lineNumber(args[0], environment) - 1;
  if (line < 0 || line >= text.lineCount - 1) return -1n;
  const blanks = new Scanner(compilePattern("\\s*"), text).find(text.lineStart(line))!;
  return BigInt(columnAt(text, blanks.to, Number(option("tabstop"))));
}

function submatch({ args, environment }: Call): Value {
  const group = toInteger(args[0]);
  if (group < 0 || group > 9) throw new UserError(`submatch() takes 0 to 9, not ${group}`);
  const text = environment.submatches?.[group] ?? "";
  return isTrue(args[1] ?? 0n) ? text.split("\n") : text;
}

/** What `:t`, `:h`, `:r` and `:e` keep of a path (`:help filename-modifiers`). */
const MODIFIERS: Readonly<Record<string, (path: string) => string>> = {
  t: (path) => path.replace(/.*\//, ""),
  h: (path) => path.includes("/") ? path.replace(/\/[^/]*$/, "") || "/" : ".",
  r: (path) => path.replace(/(?<=[^/])\.[^./]*$/, ""),
  e: (path) => /[^/]\.([^./]*)$/.exec(path)?.[1] ?? "",
};

function wordAtCursor(word: string, { text, cursor, patterns }: Environment): string {
  const scanner = new Scanner(compilePattern(word, patterns), text), line = text.lineAt(cursor);
  let match = scanner.find(text.lineStart(line), text.lineEnd(line));
  while (match && match.to <= cursor) match = scanner.find(match.to, text.lineEnd(line));
  return match?.groups[0] ?? "";
}

function expand({ args, environment }: Call): Value {
  const name = toText(args[0]);
  if (name === "<cword>") return wordAtCursor("\\k\\+", environment);
  if (name === "<cWORD>") return wordAtCursor("\\S\\+", environment);
  if (!/^%(:[thre])*$/.test(name)) {
    throw new UserError("expand() takes <cword>, <cWORD>, or % with :t, :h, :r and :e");
  }
  return name.split(":").slice(1).reduce((path, key) => MODIFIERS[key](path), environment.fileName);
}

export const editorFunctions: Builtins = {
  col: ofColumn((offset, { text }) =>
    text.slice(text.lineStart(text.lineAt(offset)), offset).byteLength + 1
  ),
  eval: [1, 1, ({ args, environment, compile }) => compile(toText(args[0]))(environment)],
  expand: [1, 1, expand],
  getline: [1, 2, getline],
  getreg: [0, 1, ({ args, environment }) => environment.register(toText(args[0] || '"'))],
  indent: [1, 1, indent],
  line: [1, 1, ({ args, environment }) => BigInt(namedLine(args[0], environment))],
  submatch: [1, 2, submatch],
  virtcol: ofColumn(virtualColumn),
};
