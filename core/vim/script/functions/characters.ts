/** Functions on strings that count characters or cells. */
import { encodeUtf8, rawByteOf } from "../../../base/rope/utf8.ts";
import { stringWidth } from "../../../base/text/cells.ts";
import { UserError } from "../../../base/user_error.ts";
import { byteLength, charactersOf, textOfBytes } from "../../../base/values/bytes.ts";
import { toInteger, toText } from "../../../base/values/convert.ts";
import { checkItemCount } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { findMatch, patternFor } from "../run/patterns.ts";
import { textOfCode } from "../syntax/literals.ts";
import { listFor, ofTexts, toFlag } from "./arguments.ts";

/** With `joinsMarks`, a combining mark belongs to the character before it. */
function split(value: Value, joinsMarks: boolean): string[] {
  checkItemCount(toText(value).length);
  return joinsMarks ? charactersOf(toText(value)) : [...toText(value)];
}

function codeOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  return rawByteOf(code) < 0 ? code : rawByteOf(code);
}

function character(code: Value): string {
  return toInteger(code) === 0 ? "" : textOfCode(toInteger(code));
}

function byteIndex([text, index]: Arguments, joinsMarks: boolean): number {
  const characters = split(text, joinsMarks), count = toInteger(index);
  return count < 0 || count > characters.length
    ? -1
    : byteLength(characters.slice(0, count).join(""));
}

function characterIndex([text, byte, countsMarks]: Arguments): number {
  if (typeof text !== "string" || typeof byte !== "number") {
    throw new UserError("charidx() needs a String and a Number", 474);
  }
  let passed = 0;
  return byte < 0
    ? -1
    : split(text, !toFlag(countsMarks)).findIndex((each) => (passed += byteLength(each)) > byte);
}

function part([text, start, length = Infinity, joinsMarks]: Arguments): string {
  const from = toInteger(start);
  return split(text, toFlag(joinsMarks)).slice(
    Math.max(0, from),
    Math.max(0, from + toInteger(length)),
  ).join("");
}

function displayWidth(
  [text, start = 0]: Arguments,
  { buffer: { options: { tabstop } } }: State,
): number {
  const [first, ...others] = toText(text).split("\t"), from = toInteger(start);
  const afterTab = (column: number, piece: string): number =>
    column + tabstop - column % tabstop + stringWidth(piece);
  return others.reduce(afterTab, from + stringWidth(first)) - from;
}

function classOf([value]: Arguments, state: State): number {
  const [first = " "] = toText(value);
  if (/[ \t\p{Zs}]/u.test(first)) return 0;
  if (first > "\xff" && /\p{Emoji}/u.test(first)) return 3;
  return findMatch(state, patternFor(state, "\\k"), first) ? 2 : 1;
}

const UTF8 = /^utf-?8$/i, LATIN1 = /^(?:latin1|iso-?8859-1)$/i;

function convert(text: string, from: string, to: string): string {
  if (LATIN1.test(from) && UTF8.test(to)) return Array.from(encodeUtf8(text), textOfCode).join("");
  if (!UTF8.test(from) || !LATIN1.test(to)) return text;
  return textOfBytes(Uint8Array.from([...text].map(codeOf), (code) => code > 0xff ? 0xbf : code));
}

export const characterFunctions: FunctionTable = {
  "byteidx(text, index)": {
    help: "The byte at which a character starts",
    compute: (args) => byteIndex(args, true),
  },
  "byteidxcomp(text, index)": {
    help: "As byteidx(), counting combining marks",
    compute: (args) => byteIndex(args, false),
  },
  "char2nr(text, utf8?)": {
    help: "The code of the first character",
    compute: ([text]) => codeOf(toText(text)),
  },
  "charclass(text)": {
    help: "0 for a blank, 1 for punctuation, 2 for a word, 3 for an emoji",
    compute: classOf,
  },
  "charidx(text, byte, countmarks?)": {
    help: "The character that a byte belongs to",
    compute: characterIndex,
  },
  "iconv(text, from, to)": ofTexts(
    "Convert between UTF-8 and Latin-1; other encodings stay as they are",
    convert,
  ),
  "list2str(codes, utf8?)": {
    help: "The string of characters with these codes",
    compute: ([codes]) => listFor("list2str", codes, 474).items.map(character).join(""),
  },
  "nr2char(code, utf8?)": {
    help: "The character with a code",
    compute: ([code]) => character(code),
  },
  "str2list(text, utf8?)": {
    help: "The codes of all characters",
    compute: ([text]) => split(text, false).map(codeOf),
  },
  "strcharlen(text)": {
    help: "The number of characters, without combining marks",
    compute: ([text]) => split(text, true).length,
  },
  "strcharpart(text, start, length?, skipmarks?)": {
    help: "Some characters of a string",
    compute: part,
  },
  "strchars(text, skipmarks?)": {
    help: "The number of characters",
    compute: ([text, joinsMarks]) => split(text, toFlag(joinsMarks)).length,
  },
  "strdisplaywidth(text, column?)": {
    help: "The cells that a text takes, with tabs expanded",
    compute: displayWidth,
  },
  "strgetchar(text, index)": {
    help: "The code of one character, or -1",
    compute: ([text, index]) => split(text, false).map(codeOf)[toInteger(index)] ?? -1,
  },
  "strwidth(text)": ofTexts(
    "The cells that a text takes, a tab as one",
    (text) => stringWidth(text.replace(/[\0-\x1f\x7f]/g, " ")),
  ),
};
