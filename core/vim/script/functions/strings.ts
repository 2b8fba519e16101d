/** Functions on strings that count bytes, or count nothing. */
import { changeCase } from "../../../base/pattern/replacement.ts";
import { encodeUtf8 } from "../../../base/rope/utf8.ts";
import { glyphOf } from "../../../base/text/cells.ts";
import { UserError } from "../../../base/user_error.ts";
import { byteLength, charactersOf, indexOfByte, sliceBytes } from "../../../base/values/bytes.ts";
import { isTrue, toInteger, toText } from "../../../base/values/convert.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { textToKeys } from "../../../engine/keys/key.ts";
import type { State } from "../../../engine/state.ts";
import { vimSpelling } from "../../mappings/notation.ts";
import { invalid, ofTexts } from "./arguments.ts";
import { printf } from "./printf.ts";
import { sha256 } from "./sha256.ts";

function part([value, start, length, inCharacters]: Arguments): string {
  const text = toText(value), given = toInteger(start), from = Math.max(0, given);
  if (length === undefined) return sliceBytes(text, from);
  const count = Math.max(0, toInteger(length) + given - from);
  if (!isTrue(inCharacters)) return sliceBytes(text, from, from + count);
  return charactersOf(sliceBytes(text, from)).slice(0, count).join("");
}

function bytesBefore(text: string, index: number): number {
  return index < 0 ? -1 : byteLength(text.slice(0, index));
}

function firstIndex([value, sought, start]: Arguments): number {
  const text = toText(value), from = toInteger(start ?? 0);
  if (start !== undefined && from >= byteLength(text)) return -1;
  return bytesBefore(text, text.indexOf(toText(sought), indexOfByte(text, from)));
}

function lastIndex([value, sought, start = Infinity]: Arguments): number {
  const text = toText(value), from = toInteger(start);
  return from < 0
    ? -1
    : bytesBefore(text, text.lastIndexOf(toText(sought), indexOfByte(text, from)));
}

function translate(text: string, from: string, to: string): string {
  const sources = charactersOf(from), targets = charactersOf(to);
  if (sources.length !== targets.length) {
    throw new UserError("tr() needs two sets of one length", 475);
  }
  return charactersOf(text).map((each) => targets[sources.indexOf(each)] ?? each).join("");
}

function trim([value, mask, side = 0]: Arguments): string {
  if (mask !== undefined && typeof mask !== "string") {
    throw new UserError("String required for argument 2", 1174);
  }
  const characters = charactersOf(toText(value)), ends = toInteger(side);
  if (ends < 0 || ends > 2) throw invalid(side);
  const isKept = ([first]: string): boolean =>
    mask === undefined ? first > " " && first !== "\xa0" : !mask.includes(first);
  const from = ends === 2 ? 0 : characters.findIndex(isKept);
  const to = ends === 1 ? characters.length : characters.findLastIndex(isKept) + 1;
  return from < 0 ? "" : characters.slice(from, to).join("");
}

function escape(text: string, set: string): string {
  let escaped = "";
  for (const each of text) escaped += each < "\x80" && set.includes(each) ? `\\${each}` : each;
  return escaped;
}

function escapeFileName([name]: Arguments, { world }: State): string {
  const special = world.windows ? " \t\n*?[{`%#'\"|!<" : " \t\n*?[{`$\\%#'\"|!<";
  return escape(toText(name), special).replace(/^(?:[+>]|-$)/, "\\$&");
}

function escapeForShell([value, forCommandLine]: Arguments, { world, options }: State): string {
  let text = toText(value);
  if (/fish$/.test(options.shell)) text = text.replaceAll("\\", "\\\\");
  if (isTrue(forCommandLine)) {
    text = text.replace(
      /[!%#\n]|<(?:c(?:word|WORD|file|expr)|a(?:file|buf|match)|sfile)>/g,
      "\\$&",
    );
  }
  if (/csh$/.test(options.shell)) text = text.replace(/[!\n]/g, "\\$&");
  return world.windows ? `"${text.replaceAll('"', '""')}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

/** With unprintable characters as the screen shows them, and keys by their names. */
export function printable(text: string): string {
  return textToKeys(text).map((key) => {
    if (key === "\n") return "^@";
    return /^<.+>$|^[ -~\p{M}]$/u.test(key) ? key : glyphOf(key);
  }).join("");
}

export const stringFunctions: FunctionTable = {
  "escape(text, characters)": ofTexts("Put a backslash before each of these characters", escape),
  "fnameescape(name)": { help: "A file name as an Ex command takes it", compute: escapeFileName },
  "gettext(text)": ofTexts("The text itself: Jute has no translations", (text) => text),
  "keytrans(keys)": ofTexts(
    "Keys in the notation of :map",
    (text) =>
      textToKeys(text).map((key) => key === "<" ? "<lt>" : vimSpelling([key], true)).join(""),
  ),
  "printf(format, ...)": {
    help: "Fill values into a format",
    base: 1,
    compute: (args) => printf(toText(args[0]), args.slice(1)),
  },
  "sha256(text)": ofTexts("The SHA-256 checksum, in hex", (text) => sha256(encodeUtf8(text))),
  "shellescape(text, special?)": { help: "Quote a text for the shell", compute: escapeForShell },
  "stridx(text, part, start?)": {
    help: "The byte at which a part first is, or -1",
    compute: firstIndex,
  },
  "strlen(text)": ofTexts("The number of bytes", byteLength),
  "strpart(text, start, length?, chars?)": { help: "Some bytes of a string", compute: part },
  "strridx(text, part, start?)": {
    help: "The byte at which a part last is, or -1",
    compute: lastIndex,
  },
  "strtrans(text)": ofTexts("A text with all its characters made printable", printable),
  "tolower(text)": ofTexts("In lower case", (text) => changeCase(text, false)),
  "toupper(text)": ofTexts("In upper case", (text) => changeCase(text, true)),
  "tr(text, from, to)": ofTexts("Replace each character of one set by that of another", translate),
  "trim(text, characters?, side?)": {
    help: "Take white space or other characters off the ends",
    compute: trim,
  },
};
