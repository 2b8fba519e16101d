/** Functions on numbers and floats. */
import { UserError } from "../../../base/user_error.ts";
import {
  clamped,
  isInteger,
  isTrue,
  MAX_NUMBER,
  MIN_NUMBER,
  toFloat,
  toInteger,
  toNumber,
  toText,
} from "../../../base/values/convert.ts";
import { List } from "../../../base/values/list.ts";
import { Float, type Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable, ScriptFunction } from "../../../engine/function.ts";
import type { Machine } from "../run/machine.ts";
import { inScript, invalid } from "./arguments.ts";

function floatArgument(value: Value): number {
  if (isInteger(value) || value instanceof Float) return toFloat(value);
  throw new UserError("Number or Float required", 808);
}

function ofFloats(help: string, compute: (...floats: number[]) => number): ScriptFunction {
  return { help, compute: (args) => new Float(compute(...args.map(floatArgument))) };
}

function ofBits(help: string, compute: (...numbers: bigint[]) => bigint): ScriptFunction {
  return { help, compute: (args) => compute(...args.map((each) => BigInt(toNumber(each)))) };
}

function abs([value]: Arguments): Value {
  if (value instanceof Float) return new Float(Math.abs(value.value));
  const number = toNumber(value);
  return number < 0 ? -number : number;
}

function floatToNumber([value]: Arguments): Value {
  const float = floatArgument(value);
  if (Number.isNaN(float)) return MIN_NUMBER;
  return Math.abs(float) < 2 ** 63
    ? clamped(BigInt(Math.trunc(float)))
    : float > 0
    ? MAX_NUMBER
    : -MAX_NUMBER;
}

const DIGITS: Readonly<Record<number, readonly [prefix: string, shape: RegExp]>> = {
  2: ["0b", /^(?:0b)?([01]+)/i],
  8: ["0o", /^(?:0o)?([0-7]+)/i],
  10: ["", /^(\d+)/],
  16: ["0x", /^(?:0x)?([\da-f]+)/i],
};

function withoutQuotes(value: Value, isQuoted: Value | undefined): string {
  return isTrue(isQuoted) ? toText(value).replace(/(?<=\w)'(?=\w)/g, "") : toText(value);
}

function textToNumber([value, base = 10, isQuoted]: Arguments): Value {
  const [prefix, shape] = DIGITS[toInteger(base)] ?? [], text = withoutQuotes(value, isQuoted);
  if (!shape) throw new UserError("str2nr() takes base 2, 8, 10 or 16", 474);
  const size = BigInt(prefix + (shape.exec(text.replace(/^[ \t]*[-+]?[ \t]*/, ""))?.[1] ?? "0"));
  return clamped(/^[ \t]*-/.test(text) ? -size : size);
}

function textToFloat([value, isQuoted]: Arguments): Value {
  const [, sign, text] = /^[ \t]*([-+]?)[ \t]*(.*)/s.exec(withoutQuotes(value, isQuoted))!;
  const hex = /^0x[\da-f]+/i.exec(text)?.[0];
  const size = /^inf/i.test(text)
    ? Infinity
    : /^nan/i.test(text)
    ? NaN
    : hex
    ? Number(hex)
    : parseFloat(text) || 0;
  return new Float(sign === "-" ? -size : size);
}

/** SplitMix32, which spreads one number over the generator's four. */
function seedFrom(number: number): number[] {
  return [1, 2, 3, 4].map((round) => {
    let mixed = number + round * 0x9e3779b9 | 0;
    mixed = Math.imul(mixed ^ mixed >>> 16, 0x85ebca6b);
    mixed = Math.imul(mixed ^ mixed >>> 13, 0xc2b2ae35);
    return (mixed ^ mixed >>> 16) >>> 0;
  });
}

/** xoshiro128**, as in Vim, so that a seed gives the same numbers. */
function nextRandom([x, y, z, w]: readonly number[]): [result: number, seed: number[]] {
  const rotated = (bits: number, by: number): number => bits << by | bits >>> 32 - by;
  const seed = [x ^ w ^ y, y ^ z ^ x, z ^ x ^ y << 9, rotated(w ^ y, 11)];
  return [Math.imul(rotated(Math.imul(y, 5), 7), 9) >>> 0, seed.map((bits) => bits >>> 0)];
}

function random({ runtime, state }: Machine, [given]: Arguments): number {
  if (given === undefined) {
    const [result, seed] = nextRandom(runtime.seed ?? seedFrom(state.now));
    runtime.seed = seed;
    return result;
  }
  if (!(given instanceof List) || given.items.length !== 4 || !given.items.every(isInteger)) {
    throw invalid(given instanceof List ? "rand() takes what srand() gives" : given);
  }
  const [result, seed] = nextRandom(given.items.map(toInteger));
  given.replaceAll(seed);
  return result;
}

export const numberFunctions: FunctionTable = {
  "abs(number)": { help: "A number without its sign", compute: abs },
  "acos(x)": ofFloats("Arc cosine", Math.acos),
  "and(a, b)": ofBits("The bits that both have", (a, b) => a & b),
  "asin(x)": ofFloats("Arc sine", Math.asin),
  "atan(x)": ofFloats("Arc tangent", Math.atan),
  "atan2(y, x)": ofFloats("Arc tangent of y / x", Math.atan2),
  "ceil(x)": ofFloats("Round up", Math.ceil),
  "cos(x)": ofFloats("Cosine", Math.cos),
  "cosh(x)": ofFloats("Hyperbolic cosine", Math.cosh),
  "exp(x)": ofFloats("e to a power", Math.exp),
  "float2nr(x)": { help: "The whole part of a float, as a number", compute: floatToNumber },
  "floor(x)": ofFloats("Round down", Math.floor),
  "fmod(x, y)": ofFloats("The remainder of x / y", (x, y) => x % y),
  "invert(a)": ofBits("Each bit turned over", (a) => ~a),
  "isinf(x)": {
    help: "1 or -1 for an infinite float, else 0",
    compute: ([x]) => x instanceof Float && Math.abs(x.value) === Infinity && Math.sign(x.value),
  },
  "isnan(x)": {
    help: "Whether a float is not a number",
    compute: ([x]) => x instanceof Float && Number.isNaN(x.value),
  },
  "log(x)": ofFloats("Natural logarithm", Math.log),
  "log10(x)": ofFloats("Logarithm to base 10", Math.log10),
  "or(a, b)": ofBits("The bits that either has", (a, b) => a | b),
  "pow(x, y)": ofFloats("x to the power y", (x, y) => x === 1 ? 1 : x ** y),
  "rand(seed?)": inScript("A pseudo-random number of 32 bits", random),
  "round(x)": ofFloats(
    "Round, a half away from zero",
    (x) => Math.sign(x) * Math.round(Math.abs(x)),
  ),
  "sin(x)": ofFloats("Sine", Math.sin),
  "sinh(x)": ofFloats("Hyperbolic sine", Math.sinh),
  "sqrt(x)": ofFloats("Square root", Math.sqrt),
  "srand(number?)": inScript(
    "A seed for rand()",
    (machine, [number = random(machine, [])]) => seedFrom(toInteger(number)),
  ),
  "str2float(text, quoted?)": { help: "The float that a text starts with", compute: textToFloat },
  "str2nr(text, base?, quoted?)": {
    help: "The number that a text starts with",
    compute: textToNumber,
  },
  "tan(x)": ofFloats("Tangent", Math.tan),
  "tanh(x)": ofFloats("Hyperbolic tangent", Math.tanh),
  "trunc(x)": ofFloats("Round towards zero", Math.trunc),
  "xor(a, b)": ofBits("The bits that only one has", (a, b) => a ^ b),
};
