/** Character classes (`\d`) and collections (`[a-z]`), and characters given by number. */

import { UserError } from "../user_error.ts";
import type { CharacterSet } from "./syntax.ts";

const IDENTIFIER = "A-Za-z_\\xb5\\xc0-\\xff";
const FILE_NAME = "A-Za-z/.\\-_+,#$%~=\\xa0-\\u{10ffff}";
const PRINTABLE = " -/:-~\\xa0-\\u{200a}\\u{2010}-\\u{d7ff}\\u{e000}-\\u{10ffff}";

/** In upper case, each of these letters is the complement. */
const COMPLEMENTED: Readonly<Record<string, string>> = {
  s: " \\t",
  d: "0-9",
  x: "0-9A-Fa-f",
  o: "0-7",
  w: "0-9A-Za-z_",
  h: "A-Za-z_",
  a: "A-Za-z",
  l: "a-z",
  u: "A-Z",
};

/** In upper case, each of these letters leaves out the digits. */
const WITH_DIGITS: Readonly<Record<string, string>> = { i: IDENTIFIER, f: FILE_NAME, p: PRINTABLE };

const NAMED: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  blank: " \\t",
  cntrl: "\\x01-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "\\p{Ll}",
  print: `0-9${PRINTABLE}`,
  punct: "!-/:-@\\[-`{-~",
  space: " \\t-\\r",
  upper: "\\p{Lu}",
  xdigit: "0-9A-Fa-f",
  return: "\\r",
  tab: "\\t",
  escape: "\\x1b",
  backspace: "\\x08",
  ident: `0-9${IDENTIFIER}`,
  fname: `0-9${FILE_NAME}`,
  keyword: "",
};

/** What `\e`, `\t`, `\r` and `\b` stand for. */
export const CONTROLS: Readonly<Record<string, string>> = { e: "\x1b", t: "\t", r: "\r", b: "\b" };

/** The class that a backslash and this letter name, or `.` for any character. */
export function classNamed(letter: string): CharacterSet | undefined {
  if (letter === ".") return { folded: "", exact: "", negated: true };
  const lower = letter.toLowerCase(), upper = letter !== lower;
  if (lower === "k") {
    return { folded: "", exact: "", negated: false, keyword: upper ? "no-digits" : "all" };
  }
  if (lower in COMPLEMENTED) return { folded: "", exact: COMPLEMENTED[lower], negated: upper };
  if (!(lower in WITH_DIGITS)) return undefined;
  return { folded: "", exact: WITH_DIGITS[lower] + (upper ? "" : "0-9"), negated: false };
}

const NUMBERED =
  /^(?:d(\d+)|o([0-3][0-7]{2}|[0-7]{1,2})|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})/;

/** Reads `d123`, `o40`, `x2a`, `u20AC` or `U1234abcd` at `at`. */
export function readNumbered(text: string, at: number): { code: number; end: number } | undefined {
  const found = NUMBERED.exec(text.slice(at));
  if (!found) return undefined;
  const code = parseInt(found[0].slice(1), found[1] ? 10 : found[2] ? 8 : 16);
  if (code > 0x10ffff) throw new UserError(`Invalid pattern: ${found[0]} is not a character`);
  // Vim keeps a NUL as a line feed, so both numbers name it (`:help NL-used-for-Nul`).
  return { code: code === 10 ? 0 : code, end: at + found[0].length };
}

const BRACKETED = `\\[(?::(${Object.keys(NAMED).join("|")}):|=(.)=|\\.(.)\\.)\\]`;

function readBracketed(text: string, at: number): RegExpExecArray | null {
  return text[at] === "[" ? new RegExp(`^${BRACKETED}`, "u").exec(text.slice(at)) : null;
}

/** The index of the `]` that closes the collection whose inside starts at `at`, or -1. */
export function collectionEnd(text: string, at: number): number {
  if (text[at] === "^") at++;
  if (text[at] === "]" || text[at] === "-") at++;
  while (at < text.length && text[at] !== "]") {
    const escaped = text[at] === "\\" && /[\]^\-n\\rtebdoxuU]/.test(text[at + 1] ?? "");
    at += escaped ? 2 : readBracketed(text, at)?.[0].length ?? 1;
  }
  return at < text.length ? at : -1;
}

/** A code point as it may stand in a RegExp with the `u` flag, inside a class or outside. */
export function escapeCode(code: number): string {
  return code < 256 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`;
}

/** The Latin letters that differ from `letter` only by accents (`:help [[=`). */
function equivalents(letter: string): string {
  const base = letter.normalize("NFD")[0];
  let members = escapeCode(letter.codePointAt(0)!);
  for (let code = 0x41; code < 0x1f00; code = code === 0x24f ? 0x1e00 : code + 1) {
    if (String.fromCharCode(code).normalize("NFD")[0] === base) members += escapeCode(code);
  }
  return members;
}

function readMember(text: string, at: number): { code: number; end: number } {
  if (text[at] === "\\") {
    const next = text[at + 1] ?? "";
    const plain = CONTROLS[next] ?? (/[\]^\-\\]/.test(next) ? next : undefined);
    const escaped = plain ? { code: plain.charCodeAt(0), end: at + 2 } : readNumbered(text, at + 1);
    if (escaped) return escaped;
  }
  const element = readBracketed(text, at);
  if (element?.[3]) return { code: element[3].codePointAt(0)!, end: at + element[0].length };
  const code = text.codePointAt(at)!;
  return { code, end: at + (code > 0xffff ? 2 : 1) };
}

/** Parses what stands between a collection's brackets. `newline` says that it holds `\n`. */
export function parseCollection(inside: string): { set: CharacterSet; newline: boolean } {
  const negated = inside[0] === "^";
  let folded = "", exact = "", keyword: "all" | undefined, newline = false;
  for (let at = negated ? 1 : 0; at < inside.length;) {
    const bracketed = readBracketed(inside, at);
    if (bracketed && !bracketed[3]) {
      if (bracketed[1] === "keyword") keyword = "all";
      if (bracketed[1]) exact += NAMED[bracketed[1]];
      else folded += equivalents(bracketed[2]);
      at += bracketed[0].length;
    } else if (inside.startsWith("\\n", at)) {
      newline = !negated;
      exact += "\\n";
      at += 2;
    } else {
      const first = readMember(inside, at);
      const ranged = inside[first.end] === "-" && first.end + 1 < inside.length &&
        !inside.startsWith("\\n", first.end + 1);
      const last = ranged ? readMember(inside, first.end + 1) : first;
      if (last.code < first.code) {
        throw new UserError(
          `Invalid pattern: the range ${inside.slice(at, last.end)} is reversed`,
          944,
        );
      }
      folded += `${escapeCode(first.code)}-${escapeCode(last.code)}`;
      at = last.end;
    }
  }
  return { set: { folded, exact, keyword, negated }, newline };
}
