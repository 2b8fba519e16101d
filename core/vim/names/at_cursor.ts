import { keywordTest } from "../../base/pattern/keyword.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import type { State } from "../../engine/state.ts";

/** No name is longer, so a very long line is never read whole. */
export const REACH = 4096;

export interface Mention {
  readonly name: string;
  /** The rest of its line. */
  readonly after: string;
}

const ADDRESS = /\b[a-z][a-z-]{0,30}:(?:\/\/|\\\\)/iy;

/**
 * The file name under the cursor, or else the next one on the line (`:help <cfile>`). With
 * `withModules`, `a::b` is one name.
 */
export function nameAtCursor(state: State, withModules = false): Mention | undefined {
  const { buffer: { text }, window: { cursor }, world, options } = state;
  const from = Math.max(startOfLine(text, cursor), cursor - REACH);
  const line = text.sliceString(from, Math.min(endOfLine(text, cursor), cursor + REACH));
  const isListed = keywordTest(options.isfname + (world.windows ? ",\\,:" : ""));
  const fits = (at: number): boolean =>
    at < line.length && (line.charCodeAt(at) > 255 || isListed(line.charCodeAt(at)) ||
      (withModules && line[at] === ":" && (line[at - 1] === ":" || line[at + 1] === ":")));
  let start = cursor - from;
  while (start < line.length && !fits(start)) start++;
  if (start >= line.length) return undefined;
  while (
    start > 0 && (fits(start - 1) || /^:(?:\/\/|\\\\)/.test(line.slice(start - 1, start + 2)))
  ) start--;
  ADDRESS.lastIndex = start;
  const more = ADDRESS.test(line) ? ":?&=" : "";
  let end = start;
  while (end < line.length) {
    if (line.startsWith("\\ ", end)) end += 2;
    else if (fits(end) || more.includes(line[end])) end++;
    else break;
  }
  // The full stop of a sentence is no part of the name.
  const name = line.slice(start, end).replace(/(?<=[^.])[.,:;!]$/, "");
  return { name: name.replaceAll("\\ ", " "), after: line.slice(start + name.length) };
}
