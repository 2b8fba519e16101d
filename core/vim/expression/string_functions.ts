/** Functions on strings, with and without patterns. */

import { UserError } from "../../base/user_error.ts";
import { compilePattern, type Match, type Pattern } from "../../base/pattern/pattern.ts";
import { changeCase, compileReplacement, type Replacer } from "../../base/pattern/replacement.ts";
import { stringWidth } from "../../base/text/cells.ts";
import type { Builtin, Builtins, Call } from "./environment.ts";
import { printf } from "./printf.ts";
import {
  byteLength,
  clampNumber,
  isTrue,
  resultText,
  show,
  sliceBytes,
  toInteger,
  toText,
  type Value,
} from "./value.ts";

/** A function whose arguments are all strings. */
function ofTexts(min: number, max: number, run: (...texts: string[]) => Value): Builtin {
  return [min, max, ({ args }) => run(...args.map(toText))];
}

function patternOf(source: Value, { environment }: Call): Pattern {
  return compilePattern(toText(source), environment.patterns);
}

function characterLength(text: string, at: number): number {
  return text.codePointAt(at)! > 0xffff ? 2 : 1;
}

function replacerOf(source: string, { environment, compile }: Call): Replacer {
  if (!source.startsWith("\\=")) return compileReplacement(source, "string");
  const expression = compile(source.slice(2));
  return ({ groups }) => resultText(expression({ ...environment, submatches: groups }));
}

function substitute(call: Call): string {
  const [text, source, replacement, flags] = call.args.map(toText);
  const pattern = patternOf(source, call), replace = replacerOf(replacement, call);
  let result = "", copied = 0;
  for (let match = pattern.matchString(text); match;) {
    result += text.slice(copied, match.from) + replace(match);
    copied = match.to;
    if (flags[0] !== "g" || copied === text.length) break;
    const empty = match.to === match.start;
    match = pattern.matchString(text, copied + (empty ? characterLength(text, copied) : 0));
  }
  return result + text.slice(copied);
}

function split(call: Call): string[] {
  const text = toText(call.args[0]), keepEmpty = isTrue(call.args[2] ?? 0n);
  const pattern = patternOf(call.args[1] || "[\\x01- ]\\+", call);
  const items: string[] = [];
  for (let at = 0, skip = 0; at < text.length || keepEmpty;) {
    const match = at < text.length ? pattern.matchString(text, at + skip) : undefined;
    const end = match?.from ?? text.length;
    const between = match !== undefined && items.length > 0 && end < match.to;
    if (keepEmpty || end > at || between) items.push(text.slice(at, end));
    if (!match) break;
    skip = match.to > at ? 0 : characterLength(text, at);
    at = match.to;
  }
  return items;
}

/** A function of a text, a pattern and perhaps a start, which reports on the first match. */
function ofMatch(
  report: (match: Match, before: (to: number) => bigint) => Value,
  none: Value,
): Builtin {
  return [2, 3, (call) => {
    const start = Math.max(0, toInteger(call.args[2] ?? 0n));
    const text = sliceBytes(toText(call.args[0]), start);
    const match = patternOf(call.args[1], call).matchString(text);
    return match ? report(match, (to) => BigInt(start + byteLength(text.slice(0, to)))) : none;
  }];
}

function translate(text: string, from: string, to: string): string {
  const sources = [...from], targets = [...to];
  if (sources.length !== targets.length) throw new UserError("tr() needs two sets of one length");
  return [...text].map((each) => targets[sources.indexOf(each)] ?? each).join("");
}

function trim(text: string, mask = "", side = "0"): string {
  const characters = [...text];
  const kept = (each: string): boolean =>
    mask ? !mask.includes(each) : each > " " && each !== "\xa0";
  const from = side === "2" ? 0 : characters.findIndex(kept);
  const to = side === "1" ? characters.length : characters.findLastIndex(kept) + 1;
  return from < 0 ? "" : characters.slice(from, to).join("");
}

function textToNumber(text: string, base = "10"): bigint {
  const shapes: Readonly<Record<string, readonly [string, RegExp]>> = {
    2: ["0b", /^(?:0b)?([01]+)/i],
    8: ["0o", /^(?:0o)?([0-7]+)/i],
    10: ["", /^(\d+)/],
    16: ["0x", /^(?:0x)?([\da-f]+)/i],
  };
  if (!(base in shapes)) throw new UserError("str2nr() takes base 2, 8, 10 or 16");
  const [prefix, shape] = shapes[base];
  const size = BigInt(prefix + (shape.exec(text.replace(/^\s*[-+]?\s*/, ""))?.[1] ?? "0"));
  return clampNumber(/^\s*-/.test(text) ? -size : size);
}

/** The bounds that a start and perhaps a length give, for `strpart()` and `strcharpart()`. */
function part([, start, length]: readonly Value[]): [number, number | undefined] {
  const from = toInteger(start);
  return [Math.max(0, from), length === undefined ? length : Math.max(0, from + toInteger(length))];
}

function byteIndex(text: string, index: number): bigint {
  return BigInt(index < 0 ? -1 : byteLength(text.slice(0, index)));
}

function character(code: number): string {
  if (code < 0 || code > 0x10ffff) throw new UserError(`${code} is not a character`);
  return code === 0 ? "" : String.fromCodePoint(code);
}

export const stringFunctions: Builtins = {
  char2nr: ofTexts(1, 2, (text) => BigInt(text.codePointAt(0) ?? 0)),
  escape: ofTexts(
    2,
    2,
    (text, set) => [...text].map((c) => set.includes(c) ? `\\${c}` : c).join(""),
  ),
  match: ofMatch((match, before) => before(match.from), -1n),
  matchend: ofMatch((match, before) => before(match.to), -1n),
  matchlist: ofMatch(({ groups }) => Array.from({ length: 10 }, (_, i) => groups[i] ?? ""), []),
  matchstr: ofMatch(({ groups }) => groups[0] ?? "", ""),
  nr2char: [1, 2, ({ args }) => character(toInteger(args[0]))],
  printf: [1, 19, ({ args }) => printf(toText(args[0]), args.slice(1))],
  split: [1, 3, split],
  str2float: ofTexts(1, 1, (text) => parseFloat(text) || 0),
  str2nr: ofTexts(1, 2, textToNumber),
  strcharpart: [2, 3, ({ args }) => [...toText(args[0])].slice(...part(args)).join("")],
  strchars: ofTexts(1, 1, (text) => BigInt([...text].length)),
  strdisplaywidth: ofTexts(1, 1, (text) => BigInt(stringWidth(text))),
  stridx: ofTexts(2, 3, (text, sought, start = "0") => {
    const skipped = sliceBytes(text, 0, Math.max(0, toInteger(start))).length;
    return byteIndex(text, text.indexOf(sought, skipped));
  }),
  string: [1, 1, ({ args }) => show(args[0])],
  strlen: ofTexts(1, 1, (text) => BigInt(byteLength(text))),
  strpart: [2, 3, ({ args }) => sliceBytes(toText(args[0]), ...part(args))],
  strridx: ofTexts(2, 2, (text, sought) => byteIndex(text, text.lastIndexOf(sought))),
  strwidth: ofTexts(1, 1, (text) => BigInt(stringWidth(text))),
  substitute: [4, 4, substitute],
  tolower: ofTexts(1, 1, (text) => changeCase(text, false)),
  toupper: ofTexts(1, 1, (text) => changeCase(text, true)),
  tr: ofTexts(3, 3, translate),
  trim: ofTexts(1, 3, trim),
};
