/** What typing a character does besides putting it in: wrapping, and indenting. */
import { indenterOf } from "../../engine/indenter.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { replaceAll } from "../../engine/buffer/edit.ts";
import type { State, Transition } from "../../engine/state.ts";
import { findLeader, lineHead } from "../format/comments.ts";
import { wrapLine } from "../format/wrap.ts";
import { columnAt } from "../../base/text/columns.ts";
import {
  endOfLine,
  isLineEnd,
  isLineStart,
  skipBlanks,
  skipBlanksBack,
  startOfLine,
} from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { indentForTyped, usesBraceIndent } from "./brace_indent.ts";
import {
  insertionStart,
  insertMode,
  typedCharacter,
  updateMode,
} from "../../engine/insert_mode.ts";
import { noteAdded, putText, splice } from "./put_text.ts";
import { textWidth } from "../format/width.ts";
import { withIndentKeys } from "./indent_triggers.ts";
import { showMatch } from "./show_match.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import type { Key } from "../../engine/keys/key.ts";
import { fire, isHeard } from "../../engine/fire.ts";
import { later } from "../../engine/tasks.ts";
import { widthOf } from "../../base/text/cells.ts";
import { formatByExpression } from "../format/expressions.ts";

/** Types one character at the cursor. It may wait for an indent. */
export function typeCharacter(state: State, character: string): State {
  return withIndentKeys(state, character, (state) => {
    const { buffer: { text, options }, window: { cursor } } = state;
    const put = (wraps: boolean): Transition => (state) =>
      state.mode.kind === "insert" ? showMatch(putCharacter(state, character, wraps)) : state;
    const asks = options.formatexpr !== "" && mayWrap(state, character) &&
      columnAt(text, cursor, options.tabstop) + widthOf(character) > textWidth(state);
    if (!asks) return put(true)(state);
    const line = { first: text.lineAt(cursor), count: 1 };
    return formatByExpression(state, line, character, put(false), put(true));
  });
}

/** Breaks the line if the text before the cursor, which was not typed key by key, is too wide. */
export function wrapAtCursor(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  const last = isLineStart(text, cursor)
    ? " "
    : text.sliceString(previousGrapheme(text, cursor), cursor);
  return mayWrap(state, last) ? wrapTyped(state, last) : state;
}

function putCharacter(state: State, character: string, mayBreak: boolean): State {
  if (usesBraceIndent(state)) state = indentForTyped(state, character);
  if (insertMode(state).autoIndented) state = closeComment(state, character);
  const wraps = mayBreak && mayWrap(state, character);
  const typed = putText(state, character);
  const wrapped = wraps ? wrapTyped(typed, character) : typed;
  return indenterOf(wrapped)?.afterTyping?.(wrapped) ?? wrapped;
}

/** After an automatic ` * `, typing `/` makes ` *\/` (the `x` flag of 'comments'). */
function closeComment(state: State, character: string): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const head = lineHead(text, startOfLine(text, cursor), cursor);
  const { flags = "", text: middle = "", end } = findLeader(head, options.comments)?.part ?? {};
  if (!flags.includes("m") || !end?.flags.includes("x") || !end.text.endsWith(character)) {
    return state;
  }
  return splice(state, skipBlanksBack(text, cursor) - middle.length, cursor, end.text.slice(0, -1));
}

function mayWrap(state: State, character: string): boolean {
  const { buffer: { text, options }, window: { cursor } } = state;
  const { formatoptions, tabstop } = options;
  const textwidth = textWidth(state);
  if (textwidth === 0 || character === " " || character === "\t") return false;
  const { replace, virtual, start } = insertMode(state);
  if (replace && !virtual && !isLineEnd(text, cursor)) return false;
  if (!/[lb]/.test(formatoptions) || text.lineAt(start) !== text.lineAt(cursor)) return true;
  const column = (offset: number): number => columnAt(text, offset, tabstop);
  const untyped = column(endOfLine(text, cursor)) - (column(cursor) - column(start));
  if (formatoptions.includes("l") && untyped > textwidth) return false;
  const blank = text.sliceString(Math.min(start, cursor), cursor).search(/[ \t]/);
  return !formatoptions.includes("b") || (blank >= 0 && column(start + blank) <= textwidth);
}

function wrapTyped(state: State, character: string): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const flags = options.formatoptions;
  const breaks = wrapLine(text, cursor - character.length, {
    options: options.smartindent ? { ...options, autoindent: true } : options,
    width: textWidth(state),
    comments: flags.includes("c"),
    plain: flags.includes("t"),
    earliest: /[vb]/.test(flags) ? insertionStart(state) : 0,
  });
  if (breaks.length === 0) return state;
  // With 'autoindent', a character that begins the new line takes the place of the blanks there.
  const begins = options.autoindent && breaks.at(-1)?.to === cursor - character.length;
  const blanks = { from: cursor, to: begins ? skipBlanks(text, cursor) : cursor, insert: "" };
  const wrapped = replaceAll(keepStartAbove(state, breaks[0].from), [...breaks, blanks]);
  const growth = wrapped.buffer.text.length - text.length + blanks.to - blanks.from;
  const marked = updateBuffer(wrapped, { lastEdit: cursor + growth - character.length });
  return noteAdded(moveCursor(marked, cursor + growth), growth);
}

/** The start of the insertion stays in its line when that is broken before it. */
function keepStartAbove(state: State, lineEnd: number): State {
  const { start, erased } = insertMode(state);
  if (start <= lineEnd) return state;
  return updateMode(state, { start: lineEnd, erased: erased + start - lineEnd });
}

/** Goes on with the text that hooks want typed for `key` (`:help InsertCharPre`). */
export function announceCharacter(
  state: State,
  key: Key,
  next: (state: State, text: string) => State,
): State {
  if (!isHeard(state, "InsertCharPre") || state.options.paste) return next(state, key);
  const proceed = (state: State): State =>
    state.mode.kind === "insert"
      ? next(typedCharacter.set(state, ""), typedCharacter.get(state))
      : state;
  return fire(later(typedCharacter.set(state, key), proceed), "InsertCharPre");
}
