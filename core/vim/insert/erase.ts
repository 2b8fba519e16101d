/** Backspace, Ctrl-W, Ctrl-U and Delete. */
import { replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { listHas } from "../../engine/options/access.ts";
import { characterClass, keywordTest } from "../../base/pattern/keyword.ts";
import { columnAt } from "../../base/text/columns.ts";
import { lastMarkStart, nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import {
  isBlank,
  isLineEnd,
  isLineStart,
  skipBlanks,
  skipBlanksBack,
  SPACE,
  startOfLine,
} from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { insertMode, updateMode } from "../../engine/insert_mode.ts";
import { noteAdded, splice } from "./put_text.ts";
import { isInIndent, softTabWidth } from "./soft_tabs.ts";
import { cursorColumn, virtualCells } from "../../layout/goal.ts";

export type Reach = "character" | "word" | "line";

const NUMBERED_BACKSPACE: Readonly<Record<string, string>> = {
  1: "indent,eol",
  2: "indent,eol,start",
  3: "indent,eol,nostop",
};

function allows({ options: { backspace } }: State, what: string): boolean {
  return listHas(NUMBERED_BACKSPACE[backspace] ?? backspace, what);
}

/** Where Ctrl-W and Ctrl-U stop once, and Backspace for good unless 'backspace' has "start". */
function stopOffset(state: State): number | undefined {
  const { stop, start, erased } = insertMode(state);
  const { buffer: { text }, window: { cursor } } = state;
  const line = text.lineAt(cursor);
  if (stop) return stop.line === line ? text.lineStart(line) + stop.column : undefined;
  return text.lineAt(start) === line ? start + erased : undefined;
}

export function canErase(state: State): boolean {
  const { buffer: { text }, window: { cursor } } = state;
  if (virtualCells(state) > 0) return true;
  if (cursor === 0) return false;
  const { phase, autoIndented } = insertMode(state);
  if (!allows(state, "start") && !allows(state, "nostop")) {
    if (phase === "moved" || cursor <= (stopOffset(state) ?? -1)) return false;
  }
  if (isLineStart(text, cursor)) return allows(state, "eol");
  return !autoIndented || allows(state, "indent");
}

/** The first key after a move of the cursor still stops at the start of the `earlier` insertion. */
export function erase(state: State, reach: Reach, earlier?: number): State {
  const { buffer: { text }, window: { cursor } } = state;
  if (virtualCells(state) > 0 && reach !== "line") {
    return moveCursor(state, cursor, reach === "character" ? cursorColumn(state) - 1 : undefined);
  }
  if (!canErase(state)) return state;
  if (isLineStart(text, cursor)) return joinToPrevious(state);
  const mark = state.options.delcombine && reach === "character" && lastMarkStart(text, cursor);
  if (mark) return eraseTo(state, mark);
  const erased = reach === "character"
    ? eraseCharacter(state)
    : eraseTo(state, farEnd(state, reach, earlier));
  const { autoIndented } = insertMode(erased);
  const nearStart = autoIndented && erased.window.cursor - startOfLine(text, cursor) <= 1;
  return nearStart ? updateMode(erased, { autoIndented: false }) : erased;
}

/** A key that changes nothing still makes an undo step. */
function touch(state: State): State {
  return replaceText(state, state.window.cursor, state.window.cursor, "");
}

/** A space that only says that the paragraph goes on would have the line broken there again. */
function endsSoftly({ buffer: { text, options }, window: { cursor } }: State): boolean {
  const flags = options.formatoptions;
  return flags.includes("a") && flags.includes("w") && cursor > 1 &&
    text.charCodeAt(cursor - 2) === SPACE;
}

function joinToPrevious(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  const { replace, start } = insertMode(state);
  const first = text.lineAt(start) === text.lineAt(cursor);
  const joined = replace && first
    ? moveCursor(touch(state), cursor - 1)
    : eraseTo(state, cursor - (endsSoftly(state) ? 2 : 1));
  const moved = first ? { start: joined.window.cursor, erased: 0 } : {};
  return updateMode(joined, { ...moved, autoIndented: false });
}

/** Deletes back to `from`. Replace mode puts back what was there, and only moves over the rest. */
export function eraseTo(state: State, from: number): State {
  const { cursor } = state.window;
  const { replace, virtual, start, erased } = insertMode(state);
  if (from < start && start <= cursor) {
    state = updateMode(state, { start: from, erased: erased + start - from });
  }
  if (!replace) return splice(state, from, cursor, "");
  if (!virtual) return restoreTo(state, from);
  while (state.window.cursor > from) {
    state = restoreTo(state, previousGrapheme(state.buffer.text, state.window.cursor));
  }
  return state;
}

function restoreTo(state: State, from: number): State {
  const { buffer: { text }, window: { cursor } } = state;
  let { replaced, virtual } = insertMode(state);
  let [at, original] = [cursor, ""];
  for (; at > from && replaced; replaced = replaced.below) {
    // An insertion that began with a combining mark starts inside a grapheme.
    at = Math.max(from, previousGrapheme(text, at));
    original = replaced.top + original;
  }
  if (at === cursor) return moveCursor(touch(state), from);
  const restored = replaceText(updateMode(state, { replaced }), at, cursor, original);
  return moveCursor(virtual ? dropPadding(restored, state, at + original.length) : restored, from);
}

/** Removes the spaces at `end` that stood in for the rest of a wide character, now it is back. */
function dropPadding(state: State, before: State, end: number): State {
  const { text, options: { tabstop } } = state.buffer;
  let excess = columnAt(text, end, tabstop) -
    columnAt(before.buffer.text, before.window.cursor, tabstop);
  let to = end;
  while (excess-- > 0 && text.charCodeAt(to) === SPACE) to++;
  return to > end ? replaceText(state, end, to, "") : state;
}

function eraseCharacter(state: State): State {
  const { buffer: { text, options: { tabstop } }, window: { cursor } } = state;
  const step = softTabWidth(state);
  const previous = text.charCodeAt(cursor - 1);
  const soft = step > 0 && isBlank(previous) &&
    (previous !== SPACE || (state.options.smarttab && isInIndent(state)) ||
      !insertMode(state).spaced);
  if (!soft) return eraseTo(state, previousGrapheme(text, cursor));
  const goal = Math.floor((columnAt(text, cursor, tabstop) - 1) / step) * step;
  const limit = skipBlanksBack(text, cursor);
  let from = cursor - 1;
  while (from > limit && columnAt(text, from, tabstop) > goal) from--;
  const spaces = " ".repeat(Math.max(0, goal - columnAt(text, from, tabstop)));
  const erased = eraseTo(state, from);
  return spaces ? noteAdded(splice(erased, from, from, spaces), spaces.length) : erased;
}

function farEnd(state: State, reach: "word" | "line", earlier: number | undefined): number {
  const { buffer: { text, options }, window: { cursor } } = state;
  const lineStart = startOfLine(text, cursor);
  const stop = allows(state, "nostop") ? undefined : earlier ?? stopOffset(state);
  const limit = stop !== undefined && stop < cursor ? Math.max(stop, lineStart) : lineStart;
  if (reach === "line") {
    const indent = skipBlanks(text, lineStart);
    return options.autoindent && indent < cursor ? Math.max(limit, indent) : limit;
  }
  const isKeyword = keywordTest(options.iskeyword);
  const classBefore = (offset: number): number =>
    characterClass(text.codePointAt(previousGrapheme(text, offset)), isKeyword);
  let from = Math.max(limit, skipBlanksBack(text, cursor));
  const kind = from > limit ? classBefore(from) : 0;
  while (from > limit && classBefore(from) === kind) from = previousGrapheme(text, from);
  return from;
}

export function deleteForward(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  const typed = updateMode(state, { autoIndented: false });
  if (cursor === text.length - 1 || (isLineEnd(text, cursor) && !allows(state, "eol"))) {
    return touch(typed);
  }
  return splice(typed, cursor, nextGrapheme(text, cursor), "");
}
