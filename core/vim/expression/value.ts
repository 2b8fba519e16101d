/** The values of expressions, and how Vim converts between them. */

import { UserError } from "../../base/user_error.ts";
import { Rope } from "../../base/rope/rope.ts";

/** Vim's Number is a 64-bit `bigint` here, and its Float a `number`. */
export type Value = bigint | number | string | readonly Value[];

/** The longest string or list that one function may make. */
const MAX_STRING = 1 << 27, MAX_LIST = 1 << 22;

const MAX_NUMBER = 2n ** 63n - 1n;

export function checkSize(size: number, kind: "string" | "list"): void {
  const limit = kind === "string" ? MAX_STRING : MAX_LIST;
  if (size > limit) throw new UserError(`The ${kind} would be longer than the limit of ${limit}`);
}

export function isList(value: Value): value is readonly Value[] {
  return typeof value === "object";
}

export function fromBoolean(value: boolean): bigint {
  return value ? 1n : 0n;
}

export function clampNumber(value: bigint): bigint {
  return value > MAX_NUMBER ? MAX_NUMBER : value < -MAX_NUMBER - 1n ? -MAX_NUMBER - 1n : value;
}

/** What dividing by zero gives, and converting an infinite Float (`:help expr-/`). */
export function beyondNumbers(sign: number): bigint {
  return sign > 0 ? MAX_NUMBER : sign < 0 ? -MAX_NUMBER : -MAX_NUMBER - 1n;
}

/** Reads the number that `text` starts with, in the base that its prefix gives; else 0. */
function parseNumber(text: string): bigint {
  const [, sign, prefixed, octal, decimal] =
    /^(-?)(?:(0x[\da-f]+|0b[01]+|0o[0-7]+)|0([0-7]+)(?!\d)|(\d*))/i.exec(text)!;
  const size = BigInt(prefixed ?? (octal ? `0o${octal}` : decimal));
  return clampNumber(sign ? -size : size);
}

export function toNumber(value: Value): bigint {
  if (typeof value === "bigint") return value;
  if (typeof value === "string") return parseNumber(value);
  throw new UserError(`Cannot use a ${isList(value) ? "List" : "Float"} as a Number`);
}

export function toInteger(value: Value): number {
  return Number(toNumber(value));
}

export function toFloat(value: Value): number {
  return typeof value === "number" ? value : toInteger(value);
}

export function isTrue(value: Value): boolean {
  return toNumber(value) !== 0n;
}

export function toList(value: Value): readonly Value[] {
  if (!isList(value)) throw new UserError(`A List is needed, not ${show(value)}`);
  return value;
}

/** Vim's `%g`: fixed notation from 0.001 up to 10,000,000, with no needless zeros. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  const fixed = size === 0 || (size >= 0.001 && size < 1e7);
  const digits = fixed ? value.toFixed(6) : value.toExponential(6).replace("+", "");
  return digits.replace(/(\.\d+?)0+(?=e|$)/, "$1");
}

export function toText(value: Value): string {
  if (isList(value)) throw new UserError("Cannot use a List as a String");
  return typeof value === "number" ? formatFloat(value) : String(value);
}

/** The value as it would be written in an expression. */
export function show(value: Value): string {
  if (isList(value)) return `[${value.map(show).join(", ")}]`;
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : toText(value);
}

export function joinValues(values: readonly Value[], separator: string): string {
  return values.map((value) => typeof value === "string" ? value : show(value)).join(separator);
}

/** The text that a result puts in the buffer: a list gives a line for each item. */
export function resultText(value: Value): string {
  if (!isList(value)) return toText(value);
  return value.length === 0 ? "" : `${joinValues(value, "\n")}\n`;
}

/** Vim measures and indexes strings in bytes. */
export function byteLength(text: string): number {
  return Rope.from(text).byteLength;
}

export function sliceBytes(text: string, from: number, to?: number): string {
  if (!/[^\0-\x7f]/.test(text)) return text.slice(from, to);
  const bytes = Uint8Array.from(Rope.from(text).bytes());
  return Rope.fromUtf8(bytes.subarray(from, to)).toString();
}
