/** Auto-pairs. They turn a typed key into plainer keys, which are what `.` repeats. */
import type { State } from "../../engine/state.ts";
import { BACKSPACE, type Key } from "../../engine/keys/key.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { skipBlanks, startOfLine } from "../../base/text/lines.ts";
import { insertMode } from "../../engine/insert_mode.ts";
import { dropKey } from "./private_keys.ts";

const CLOSERS: ReadonlyMap<string, string> = new Map(
  ["()", "[]", "{}", '""', "''", "``"].map((pair) => [pair[0], pair[1]]),
);

/** A closer is added only where it cannot get in the way: before a blank or such a mark. */
const ROOM_FOR_CLOSER = /^[\s)\]};:,.>]/;
const WORD_END = /[\p{L}\p{N}\p{M}_]$/u;
/** Python's string prefixes, after which a quote opens a string though it follows a letter. */
const STRING_PREFIX = /(?:^|\W)(?:[bfru]|[bf]r|r[bf])$/i;
/** How much of the line before the cursor is read. */
const LOOK_BACK = 200;
/** How far back the opener of a block is looked for. */
const BLOCK_REACH = 20_000;

export function isPairKey(key: Key): boolean {
  return key.length === 1 && "()[]{}\"'`".includes(key);
}

/** The keys to type in place of `key`, if auto-pairs have something to add to it. */
export function pairedKeys(state: State, key: Key): readonly Key[] | undefined {
  const erases = key === BACKSPACE || key === "\b";
  if ((!erases && !isPairKey(key)) || insertMode(state).replace) return undefined;
  const { buffer: { text, options }, window: { cursor } } = state;
  const near = text.sliceString(Math.max(0, cursor - LOOK_BACK), cursor);
  const before = near.slice(near.lastIndexOf("\n") + 1);
  const next = text.sliceString(cursor, cursor + 1);
  if (erases) return CLOSERS.get(before.slice(-1)) === next ? [key, dropKey(next)] : undefined;
  if (/(?:^|[^\\])(?:\\\\)*\\$/.test(before)) return undefined;
  const closer = CLOSERS.get(key);
  const quote = closer === key;
  if (key === next && (!closer || (quote && isInQuotes(before, key)))) return [dropKey(key), key];
  if (!closer && next === "\n" && /^\s*$/.test(before)) return closerBelow(state, key);
  if (!closer || !ROOM_FOR_CLOSER.test(next)) return undefined;
  if (quote && !opensString(before, key, options.filetype)) return undefined;
  return [key, closer, "\x07", "U", "<Left>"];
}

/**
 * Enter inside a pair moves the closer to a line of its own. Typed on the blank line above that, it
 * is typed over too, unless the innermost open bracket belongs to a line with another indent.
 */
function closerBelow({ buffer: { text }, window: { cursor } }: State, key: Key): Key[] | undefined {
  const indent = indentAt(text, cursor + 1);
  const at = cursor + 1 + indent.length;
  if (at >= text.length || text.sliceString(at, at + 1) !== key) return undefined;
  let depth = 0;
  for (let offset = cursor - 1; offset >= Math.max(0, cursor - BLOCK_REACH); offset--) {
    const character = String.fromCharCode(text.charCodeAt(offset));
    if (character === key) depth++;
    else if (CLOSERS.get(character) === key && depth-- === 0) {
      if (indentAt(text, startOfHeader(text, offset)) !== indent) return undefined;
      return [...[...`\n${indent}${key}`].map(dropKey), key];
    }
  }
  return undefined;
}

/** The start of the opener's line, or of an earlier one where parentheses before it began. */
function startOfHeader(text: Rope, opener: number): number {
  let depth = 0;
  for (let offset = opener - 1; offset >= Math.max(0, opener - BLOCK_REACH); offset--) {
    const character = String.fromCharCode(text.charCodeAt(offset));
    if (character === "\n" && depth <= 0) return offset + 1;
    depth += Number(character === ")") - Number(character === "(");
  }
  return depth <= 0 && opener <= BLOCK_REACH ? 0 : startOfLine(text, opener);
}

function indentAt(text: Rope, lineStart: number): string {
  return lineStart < text.length ? text.sliceString(lineStart, skipBlanks(text, lineStart)) : "";
}

/** Apostrophes inside words do not count. */
function isInQuotes(before: string, quote: string): boolean {
  const plain = before.replace(/\\./g, "").replace(/(?<=\p{L}{2}|\bI)'(?=\p{L})/gu, "");
  return plain.split(quote).length % 2 === 0;
}

function opensString(before: string, quote: string, filetype: string): boolean {
  if (before.endsWith(quote) || isInQuotes(before, quote)) return false;
  if (filetype === "rust" && quote === "'" && /(?:[&<]|[+:] ?)$/.test(before)) return false;
  return !WORD_END.test(before) || (filetype === "python" && STRING_PREFIX.test(before));
}
