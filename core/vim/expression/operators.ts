/** Arithmetic, comparison and indexing (`:help expression-syntax`). */

import { UserError } from "../../base/user_error.ts";
import { compilePattern, type PatternOptions } from "../../base/pattern/pattern.ts";
import {
  beyondNumbers,
  byteLength,
  isList,
  sliceBytes,
  toFloat,
  toNumber,
  toText,
  type Value,
} from "./value.ts";

function floatArithmetic(operator: string, a: number, b: number): number {
  if (operator === "%") throw new UserError("Cannot use % with a Float");
  return operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : a / b;
}

function integerArithmetic(operator: string, a: bigint, b: bigint): bigint {
  if (operator === "/") return b === 0n ? beyondNumbers(Number(a)) : a / b;
  if (operator === "%") return b === 0n ? 0n : a % b;
  return operator === "+" ? a + b : operator === "-" ? a - b : a * b;
}

/** `+ - * / %`, and `.` or `..` to join strings. */
export function arithmetic(operator: string, a: Value, b: Value): Value {
  if (operator[0] === ".") return toText(a) + toText(b);
  if (operator === "+" && isList(a) && isList(b)) return [...a, ...b];
  if (typeof a === "number" || typeof b === "number") {
    return floatArithmetic(operator, toFloat(a), toFloat(b));
  }
  return BigInt.asIntN(64, integerArithmetic(operator, toNumber(a), toNumber(b)));
}

/** Equality without conversion, as between the items of lists. */
export function sameValue(a: Value, b: Value): boolean {
  if (!isList(a) || !isList(b)) return a === b;
  return a.length === b.length && a.every((item, i) => sameValue(item, b[i]));
}

/** Below, at or above zero. A string that meets a number becomes one. */
export function order(a: Value, b: Value, ignoreCase: boolean): number {
  const compared = <T>(x: T, y: T): number => x < y ? -1 : x > y ? 1 : 0;
  if (typeof a === "string" && typeof b === "string") {
    return ignoreCase ? compared(a.toLowerCase(), b.toLowerCase()) : compared(a, b);
  }
  if (typeof a === "number" || typeof b === "number") return compared(toFloat(a), toFloat(b));
  return compared(toNumber(a), toNumber(b));
}

/** `operator` may end in `#` to match case or `?` to ignore it; else 'ignorecase' decides. */
export function compare(operator: string, a: Value, b: Value, options: PatternOptions): boolean {
  const ignoreCase = operator.endsWith("?") || (!operator.endsWith("#") && !!options.ignoreCase);
  const wanted = operator[0] !== "!";
  if (operator[1] === "~") {
    const pattern = compilePattern(toText(b), { ...options, ignoreCase });
    return (pattern.matchString(toText(a)) !== undefined) === wanted;
  }
  if ("=!".includes(operator[0])) {
    return (isList(a) && isList(b) ? sameValue(a, b) : order(a, b, ignoreCase) === 0) === wanted;
  }
  const sign = order(a, b, ignoreCase);
  return sign === 0 ? operator[1] === "=" : (sign < 0) === (operator[0] === "<");
}

export function itemAt(value: Value, index: number): Value {
  if (!isList(value)) return index < 0 ? "" : sliceBytes(toText(value), index, index + 1);
  const item = value.at(index);
  if (item === undefined) throw new UserError(`List index out of range: ${index}`);
  return item;
}

/** `value[first : last]`: both ends count, and negative ones count from the end. */
export function itemsBetween(value: Value, first: number, last: number): Value {
  const length = isList(value) ? value.length : byteLength(toText(value));
  const from = first < 0 ? Math.max(0, length + first) : first;
  const to = Math.max(0, (last < 0 ? length + last : last) + 1);
  return isList(value) ? value.slice(from, to) : sliceBytes(toText(value), from, to);
}
