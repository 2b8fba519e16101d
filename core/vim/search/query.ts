/** What follows `/` or `?`: patterns with offsets, joined by `;` (`:help search-offset`). */

import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { Target } from "../../engine/keys/entry.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import type { Pattern } from "../../base/pattern/pattern.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { clampLine, isLineEnd, onCharacter } from "../../base/text/lines.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { find, type Found } from "./find.ts";
import { memory, NO_OFFSET, type Offset, resolvePattern, type SavedPattern } from "./memory.ts";
import type { Work } from "./work.ts";

export interface Query {
  readonly pattern: SavedPattern;
  readonly backward: boolean;
  readonly offset: Offset;
}

export interface Landing {
  readonly target: Target;
  readonly found: Found;
}

function parseOffset(text: string): { offset: Offset; rest: string } {
  const [whole, letter, sign, digits] = /^([esb]?)([-+]?)(\d*)/.exec(text)!;
  const by = Number(sign + (digits || (sign ? 1 : 0)));
  const from = letter === "e" ? "end" : letter === "" && whole !== "" ? "line" : "start";
  return { offset: { from, by }, rest: text.slice(whole.length) };
}

/** The searches to make, one after the other. An empty line repeats the last offset too. */
export function parseQueries(
  state: State,
  line: string,
  backward: boolean,
  earlier?: Query,
): Query[] {
  const split = splitPattern(line, backward ? "?" : "/", state.options.magic);
  const pattern = (split.pattern === "" && earlier?.pattern) ||
    resolvePattern(state, split.pattern);
  if (line === "") return [{ pattern, backward, offset: (earlier ?? memory.get(state)).offset }];
  const { offset, rest } = parseOffset(split.rest ?? "");
  const query = { pattern, backward, offset };
  if (rest[0] !== ";") return [query];
  if (rest[1] !== "/" && rest[1] !== "?") throw new UserError("Expected / or ? after ;", 386);
  return [query, ...parseQueries(state, rest.slice(2), rest[1] === "?", query)];
}

export function plainQuery(pattern: SavedPattern, backward: boolean): Query {
  return { pattern, backward, offset: NO_OFFSET };
}

/** Moves by characters, skipping line ends. Past either end it gives -1 or the text's length. */
export function stepCharacters(text: Rope, offset: number, by: number): number {
  for (; by > 0; by--) {
    offset = nextGrapheme(text, offset);
    if (offset < text.length && isLineEnd(text, offset) && !isLineEnd(text, offset - 1)) offset++;
    if (offset >= text.length) return text.length;
  }
  for (; by < 0; by++) {
    if (offset <= 0) return -1;
    offset = onCharacter(text, previousGrapheme(text, offset));
  }
  return offset;
}

function applyOffset(text: Rope, at: number, { from, by }: Offset): Target {
  if (from === "line") {
    return { offset: text.lineStart(clampLine(text, text.lineAt(at) + by)), span: "linewise" };
  }
  const offset = Math.max(0, Math.min(stepCharacters(text, at, by), text.length - 1));
  return { offset, span: from === "end" ? "inclusive" : "exclusive" };
}

/** Makes one search from `start`. `pattern` is the query's, compiled. */
export function* runQuery(
  state: State,
  { backward, offset }: Query,
  pattern: Pattern,
  start: number,
  count: number,
): Work<Landing | undefined> {
  const { text } = state.buffer;
  // Taking the offset off first keeps `n` from finding the same match again.
  const from = offset.from === "line" ? start : stepCharacters(text, start, -offset.by);
  const seek = { backward, count, wrap: state.options.wrapscan, byEnd: offset.from === "end" };
  const found = yield* find(scannerFor(state, pattern), from, seek);
  return found && { found, target: applyOffset(text, found.offset, offset) };
}

export function missError(state: State, { pattern, backward }: Query): UserError {
  if (state.options.wrapscan) return new UserError(`Pattern not found: ${pattern.source}`, 486);
  return new UserError(
    `Search hit ${backward ? "TOP" : "BOTTOM"} without match for: ${pattern.source}`,
    backward ? 384 : 385,
  );
}
