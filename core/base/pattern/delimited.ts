/** Finds where a pattern ends within a command. */

import { collectionEnd } from "./collection.ts";

interface Delimited {
  readonly pattern: string;
  /** What follows the closing delimiter; undefined if there is none. */
  readonly rest: string | undefined;
}

/** Splits `text` at the first `delimiter` that is neither escaped nor inside a collection. */
export function splitPattern(text: string, delimiter: string, magic = true): Delimited {
  let pattern = "", at = 0;
  while (at < text.length && text[at] !== delimiter) {
    let next = at + (text[at] === "\\" ? 2 : 1);
    const item = text.slice(at, next);
    if (item === (magic ? "[" : "\\[")) next = collectionEnd(text, next) + 1 || text.length;
    else if (item === "\\v" || item === "\\V") magic = item === "\\v";
    // After `?`, a `\?` is a question mark and no multi.
    pattern += item === "\\?" && delimiter === "?" ? "?" : text.slice(at, next);
    at = next;
  }
  return { pattern, rest: at < text.length ? text.slice(at + 1) : undefined };
}
