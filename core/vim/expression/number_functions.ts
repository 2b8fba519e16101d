/** Functions on numbers and floats. */

import type { Builtin, Builtins } from "./environment.ts";
import { beyondNumbers, clampNumber, toFloat, toNumber, type Value } from "./value.ts";

function ofFloats(count: number, run: (...floats: number[]) => Value): Builtin {
  return [count, count, ({ args }) => run(...args.map(toFloat))];
}

function ofNumbers(count: number, run: (...numbers: bigint[]) => Value): Builtin {
  return [count, count, ({ args }) => run(...args.map(toNumber))];
}

function abs(value: Value): Value {
  if (typeof value === "number") return Math.abs(value);
  const number = toNumber(value);
  return number < 0n ? -number : number;
}

export const numberFunctions: Builtins = {
  abs: [1, 1, ({ args }) => abs(args[0])],
  and: ofNumbers(2, (a, b) => a & b),
  atan: ofFloats(1, Math.atan),
  ceil: ofFloats(1, Math.ceil),
  cos: ofFloats(1, Math.cos),
  exp: ofFloats(1, Math.exp),
  float2nr: ofFloats(
    1,
    (x) => Number.isFinite(x) ? clampNumber(BigInt(Math.trunc(x))) : beyondNumbers(x),
  ),
  floor: ofFloats(1, Math.floor),
  fmod: ofFloats(2, (a, b) => a % b),
  invert: ofNumbers(1, (a) => ~a),
  log: ofFloats(1, Math.log),
  log10: ofFloats(1, Math.log10),
  or: ofNumbers(2, (a, b) => a | b),
  pow: ofFloats(2, Math.pow),
  round: ofFloats(1, (x) => Math.sign(x) * Math.round(Math.abs(x))),
  sin: ofFloats(1, Math.sin),
  sqrt: ofFloats(1, Math.sqrt),
  tan: ofFloats(1, Math.tan),
  trunc: ofFloats(1, Math.trunc),
  xor: ofNumbers(2, (a, b) => a ^ b),
};
