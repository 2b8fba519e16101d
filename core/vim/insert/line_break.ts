/** Enter, `o` and `O`: a new line, with its indent or comment leader. */
import { indenterOf } from "../../engine/indenter.ts";
import { replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { continuedLeader, lineHead, trailingLeader } from "../format/comments.ts";
import { columnAt } from "../../base/text/columns.ts";
import { blanksBetween, blanksLike, indentWidth, reindent } from "../../base/text/indent.ts";
import {
  endOfLine,
  indentEnd,
  skipBlanks,
  skipBlanksBack,
  startOfLine,
} from "../../base/text/lines.ts";
import { closedFoldAt } from "../../layout/folds.ts";
import { commentStart } from "../motions/c_blocks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { braceIndent, usesBraceIndent } from "./brace_indent.ts";
import { insertMode, startInsert, updateMode } from "../../engine/insert_mode.ts";
import { noteAdded, putText, splice } from "./put_text.ts";
import { hasIndentKey } from "./indent_triggers.ts";

type Side = "enter" | "below" | "above";

function indents(state: State): boolean {
  const { autoindent, smartindent } = state.buffer.options;
  return autoindent || (smartindent && !state.options.paste) ||
    indenterOf(state)?.keys !== undefined;
}

/** The start of a new line as decided by a comment in the line that reaches up to `end`. */
function leaderFor(state: State, end: number, side: Side): string | undefined {
  const { text, options } = state.buffer;
  const indenter = indenterOf(state);
  if (indenter?.commentPrefix) return indenter.commentPrefix(state, state.window.cursor, side);
  if (state.options.paste) return undefined;
  if (!options.formatoptions.includes(side === "enter" ? "r" : "o")) return undefined;
  const head = lineHead(text, startOfLine(text, end), end);
  // After the end of a C comment, the indent is that of its start again.
  const closes = side !== "above" && indents(state) && /^\s*\*.*\*\/|^\s*\*\//.test(head);
  const opener = closes ? commentStart(text, end - head.length) : undefined;
  if (opener === undefined) {
    const continues = side === "below" && !options.formatoptions.includes("/");
    return continuedLeader(head, options, side === "above") ??
      (continues ? trailingLeader(head, options) : undefined);
  }
  return blanksBetween(0, indentWidth(text, text.lineAt(opener), options.tabstop), options);
}

function indentFor(state: State, end: number, side: Side, held: number = 0): string {
  const { text, options } = state.buffer;
  if (!indents(state)) return "";
  const copied = Math.min(end, skipBlanks(text, startOfLine(text, end)));
  const beforeBrace = side === "enter" && text.charCodeAt(skipBlanks(text, end)) === 0x7b;
  const width = usesBraceIndent(state) && !beforeBrace
    ? braceIndent(state, end, side === "above")
    : columnAt(text, copied, options.tabstop);
  const model = options.copyindent ? text.sliceString(startOfLine(text, end), copied) : "";
  return blanksLike(model, width || held, options);
}

/** Has the language indent `lines` fresh lines from the cursor's on. It may wait. */
function refineIndent(
  state: State,
  lines: number,
  reason: "enter" | "open",
  key: "o" | "O" = "o",
): State {
  const indenter = indenterOf(state);
  if (!indenter || (indenter.keys && !hasIndentKey(indenter.keys(state), key))) return state;
  const first = cursorLine(state);
  return indenter.askIndents(state, first, first + lines - 1, reason, (state, widths) => {
    const { text, options } = state.buffer;
    const style = { ...options, preserveindent: options.copyindent };
    const changes = widths.flatMap((width, index) =>
      width === undefined ? [] : [reindent(text, first + index, width, style)]
    );
    if (changes.length === 0) return state;
    const indented = replaceAll(state, changes);
    const cursor = indentEnd(indented.buffer.text, first);
    return noteAdded(moveCursor(indented, cursor), cursor - state.window.cursor);
  });
}

export function breakLine(state: State): State {
  state = indenterOf(state)?.beforeEnter?.(state) ?? state;
  const { buffer: { text }, window: { cursor } } = state;
  const mode = insertMode(state);
  const leader = leaderFor(state, cursor, "enter");
  const prefix = leader ?? indentFor(state, cursor, "enter", mode.heldIndent);
  const autoIndented = leader !== undefined || indents(state);
  const fresh = { autoIndented, heldIndent: undefined };
  if (mode.virtual) return updateMode(putText(coverLineEnd(state), prefix), fresh);

  const from = mode.autoIndented ? skipBlanksBack(text, cursor) : cursor;
  const to = indents(state) ? skipBlanks(text, cursor) : cursor;
  const splits = leader === undefined && !mode.replace &&
    indenterOf(state)?.splitsPair?.(state, cursor) === true;
  const trimmed = noteAdded(state, from - cursor);
  const broken = replaceText(trimmed, from, to, ("\n" + prefix).repeat(splits ? 2 : 1));
  const replaced = mode.replace
    ? { top: text.sliceString(cursor, to), below: insertMode(trimmed).replaced }
    : undefined;
  const moved = moveCursor(updateMode(broken, { ...fresh, replaced }), from + 1 + prefix.length);
  const noted = noteAdded(moved, prefix.length);
  return leader === undefined ? refineIndent(noted, splits ? 2 : 1, "enter") : noted;
}

/** In Virtual Replace mode a line break takes the place of the rest of the line. */
function coverLineEnd(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  const to = Math.min(endOfLine(text, cursor) + 1, text.length - 1);
  const replaced = { top: text.sliceString(cursor, to), below: insertMode(state).replaced };
  return splice(updateMode(state, { replaced }), cursor, to, "\n");
}

export function openLine(state: State, side: "above" | "below", count: number): State {
  const { buffer: { text }, window: { cursor } } = state;
  const end = endOfLine(text, cursor);
  const leader = leaderFor(state, end, side);
  const prefix = leader ?? indentFor(state, end, side);
  const line = text.lineAt(cursor);
  const { first, last } = closedFoldAt(state, line) ?? { first: line, last: line };
  const at = text.lineStart(side === "above" ? first : last + 1);
  const opened = moveCursor(replaceText(state, at, at, prefix + "\n"), at + prefix.length);
  const autoIndented = leader !== undefined || indents(state);
  const inserting = startInsert(opened, { count, onNewLines: true, autoIndented });
  return leader === undefined
    ? refineIndent(inserting, 1, "open", side === "above" ? "O" : "o")
    : inserting;
}

/** Starts Insert mode on a line that `cc` has emptied of all but its indent. It may wait. */
export function startOnEmptiedLine(state: State): State {
  return refineIndent(startInsert(state, { autoIndented: indents(state) }), 1, "open");
}
