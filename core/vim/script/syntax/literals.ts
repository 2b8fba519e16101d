/** Numbers and strings as they are written (`:help expr-number`, `:help string`). */
import { UserError } from "../../../base/user_error.ts";
import { mended } from "../../../base/values/bytes.ts";
import { parseNumber } from "../../../base/values/convert.ts";
import { Float } from "../../../base/values/value.ts";
import { keysToText, LEADER, parseKeys } from "../../../engine/keys/key.ts";
import type { Scanner } from "./scanner.ts";
import type { Expression } from "./tree.ts";

const FLOAT = /\d+\.\d+(?:e[-+]?\d+)?(?![a-z\d.])/iy;
const BLOB = /0z((?:[\da-f]+(?:\.(?=[\da-f]))?)*)/iy;
const INTEGER = /(?:0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(?![a-z\d])/iy;

/** After the `.` operator, `1.2` is two numbers. */
export function parseNumeral(scanner: Scanner, allowsFloat: boolean): Expression {
  const float = allowsFloat ? scanner.match(FLOAT) : undefined;
  if (float) return { kind: "constant", value: new Float(Number(float[0])) };
  const digits = scanner.match(BLOB)?.[1];
  if (digits !== undefined) {
    if (digits.split(".").some(({ length }) => length % 2)) {
      throw new UserError("A Blob needs an even number of hex digits", 973);
    }
    const pairs = digits.match(/\w\w/g) ?? [];
    return { kind: "blob", bytes: pairs.map((pair) => parseInt(pair, 16)) };
  }
  const integer = scanner.match(INTEGER);
  if (!integer) throw new UserError(`Invalid expression: "${scanner.rest}"`, 15);
  return { kind: "constant", value: parseNumber(integer[0]) };
}

const CONTROLS: Readonly<Record<string, string>> = {
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

const ESCAPE = /([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})/y;
const KEY = /<\*?((?:[a-z]-)*(?:[\w-]+|\\"|[^]))>/iuy;

export function textOfByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}

export function textOfCode(code: number): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
}

/** What follows a backslash. */
function parseEscape(scanner: Scanner): string {
  const [numeric, octal, hex, short, long] = scanner.match(ESCAPE) ?? [];
  if (short ?? long) return textOfCode(parseInt(short ?? long, 16));
  if (numeric) return textOfByte(parseInt(octal ?? hex, octal ? 8 : 16) & 0xff);
  const { at } = scanner, name = scanner.match(KEY)?.[1];
  const keys = name === undefined ? [] : parseKeys(`<${name.replace('\\"', '"')}>`);
  if (keys.length === 1 && keys[0] !== LEADER) return keysToText(keys).replace("\0", "\n");
  scanner.at = at + 1;
  return CONTROLS[scanner.text[at]] ?? scanner.text.charAt(at);
}

/**
 * Reads up to the closing `quote`, or without one to the end of the line. With `embedded`, which
 * reads an expression, braces stand for its value (`:help interpolated-string`).
 */
export function parseString(
  scanner: Scanner,
  quote: string,
  embedded?: () => Expression,
): Expression {
  const start = scanner.at - 1, items: Expression[] = [];
  let text = "";
  const piece = (): Expression => ({
    kind: "constant",
    value: quote === '"' ? mended(text.split("\0")[0]) : text,
  });
  for (;;) {
    const { next } = scanner;
    if (next === "" && quote === "") break;
    if (next === "") {
      throw new UserError(`Missing quote: ${scanner.text.slice(start)}`, quote === '"' ? 114 : 115);
    }
    scanner.at++;
    if (next === quote && !(quote === "'" && scanner.take("'"))) break;
    if (next === "\\" && quote === '"') text += parseEscape(scanner);
    else if (!embedded || !"{}".includes(next) || scanner.take(next)) text += next;
    else if (next === "}") throw new UserError(`Stray } without a {: ${scanner.text}`, 1278);
    else {
      items.push(piece(), embedded());
      scanner.expect("}", 1279);
      text = "";
    }
  }
  return items.length === 0 ? piece() : { kind: "interpolation", items: [...items, piece()] };
}
