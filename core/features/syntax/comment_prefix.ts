import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { languageOnLine, lineStart, MAX_LINES } from "./embedded.ts";
import { nextItem } from "./lists.ts";

/**
 * How a line that is opened at `offset` starts, indent included, when it goes on with a comment or list.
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
  if (language.hasLists) return side === "enter" ? nextItem(state) : undefined;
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
