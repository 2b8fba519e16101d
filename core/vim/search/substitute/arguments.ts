/** Reads the argument of `:s`, `:&` and `:~` (`:help :s_flags`). */

import { UserError } from "../../../base/user_error.ts";
import { splitPattern } from "../../../base/pattern/delimited.ts";
import type { Slot } from "../memory.ts";

interface WrittenPattern {
  /** Empty for an earlier pattern: the one in `slot`, or else the latest. */
  readonly source: string;
  readonly slot?: Slot;
  readonly delimiter: string;
  /** What follows the closing delimiter, if there is one. */
  readonly rest: string | undefined;
}

export interface Written {
  /** Both are missing when the last substitution is repeated. */
  readonly pattern?: WrittenPattern;
  readonly replacement?: string;
  readonly flags: string;
  readonly count: number | undefined;
  /** How much of the text belongs to this command. */
  readonly length: number;
}

export interface Flags {
  readonly all: boolean;
  readonly confirm: boolean;
  readonly countOnly: boolean;
  readonly mustMatch: boolean;
  readonly ignoreCase: boolean | undefined;
  /** The Ex command that prints the last changed line. */
  /** The command that shows the last changed line. */
  readonly print: string | undefined;
}

/** Reads `/pattern/` with any delimiter, or `\/`, `\?` or `\&`, as `:s` and `:g` take them. */
export function readPattern(text: string, magic = true): WrittenPattern {
  const [delimiter, second] = text;
  if (/[a-zA-Z]/.test(delimiter)) {
    throw new UserError("A pattern cannot be delimited by letters", 146);
  }
  if (delimiter !== "\\") {
    const { pattern, rest } = splitPattern(text.slice(1), delimiter, magic);
    return { source: pattern, delimiter, rest };
  }
  if (!second || !"/?&".includes(second)) {
    throw new UserError("\\ should be followed by /, ? or &", 10);
  }
  const slot = second === "&" ? "substitute" : "search";
  return { source: "", slot, delimiter: second, rest: text.slice(2) };
}

/** Reads only flags and a count. */
export function readRepeat(text: string): Written {
  const [whole, flags, digits] = /^(&?[cegiInp#lr]*)[ \t]*(\d*)/.exec(text)!;
  return { flags, count: digits ? Number(digits) : undefined, length: whole.length };
}

export function readSubstitute(text: string, magic = true): Written {
  if (/^(?:$|[\dcegriIp|"])/.test(text)) return readRepeat(text);
  const pattern = readPattern(text, magic), { rest = "", delimiter } = pattern;
  let end = 0;
  while (end < rest.length && rest[end] !== delimiter) end += rest[end] === "\\" ? 2 : 1;
  const tail = rest.slice(end + 1), repeat = readRepeat(tail);
  const length = text.length - tail.length + repeat.length;
  return { ...repeat, pattern, replacement: rest.slice(0, end), length };
}

export function defaultFlags(gdefault: boolean): Flags {
  return {
    all: gdefault,
    confirm: false,
    countOnly: false,
    mustMatch: true,
    ignoreCase: undefined,
    print: undefined,
  };
}

function applyFlag(flags: Flags, letter: string): Flags {
  switch (letter) {
    case "g":
      return { ...flags, all: !flags.all };
    case "c":
      return { ...flags, confirm: !flags.confirm };
    case "e":
      return { ...flags, mustMatch: !flags.mustMatch };
    case "n":
      return { ...flags, countOnly: true };
    case "i":
    case "I":
      return { ...flags, ignoreCase: letter === "i" };
    case "p":
    case "#":
    case "l":
      return { ...flags, print: (flags.print ?? "print ") + letter };
    default:
      return flags;
  }
}

export function applyFlags(flags: Flags, letters: string): Flags {
  return [...letters].reduce(applyFlag, flags);
}
