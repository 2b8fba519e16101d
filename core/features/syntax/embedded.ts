/** Which language a line is in, as far as the lines above it tell without a tree. */
import type { Rope } from "../../base/rope/rope.ts";
import type { State } from "../../engine/state.ts";
import type { Language } from "../../workbench/languages/entry.ts";
import { knownLanguages, languageOf } from "../../workbench/languages/language.ts";
import { findLanguage } from "../../workbench/languages/table.ts";

/** Longer lines, comments and embedded pieces are not looked through. */
const MAX_LINE = 2000;
export const MAX_LINES = 2000;

export function lineStart(text: Rope, line: number): string {
  const start = text.lineStart(line);
  return text.sliceString(start, Math.min(text.lineEnd(line), start + MAX_LINE));
}

/** The language of the Markdown fence that is open at `line`; empty if it names none. */
export function fenceAbove(text: Rope, line: number): string | undefined {
  let isOpen = false;
  for (let above = line - 1; above >= Math.max(0, line - MAX_LINES); above--) {
    const name = /^\s*(?:```+|~~~+)\s*(\w*)[^`]*$/.exec(lineStart(text, above))?.[1];
    // A fence with a name can only be an opener.
    if (name) return isOpen ? undefined : name;
    if (name === "") isOpen = !isOpen;
  }
  return isOpen ? "" : undefined;
}

function elementAbove(text: Rope, line: number): string | undefined {
  for (let above = line - 1; above >= Math.max(0, line - MAX_LINES); above--) {
    const name = /.*<(\/?(?:script|style))\b/.exec(lineStart(text, above))?.[1];
    if (name) return name === "script" ? "javascript" : name === "style" ? "css" : undefined;
  }
  return undefined;
}

/** The buffer's language, or that of the fence or element that the lines above have opened. */
export function languageOnLine(state: State, line: number): Language | undefined {
  const { text } = state.buffer;
  const language = languageOf(state);
  const layout = language?.indent?.layout;
  if (layout !== "prose" && layout !== "markup") return language;
  const name = layout === "prose" ? fenceAbove(text, line) : elementAbove(text, line);
  return name === undefined ? language : findLanguage(knownLanguages.get(state), name);
}
