/** Enter goes on with a Markdown list or quote. */
import { replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { isLineEnd, startOfLine } from "../../base/text/lines.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { fenceAbove, lineStart } from "./embedded.ts";

const { raw } = String;
const MARKER = raw`(?:[-*+]|\d{1,9}[.)]) +`;
const BOX = raw`\[[ xX]\] `;
/** The indent and the marks of quotes, and then perhaps a bullet or number, and a box. */
const ITEM = new RegExp(raw`^([ \t]*(?:> ?[ \t]*)*)(?:(${MARKER})(${BOX})?)?`);
const RULE = /^\s*([-*])(?:\s*\1){2,}\s*$/;

/** The text of the cursor's line up to the cursor, where lists go on. */
function typedInList(state: State): string {
  const { buffer: { text, options }, window: { cursor } } = state;
  if (!options.continuecomments || !languageOf(state)?.hasLists) return "";
  return lineStart(text, cursorLine(state)).slice(0, cursor - startOfLine(text, cursor));
}

/** How the item after the one that `line` begins starts. */
function nextStart(line: string): string | undefined {
  const [, lead, marker = "", box] = ITEM.exec(line)!;
  if ((marker === "" && !lead.includes(">")) || RULE.test(line)) return undefined;
  return lead + marker.replace(/\d+/, (number) => String(Number(number) + 1)) + (box ? "[ ] " : "");
}

function isFenced(state: State): boolean {
  return fenceAbove(state.buffer.text, cursorLine(state)) !== undefined;
}

export function nextItem(state: State): string | undefined {
  const start = nextStart(typedInList(state));
  return start === undefined || isFenced(state) ? undefined : start;
}

/** What Enter put at the start of the cursor's line, if the line has that start. */
function givenStart(state: State, typed: string): string | undefined {
  const line = cursorLine(state);
  const start = typed && line > 0 ? nextStart(lineStart(state.buffer.text, line - 1)) : undefined;
  return start !== undefined && typed.startsWith(start) ? start : undefined;
}

/** Before Enter: an item that was left empty ends its list. */
export function dropEmptyItem(state: State): State {
  const { buffer: { text }, window: { cursor } } = state;
  const typed = typedInList(state);
  const isEmpty = givenStart(state, typed) === typed && isLineEnd(text, cursor) && !isFenced(state);
  return isEmpty ? replaceText(state, cursor - typed.length, cursor, "") : state;
}

/** A marker that is typed from habit takes the place of the one that Enter gave. */
export function dropDoubledMarker(state: State): State {
  const typed = typedInList(state);
  const given = typed.endsWith(" ") ? givenStart(state, typed) : undefined;
  if (given === undefined) return state;
  const own = typed.slice(given.length);
  const [whole, lead, marker] = ITEM.exec(own)!;
  const isQuote = lead.includes(">");
  if (whole !== own || !(marker || isQuote) || isFenced(state)) return state;
  const [, kept] = ITEM.exec(given)!;
  if (isQuote !== kept.includes(">") && isQuote) return state;
  const start = state.window.cursor - typed.length;
  const from = start + (isQuote ? kept.indexOf(">") : kept.length);
  return replaceText(state, from, start + given.length, "");
}
