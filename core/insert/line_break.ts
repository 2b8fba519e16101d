import type { State } from "../engine/state.ts";
import { columnAt } from "../text/columns.ts";
import { blanksBetween } from "../text/indent.ts";
import { endOfLine, skipBlanks, skipBlanksBack, startOfLine } from "../text/lines.ts";
import { moveCursor } from "../windows/window.ts";
import { insertMode, startInsert, updateMode } from "./mode.ts";
import { splice } from "./typing.ts";

function indentUpTo({ buffer: { text, options } }: State, offset: number): string {
  if (!options.autoindent) return "";
  const end = Math.min(offset, skipBlanks(text, startOfLine(text, offset)));
  return blanksBetween(0, columnAt(text, end, options.tabstop), options);
}

export function breakLine(state: State): State {
  const { buffer: { text, options: { autoindent } }, window: { cursor } } = state;
  const from = insertMode(state).autoIndented ? skipBlanksBack(text, cursor) : cursor;
  const to = autoindent ? skipBlanks(text, cursor) : cursor;
  const broken = splice(state, from, to, "\n" + indentUpTo(state, cursor));
  return updateMode(broken, { autoIndented: autoindent });
}

export function openLine(state: State, side: "above" | "below", count: number): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const end = endOfLine(text, cursor);
  const indent = indentUpTo(state, end);
  const at = side === "above" ? startOfLine(text, cursor) : end + 1;
  const opened = moveCursor(splice(state, at, at, indent + "\n"), at + indent.length);
  return startInsert(opened, { count, onNewLines: true, autoIndented: options.autoindent });
}
