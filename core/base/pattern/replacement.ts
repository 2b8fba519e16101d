/** The substitute string: `&`, `\1`, case escapes and `~` (`:help sub-replace-special`). */

import { UserError } from "../user_error.ts";
import type { Subject } from "./emit.ts";
import type { Match } from "./pattern.ts";

export type Replacer = (match: Match) => string;

/** Literal text, a group's number, or a case escape. */
type Part = string | number | { readonly escape: string };

const ESCAPES: Readonly<Record<Subject, Readonly<Record<string, string>>>> = {
  buffer: { "\\r": "\n", "\r": "\n", "\\n": "\0", "\n": "\0", "\\t": "\t", "\\b": "\b" },
  string: { "\\r": "\r", "\\n": "\n", "\\t": "\t", "\\b": "\b" },
};

/** What `~` may add to a substitute string. Under `:g`, `~~` doubles it at each line. */
const MAX_EXPANSION = 2 ** 20;

/** Puts the previous substitute string in place of each `~`. */
export function expandTilde(source: string, previous: string, magic: boolean): string {
  let added = 0;
  return source.replace(/\\.|~/gs, (item) => {
    if (item !== (magic ? "~" : "\\~")) return item;
    added += previous.length;
    if (added <= MAX_EXPANSION) return previous;
    throw new UserError(`Resulting text too long: ~ may add ${MAX_EXPANSION} characters`, 1240);
  });
}

function parse(source: string, subject: Subject, magic: boolean): Part[] {
  const parts: Part[] = [];
  for (const [item] of source.matchAll(/\\?./gs)) {
    if (item === (magic ? "&" : "\\&")) parts.push(0);
    else if (/^\\\d/.test(item)) parts.push(Number(item[1]));
    else if (/^\\[uUlLeE]/.test(item)) parts.push({ escape: item[1] });
    else {
      const before = typeof parts.at(-1) === "string" ? parts.pop() : "";
      parts.push(before + (ESCAPES[subject][item] ?? item[item.length - 1]));
    }
  }
  return parts;
}

/** Changes case character by character, as Vim does: "ß" stays, where JavaScript makes "SS". */
export function changeCase(text: string, upper: boolean): string {
  const convert = (part: string): string => upper ? part.toUpperCase() : part.toLowerCase();
  if (!/[^\0-\x7f]/.test(text)) return convert(text);
  // The dot of "İ" would otherwise become a character of its own.
  return [...upper ? text : text.replaceAll("İ", "i")].map((each) =>
    convert(each).length === each.length ? convert(each) : each
  )
    .join("");
}

function replaceWithCase(parts: readonly Part[], { groups }: Match): string {
  let result = "", once = "", all = "";
  for (const part of parts) {
    if (typeof part === "object") {
      if ("ul".includes(part.escape)) once = part.escape;
      else if ("UL".includes(part.escape)) all = part.escape;
      else once = all = "";
      continue;
    }
    let text = typeof part === "string" ? part : groups[part] ?? "";
    if (once && text !== "") {
      const [first] = text;
      result += changeCase(first, once === "u");
      text = text.slice(first.length);
      once = "";
    }
    result += all ? changeCase(text, all === "U") : text;
  }
  return result;
}

/** Compiles a substitute string whose `~` is already expanded. */
export function compileReplacement(source: string, subject: Subject, magic = true): Replacer {
  const parts = parse(source, subject, magic);
  if (parts.some((part) => typeof part === "object")) {
    return (match) => replaceWithCase(parts, match);
  }
  return ({ groups }) => {
    let result = "";
    for (const part of parts) result += typeof part === "number" ? groups[part] ?? "" : part;
    return result;
  };
}
