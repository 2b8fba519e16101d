/** Compiles the language of 'errorformat' and 'grepformat' (`:help errorformat`). */
import { compilePattern } from "../../base/pattern/pattern.ts";
import { UserError } from "../../base/user_error.ts";

/** What the items of a format have matched, by their letters: `f` for `%f`. */
export type Parts = Readonly<Record<string, string | undefined>>;

export interface Format {
  /** The letter of a leading `%E`, `%C` and so on; else "". */
  readonly prefix: string;
  /** `+` keeps the whole line as the message, and `-` leaves it out of the list. */
  readonly flag?: string;
  /** `%>`: the next line is tried from this format on. */
  readonly resumes?: boolean;
  readonly match: (line: string, above: string) => Parts | undefined;
}

const DIGITS = "\\d\\+";
const ITEMS: Readonly<Record<string, string>> = {
  f: ".\\+",
  n: DIGITS,
  l: DIGITS,
  e: DIGITS,
  c: DIGITS,
  k: DIGITS,
  v: DIGITS,
  t: ".",
  m: ".\\+",
  r: ".*",
  p: "[- \t.]*",
  s: ".\\+",
  o: ".\\+",
};

const PREFIX = /^%(?![fnleckvtmrpso*%\\.^$~[#>])([+-]?)(.?)/s;
const PIECE = /%\*(?:\[\^?.[^\]]*\]?|\\.|.?)|%.?|\\.|./gsu;

/** The formats between the commas. */
export function splitFormats(option: string): string[] {
  const formats = option.match(/(?:\\.|[^,])+/gs)?.map((one, at) => at ? one.trimStart() : one);
  if (!formats) throw new UserError("'errorformat' holds no format", 378);
  return formats;
}

export function compileFormat(format: string): Format {
  const [lead = "", flag = "", prefix = ""] = PREFIX.exec(format) ?? [];
  if (lead && !/^[DXAEWINCZGOPQ]$/.test(prefix)) {
    throw new UserError(`Invalid ${lead} at the start of the format ${format}`, 376);
  }
  const letters: string[] = [];
  let resumes = false;
  const body = format.slice(lead.length);
  const source = body.replace(PIECE, (piece, at: number) => {
    if (piece[0] !== "%") return piece.length > 1 ? piece.replace(/^\\/, "") : escaped(piece);
    const letter = piece.slice(1);
    if (letter[0] === "*") return scanned(piece);
    if (letter === "#") return "*";
    if (letter === ">") return (resumes = true, "");
    if (/^[%\\.^$~[]$/.test(letter)) return letter;
    checkItem(letter, prefix, letters);
    letters.push(letter);
    return `\\(${letter === "f" ? fileName(body[at + piece.length]) : ITEMS[letter]}\\)`;
  });
  const pattern = compilePattern(`^${source}$`, { ignoreCase: true });
  const match = (line: string): Parts | undefined => {
    const groups = pattern.matchString(line)?.groups;
    return groups && Object.fromEntries(letters.map((letter, at) => [letter, groups[at + 1]]));
  };
  return { prefix, flag, resumes, match };
}

function escaped(character: string): string {
  return ".*^$~[".includes(character) ? `\\${character}` : character;
}

/** Before a plain character, a name may hold anything else; it may start with a drive's letter. */
function fileName(next: string | undefined): string {
  if (next === undefined) return ITEMS.f;
  return String.raw`\%(\a:[\\/]\)\=` + (next === "%" || next === "\\" ? "\\f\\+" : ".\\{-1,}");
}

/** `%*[a-z]` and `%*\d`, as `scanf` would skip them. */
function scanned(piece: string): string {
  const set = piece.slice(2);
  if (set[0] === "[" && !/..\]$/s.test(set)) throw new UserError(`Missing ] after ${piece}`, 374);
  if (set[0] !== "[" && set[0] !== "\\") {
    throw new UserError(`Unsupported ${piece} in a format`, 375);
  }
  return `${set}\\+`;
}

function checkItem(letter: string, prefix: string, earlier: readonly string[]): void {
  if (!Object.hasOwn(ITEMS, letter)) throw new UserError(`Invalid %${letter} in a format`, 377);
  if (earlier.includes(letter)) throw new UserError(`Too many %${letter} in a format`, 372);
  const fits = letter === "r" ? /[OPQ]/.test(prefix) : letter === "f" || !/[DXOPQ]/.test(prefix);
  if (!fits) throw new UserError(`Unexpected %${letter} in a format`, 373);
}
