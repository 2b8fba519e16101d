import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { knownLanguages, languageOf } from "../../workbench/languages/language.ts";
import type { Language } from "../../workbench/languages/entry.ts";
import { findLanguage } from "../../workbench/languages/table.ts";

/** Longer lines and comments are not looked through. */
const MAX_LINE = 2000;
const MAX_LINES = 2000;

/**
 * How a line that is opened at `offset` starts, indent included, when it goes on with a comment.
 * Only a comment that has its line to itself goes on.
 */
export function commentPrefix(
  state: State,
  offset: number,
  side: "enter" | "below" | "above",
): string | undefined {
  const { text, options } = state.buffer;
  const line = text.lineAt(offset);
  const continues = options.continuecomments && options.smartindent;
  const language = continues ? languageOnLine(state, line) : undefined;
  if (!language?.indent) return undefined;
  const whole = lineStart(text, line);
  const before = side === "enter" ? whole.slice(0, offset - text.lineStart(line)) : whole;
  const prefix = language.lineComment && linePrefix(before, language.lineComment);
  if (prefix) return line === 0 && whole.startsWith("#!") ? undefined : prefix;
  if (language.blockComment?.[0] !== "/*") return undefined;
  const [, indent, opener, gap] = /^([ \t]*)(\/\*|\*)\**([ \t]*)/.exec(before) ?? [];
  if (opener === undefined || (side !== "above" && before.includes("*/"))) return undefined;
  if (opener === "/*") return side === "above" ? undefined : `${indent} * `;
  return inBlockComment(text, line) ? `${indent}*${gap || " "}` : undefined;
}

/** Whether the lines above lead back, each with its `*`, to an open `/*`. */
export function inBlockComment(text: Rope, line: number): boolean {
  for (let above = line - 1; above >= Math.max(0, line - MAX_LINES); above--) {
    const content = lineStart(text, above).trimStart();
    if (content.includes("*/")) return false;
    if (!content.startsWith("*")) return content.startsWith("/*");
  }
  return false;
}

/** The leader may be drawn out, as in `///`, `//!` and `---`. */
function linePrefix(before: string, leader: string): string | undefined {
  const start = before.length - before.trimStart().length;
  if (!before.startsWith(leader, start)) return undefined;
  let end = start + leader.length;
  if (before.startsWith("[[", end)) return undefined;
  if (before[end] === "!" || (before[end] === leader.at(-1) && before[end + 1] !== before[end])) {
    end++;
  }
  const gap = /^[ \t]*/.exec(before.slice(end))?.[0];
  return before.slice(0, end) + (gap || (end === before.length ? " " : ""));
}

/** The buffer's language, or that of the fence or element that the lines above have opened. */
function languageOnLine(state: State, line: number): Language | undefined {
  const language = languageOf(state);
  const layout = language?.indent?.layout;
  if (layout !== "prose" && layout !== "markup") return language;
  const boundary = layout === "prose" ? /^\s*(?:```+|~~~+)\s*(\w*)/ : /.*<(\/?(?:script|style))\b/;
  for (let above = line - 1; above >= Math.max(0, line - MAX_LINES); above--) {
    const name = boundary.exec(lineStart(state.buffer.text, above))?.[1];
    if (name === undefined) continue;
    const embedded = name === "script" ? "javascript" : name === "style" ? "css" : name;
    return findLanguage(knownLanguages.get(state), embedded);
  }
  return language;
}

function lineStart(text: Rope, line: number): string {
  const start = text.lineStart(line);
  return text.sliceString(start, Math.min(text.lineEnd(line), start + MAX_LINE));
}
