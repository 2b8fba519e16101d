import { UserError } from "../../base/user_error.ts";
import { type Marks, updateBuffer } from "../../engine/buffer/buffer.ts";
import { checkInsertion, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { Rope } from "../../base/rope/rope.ts";
import { stringWidth } from "../../base/text/cells.ts";
import { columnAt, seekColumn } from "../../base/text/columns.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { blanksBetween, indentWidth } from "../../base/text/indent.ts";
import { firstNonBlank, isLineEnd, lastLine, onCharacter } from "../../base/text/lines.ts";
import { closedFoldAt } from "../../layout/folds.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { cellsAt, spaces } from "../regions/block.ts";
import { markChanged } from "../memory/marks.ts";
import { insertionAt } from "./block_insert.ts";
import { including } from "../regions/region.ts";
import { isWritableRegister, type Register } from "../memory/registers.ts";
import { reportGrowth } from "../regions/report.ts";
import { cellsOfPlace, makeReal } from "../regions/virtual.ts";
import { isVirtual } from "../../layout/goal.ts";

export interface PutStyle {
  /** Before the cursor or above its line, rather than after or below. */
  readonly before: boolean;
  readonly count: number;
  /** The cursor ends just after the new text, as with `gp`. */
  readonly cursorAfter?: boolean;
  /** Lines take the indent of the cursor's line, as with `]p`. */
  readonly reindents?: boolean;
  /** The short rows of a block are not filled with spaces, as with `zp`. */
  readonly ragged?: boolean;
}

/** Puts a register's content at the cursor (`:help p`). */
export function put(state: State, register: Register, style: PutStyle): State {
  checkInsertion((register.text.length + register.width) * style.count * Number(style.count > 1));
  if (
    register.shape !== "line" && !style.reindents && isVirtual(state) &&
    state.mode.kind === "normal"
  ) {
    const { left, right } = cellsOfPlace(state, state.window.cursor, state.window.goal);
    state = makeReal(state, state.window.cursor, style.before ? left : right);
    style = { ...style, before: true };
  }
  const putter = { char: putCharacters, line: putAsLines, block: putBlock }[register.shape];
  return reportGrowth(putter(state, register, style), state);
}

/** Even a put of nothing makes an undo step and sets the `[` and `]` marks. */
export function putNothing(state: State, name: string | undefined): State {
  const { cursor } = state.window;
  const writable = isWritableRegister(name ?? '"');
  const { lineUndo } = state.buffer;
  const stepped = writable ? updateBuffer(replaceAll(state, []), { lineUndo }) : state;
  const touched = markChanged(stepped, cursor, cursor);
  return fail(touched, new UserError(`Nothing in register ${name ?? '"'}`, 353));
}

/** `text` `count` times over. Doubling shares the pieces, so a large count is cheap. */
export function repeated(text: Rope, count: number): Rope {
  if (count === 1) return text;
  const half = repeated(text.append(text), Math.floor(count / 2));
  return count % 2 === 0 ? half : half.append(text);
}

/** The same content as whole lines. */
export function asLines(register: Register): Register {
  if (register.shape === "line") return register;
  return { text: register.text.append("\n"), shape: "line", width: 0 };
}

function putCharacters(state: State, register: Register, style: PutStyle): State {
  const { buffer, window: { cursor } } = state;
  const at = style.before ? cursor : including(buffer.text, cursor);
  const insert = repeated(register.text, style.count);
  let changed = replaceText(state, at, at, insert);
  if (insert.length === 0) return changed;
  if (insert.lineCount > 1) changed = keepMarksOn(changed, buffer.marks, buffer.text.lineAt(at));
  const fromEnd = buffer.text.length - at;
  if (style.reindents) {
    changed = reindentBelow(changed, buffer.text.lineAt(at), insert.lineCount - 1);
  }
  const end = Math.max(at + 1, changed.buffer.text.length - fromEnd);
  const last = isLineEnd(changed.buffer.text, end - 1)
    ? end
    : previousGrapheme(changed.buffer.text, end);
  // After Ctrl-O, typing goes on behind the new text.
  const typing = state.mode.kind === "normal" && state.mode.suspended !== undefined &&
    insert.lineCount === 1;
  const target = style.cursorAfter || typing ? end : insert.lineCount > 1 ? at : last;
  return moveCursor(markChanged(changed, at, last), target);
}

/** The marks of a line that a put has split stay in its first part, even if that is all new text. */
function keepMarksOn(state: State, before: Marks, line: number): State {
  const kept = [...before].filter(([, mark]) => mark.line === line);
  return updateBuffer(state, { marks: new Map([...state.buffer.marks, ...kept]) });
}

/** Moves the `count` lines below `line` sideways together, to its indent. */
function reindentBelow(state: State, line: number, count: number): State {
  if (count === 0) return state;
  const { text } = state.buffer;
  const [from, to] = [text.lineStart(line + 1), text.lineStart(line + 1 + count)];
  return replaceText(state, from, to, reindented(state, text.slice(from, to), line));
}

function putAsLines(state: State, register: Register, style: PutStyle): State {
  const line = cursorLine(state);
  const lines = style.reindents ? reindented(state, register.text, line) : register.text;
  const { first, last } = closedFoldAt(state, line) ?? { first: line, last: line };
  const changed = putLines(state, style.before ? first : last + 1, repeated(lines, style.count));
  if (!style.cursorAfter) return changed;
  const { text, changeEnd } = changed.buffer;
  return moveCursor(changed, text.lineStart(Math.min(text.lineAt(changeEnd) + 1, lastLine(text))));
}

/** Inserts whole lines so that the first becomes line `line`, and goes to its text. */
export function putLines(state: State, line: number, lines: Rope): State {
  const at = state.buffer.text.lineStart(line);
  const changed = replaceText(state, at, at, lines);
  const { text } = changed.buffer;
  const { lineUndo } = state.buffer;
  const kept = lineUndo && lineUndo.line < line ? updateBuffer(changed, { lineUndo }) : changed;
  const marked = markChanged(kept, at, onCharacter(text, at + lines.length - 1));
  return moveCursor(marked, firstNonBlank(text, line));
}

/** Moves lines sideways together, so that the first with text is indented like `line`. */
function reindented({ buffer: { text, options } }: State, lines: Rope, line: number): Rope {
  const target = indentWidth(text, line, options.tabstop);
  let shift: number | undefined;
  const moved = lines.toString().split("\n").map((content, index) => {
    if (content === "") return content;
    const width = indentWidth(lines, index, options.tabstop);
    shift ??= target - width;
    return blanksBetween(0, Math.max(0, width + shift), options) + content.replace(/^[ \t]+/, "");
  });
  return Rope.from(moved.join("\n"));
}

function putBlock(state: State, register: Register, style: PutStyle): State {
  const { buffer: { text, options: { tabstop } }, window: { cursor } } = state;
  const cells = cellsAt(text, cursor, tabstop);
  const column = style.before || isLineEnd(text, cursor) ? cells.left : cells.right;
  const top = text.lineAt(cursor);
  const rows = register.text.toString().split("\n");
  checkInsertion(rows.length * (column + register.width * style.count));
  const replacements: Replacement[] = [];
  let below = "";
  let tail = 0;
  rows.forEach((row, index) => {
    const line = top + index;
    const padded = style.ragged ? row : row +
      spaces(register.width - stringWidth(row.replaceAll("\t", spaces(tabstop))));
    const body = padded.repeat(style.count - 1);
    if (line > lastLine(text)) return void (below += spaces(column) + body + row + "\n", tail = 0);
    // The last copy is padded only where text follows it.
    const { offset } = seekColumn(text, text.lineStart(line), column, tabstop);
    const insertion = insertionAt(
      text,
      line,
      column,
      tabstop,
      body + (isLineEnd(text, offset) ? row : padded),
    );
    replacements.push(insertion);
    tail = text.lineEnd(line) - insertion.to;
  });
  if (below !== "") replacements.push({ from: text.length, to: text.length, insert: below });
  const changed = replaceAll(state, replacements);
  const after = changed.buffer.text;
  const bottom = top + rows.length - 1;
  const start = seekColumn(after, after.lineStart(top), column, tabstop).offset;
  const end = after.lineEnd(bottom) - tail;
  const last = columnAt(after, end, tabstop) > 0 ? previousGrapheme(after, end) : end;
  return moveCursor(markChanged(changed, start, last), style.cursorAfter ? end : start);
}
