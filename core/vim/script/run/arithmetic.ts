/** The operators that compute (`:help expr5` to `:help expr9`). */
import { UserError } from "../../../base/user_error.ts";
import { concatenate } from "../../../base/values/bytes.ts";
import {
  isInteger,
  MAX_NUMBER,
  MIN_NUMBER,
  toInteger,
  toNumber,
  toText,
  wrapped,
} from "../../../base/values/convert.ts";
import { Blob, checkItemCount, List } from "../../../base/values/list.ts";
import { Float, type Integer, type Value } from "../../../base/values/value.ts";
import type { Arithmetic } from "../syntax/tree.ts";

export type Operation = (left: Value, right: Value) => Value;

function floatOf(value: Value): number {
  return value instanceof Float ? value.value : toInteger(value);
}

/** The general case of an operator, for all but small Numbers. */
function numeric(
  left: Value,
  right: Value,
  onIntegers: (a: bigint, b: bigint) => bigint,
  onFloats: (a: number, b: number) => number,
): Value {
  if (left instanceof Float || right instanceof Float) {
    return new Float(onFloats(floatOf(left), floatOf(right)));
  }
  return wrapped(onIntegers(BigInt(toNumber(left)), BigInt(toNumber(right))));
}

const { isSafeInteger } = Number;

function add(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number" && isSafeInteger(left + right)) {
    return left + right;
  }
  if (left instanceof List && right instanceof List) {
    checkItemCount(left.items.length + right.items.length);
    return new List(left.items.concat(right.items));
  }
  if (left instanceof Blob && right instanceof Blob) {
    checkItemCount(left.items.length + right.items.length);
    return new Blob(left.items.concat(right.items));
  }
  return numeric(left, right, (a, b) => a + b, (a, b) => a + b);
}

function subtract(left: Value, right: Value): Value {
  return typeof left === "number" && typeof right === "number" && isSafeInteger(left - right)
    ? left - right
    : numeric(left, right, (a, b) => a - b, (a, b) => a - b);
}

// Adding zero makes an ordinary zero of JavaScript's negative one.
function multiply(left: Value, right: Value): Value {
  return typeof left === "number" && typeof right === "number" && isSafeInteger(left * right)
    ? left * right + 0
    : numeric(left, right, (a, b) => a * b, (a, b) => a * b);
}

/** `:help expr-/` says what dividing by zero gives. */
function quotient(a: bigint, b: bigint): bigint {
  if (b === 0n) return a > 0n ? MAX_NUMBER : a < 0n ? -MAX_NUMBER : MIN_NUMBER;
  return a === MIN_NUMBER && b === -1n ? MAX_NUMBER : a / b;
}

function divide(left: Value, right: Value): Value {
  return typeof left === "number" && typeof right === "number" && right !== 0
    ? (left - left % right) / right + 0
    : numeric(left, right, quotient, (a, b) => a / b);
}

function remainder(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return left % right + 0;
  return numeric(left, right, (a, b) => b === 0n ? 0n : a % b, () => {
    throw new UserError("Cannot use '%' with Float", 804);
  });
}

function shifting(shift: (bits: bigint, by: bigint) => bigint): Operation {
  return (left, right) => {
    if (!isInteger(left) || !isInteger(right)) {
      throw new UserError("Bitshift operands must be numbers", 1282);
    }
    if (right < 0) throw new UserError("Bitshift amount must be a positive number", 1283);
    return right > 63 ? 0 : wrapped(shift(BigInt.asUintN(64, BigInt(left)), BigInt(right)));
  };
}

export const ARITHMETIC: Readonly<Record<Arithmetic, Operation>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": remainder,
  ".": (left, right) => concatenate(toText(left), toText(right)),
  "<<": shifting((bits, by) => bits << by),
  ">>": shifting((bits, by) => bits >> by),
};

export const UNARY: Readonly<Record<"!" | "-" | "+", (value: Value) => Integer | Float>> = {
  "!": (value) =>
    value instanceof Float ? new Float(value.value === 0 ? 1 : 0) : toNumber(value) === 0 ? 1 : 0,
  "-": (value) => value instanceof Float ? new Float(-value.value) : subtract(0, value) as Integer,
  "+": (value) => value instanceof Float ? value : toNumber(value),
};
