/** `gd` and `gD`: a guess at where a name is declared, from its first use (`:help gd`). */

import { UserError } from "../../base/user_error.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import {
  type Motion,
  type MotionContext,
  type MotionTable,
  NO_INPUT,
} from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { indentEnd, isLineEnd, startOfLine } from "../../base/text/lines.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { matchesIn, runUp } from "./find.ts";
import { compileSaved, NO_OFFSET, remember, rememberPattern, resolvePattern } from "./memory.ts";
import { wordAt } from "./word.ts";
import { findUnmatched } from "../motions/pairs.ts";
import { type FunctionTable, returning } from "../../engine/function.ts";
import { isTrue, toText } from "../../base/values/convert.ts";
import { moveCursor } from "../../engine/window/window.ts";

function prepare(state: State): State {
  const word = wordAt(state, state.window.cursor);
  if (!word?.isKeyword) return fail(state, new UserError("No identifier under cursor", 349));
  return seeking(state, state.buffer.text.sliceString(word.from, word.to));
}

function seeking(state: State, name: string): State {
  const source = `\\V\\<${name.replaceAll("\\", "\\\\")}\\>`;
  const noted = rememberPattern(state, { source, magic: true, typed: false }, "search");
  return remember(noted, { backward: false, offset: NO_OFFSET });
}

/** The line of the `{` in the first column that opens the function, as `[[` finds it. */
function bodyLine(text: Rope, cursor: number): number {
  let line = Math.max(0, text.lineAt(cursor) - 1);
  while (line > 0 && text.charCodeAt(text.lineStart(line)) !== 0x7b) line--;
  return line;
}

/** The first line of the function's heading, which holds its parameters. */
function headingLine(text: Rope, line: number): number {
  while (line > 0 && !isLineEnd(text, indentEnd(text, line))) line--;
  return line;
}

function isCommentLine({ buffer: { text, options } }: State, line: number): boolean {
  const start = indentEnd(text, line);
  const head = text.sliceString(start, Math.min(text.length, start + 20));
  return options.comments.split(",").some((part) => {
    const [flags, leader] = part.split(/:(.*)/);
    if (!leader || !head.startsWith(leader)) return false;
    return !flags.includes("b") || /\s/.test(head[leader.length] ?? "");
  });
}

/** Whether `offset` is outside the strings and C comments that its own line shows. */
function isCode(text: Rope, offset: number): boolean {
  const closed = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*.*?\*\/|(["']|\/[*/])/g;
  const before = text.sliceString(runUp(text, offset), offset);
  return [...before.matchAll(closed)].every(([, unclosed]) => !unclosed);
}

/** Whether the braces round `offset` close above `line` (`:help 1gd`). */
function isInClosedBlock(text: Rope, offset: number, line: number): boolean {
  const closer = findUnmatched(text, offset, { wanted: "}", nesting: "{", forward: true });
  return closer !== undefined && text.lineAt(closer) < line;
}

/** Only earlier lines count. Before the body the last use wins, since earlier ones may belong to another function. */
function declaration(
  { state, text, from, count, hasCount }: MotionContext,
  local: boolean,
): number | undefined {
  const body = local ? bodyLine(text, from) : 0;
  const scanner = scannerFor(state, compileSaved(state, resolvePattern(state, "")));
  const start = text.lineStart(headingLine(text, body));
  let inHeading: number | undefined;
  for (const match of matchesIn(scanner, start, startOfLine(text, from))) {
    const line = text.lineAt(match.from);
    if (isCommentLine(state, line)) continue;
    if (hasCount && count === 1 && isInClosedBlock(text, match.from, text.lineAt(from))) continue;
    const inCode = isCode(text, match.from);
    if (inHeading !== undefined && (!inCode || line >= body)) break;
    if (inCode && line >= body) return match.from;
    if (inCode) inHeading = match.from;
  }
  return inHeading;
}

function motion(help: string, local: boolean): Motion {
  return {
    help,
    span: "exclusive",
    jump: true,
    prepare,
    move: (context) => declaration(context, local),
  };
}

export const declarationMotions: MotionTable = {
  gd: motion("Go to the first use of the word in this function", true),
  gD: motion("Go to the first use of the word in the file", false),
};

export const declarationFunctions: FunctionTable = {
  "searchdecl(name, global?, thisblock?)": {
    help: "Go to where a name is declared, as `gd` or `gD` would; 1 if it is not found",
    run(state: State, [name, isGlobal, inBlock]): State {
      const { buffer: { text }, window: { cursor: from } } = state;
      const input = { ...NO_INPUT, hasCount: isTrue(inBlock) };
      const context = { ...input, text, from, anchor: undefined, operator: undefined };
      const found = declaration(
        { ...context, state: seeking(state, toText(name)) },
        !isTrue(isGlobal),
      );
      return returning(found === undefined ? state : moveCursor(state, found), found === undefined);
    },
  },
};
