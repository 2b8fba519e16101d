/** The terminal's encoding, where the locale says that it is not UTF-8. */
import { widthOf } from "../../core/base/text/cells.ts";

/** The C library's names that `TextDecoder` knows by another. */
const LABELS: Readonly<Record<string, string>> = {
  eucjp: "euc-jp",
  euckr: "euc-kr",
  euccn: "gbk",
  koi8r: "koi8-r",
  koi8u: "koi8-u",
  big5hkscs: "big5",
  tis620: "tis-620",
};

/** The `TextDecoder` label of the locale's encoding. A locale that names none counts as UTF-8. */
export function localeCharset(variable: (name: string) => string | undefined): string {
  const locale = variable("LC_ALL") || variable("LC_CTYPE") || variable("LANG") || "";
  const name = /\.([^@]+)/.exec(locale)?.[1].toLowerCase().replace(/[-_]/g, "") ?? "utf8";
  if (name === "utf8") return "utf-8";
  try {
    return new TextDecoder(LABELS[name] ?? name).encoding;
  } catch {
    return "utf-8";
  }
}

/** Lines and corners, for an encoding that lacks them. */
function likeness(character: string): string {
  if ("│┃┆┊▏▎▌".includes(character)) return "|";
  if ("─━".includes(character)) return "-";
  return /[\u2500-\u257f]/.test(character) ? "+" : "?".repeat(widthOf(character));
}

/** Gives the bytes for output in `charset`. What that lacks keeps its width, as question marks. */
export function outputEncoder(charset: string): ((text: string) => Uint8Array) | undefined {
  if (charset === "utf-8") return undefined;
  const decoder = new TextDecoder(charset);
  const codes = new Map<string, readonly number[]>();
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isOne = character.length === 1 && character !== "\ufffd";
    if (isOne && !codes.has(character)) codes.set(character, bytes);
    return isOne;
  };
  // In ISO 8859 the bytes below 0xa0 are controls, though `TextDecoder` reads some as Windows does.
  for (let first = charset === "windows-1252" ? 0xa0 : 0x80; first <= 0xff; first++) {
    if (!learn(first)) { for (let second = 0x40; second <= 0xfe; second++) learn(first, second); }
  }
  const bytesOf = (character: string): readonly number[] =>
    codes.get(character) ??
      [...character < "\x80" ? character : likeness(character)].map((each) => each.charCodeAt(0));
  return (text) => Uint8Array.from([...text].flatMap(bytesOf));
}
