/** Vim's own 'smartindent', which goes by braces and keywords (`:help 'smartindent'`). */
import { indenterOf } from "../../engine/indenter.ts";
import type { State } from "../../engine/state.ts";
import { lineHead } from "../format/comments.ts";
import { additions } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { columnAt } from "../../base/text/columns.ts";
import { indentWidth, shiftedWidth, shiftWidth } from "../../base/text/indent.ts";
import { isLineStart, lastLine, skipBlanksBack } from "../../base/text/lines.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { setIndent } from "./indent_keys.ts";
import { insertMode, updateMode } from "../../engine/insert_mode.ts";
import { isInIndent } from "./soft_tabs.ts";
import { listHas } from "../../engine/options/access.ts";

/** How far back an opening bracket is looked for. */
const REACH = 100_000;

/** Only with Vim's keys: Jute's own defaults copy the indent where the language is unknown. */
export function usesBraceIndent(state: State): boolean {
  return state.buffer.options.smartindent && !state.options.paste && !additions(state) &&
    !indenterOf(state);
}

function unclosed(text: Rope, before: number, pair: string): number | undefined {
  let depth = 0;
  for (let at = before - 1; at >= Math.max(0, before - REACH); at--) {
    const code = text.charCodeAt(at);
    if (code === pair.charCodeAt(1)) depth++;
    else if (code === pair.charCodeAt(0) && depth-- === 0) return at;
  }
  return undefined;
}

function characterBefore(text: Rope, offset: number): string {
  return isLineStart(text, offset) ? "" : text.sliceString(offset - 1, offset);
}

/** The line on which the statement that reaches up to `end` begins, going by its parentheses. */
function statementLine(text: Rope, end: number): number {
  const last = skipBlanksBack(text, end);
  const opener = characterBefore(text, last) === ")" ? unclosed(text, last - 1, "()") : undefined;
  return text.lineAt(opener ?? end);
}

/** The indent for a new line above or below the one that ends at `end`. */
export function braceIndent(state: State, end: number, above: boolean): number {
  const { text, options } = state.buffer;
  const head = (line: number): string => lineHead(text, text.lineStart(line));
  let line = text.lineAt(end);
  if (above) {
    // Directives have no indent to go by.
    const isContinued = (line: number): boolean =>
      characterBefore(text, text.lineEnd(line)) === "\\";
    for (let joined = false; line < lastLine(text) && (joined || head(line).startsWith("#"));) {
      joined = isContinued(line++);
    }
    const closes = head(line).trimStart().startsWith("}");
    return indentWidth(text, line, options.tabstop) + (closes ? shiftWidth(options) : 0);
  }
  if (isLineStart(text, skipBlanksBack(text, end))) return columnAt(text, end, options.tabstop);
  while (line > 0 && head(line).startsWith("#")) end = text.lineEnd(--line);
  const last = skipBlanksBack(text, end);
  const mark = characterBefore(text, last);
  line = statementLine(text, mark === "{" ? last - 1 : last);
  const opens = mark === "{" ||
    (listHas(options.cinwords, /\w*/.exec(head(line).trimStart())![0]) && mark !== ";" &&
      mark !== "}");
  const width = indentWidth(text, line, options.tabstop);
  return opens ? shiftedWidth(width, 1, shiftWidth(options), state.options.shiftround) : width;
}

/** Moves a fresh line's indent for a `{`, `}` or `#` that is about to be typed there. */
export function indentForTyped(state: State, character: string): State {
  if (!"{}#".includes(character) || !insertMode(state).autoIndented || !isInIndent(state)) {
    return state;
  }
  const { buffer: { text, options }, window: { cursor } } = state;
  const line = cursorLine(state);
  const width = indentWidth(text, line, options.tabstop);
  if (character === "#") return updateMode(setIndent(state, 0), { heldIndent: width });
  const outer = shiftedWidth(width, -1, shiftWidth(options), false);
  if (character === "}") {
    const opener = unclosed(text, cursor, "{}");
    if (opener === undefined) return setIndent(state, outer);
    return setIndent(state, indentWidth(text, statementLine(text, opener), options.tabstop));
  }
  let above = Math.max(0, line - 1);
  while (above > 0 && /^\s*(?:#|$)/.test(lineHead(text, text.lineStart(above)))) above--;
  const opened = characterBefore(text, skipBlanksBack(text, text.lineEnd(above))) === "{";
  const deeper = width > indentWidth(text, above, options.tabstop);
  return deeper && !opened ? setIndent(state, outer) : state;
}
