/** Vim's `printf()`. */

import { UserError } from "../../base/user_error.ts";
import { stringWidth } from "../../base/text/cells.ts";
import {
  byteLength,
  checkSize,
  formatFloat,
  joinValues,
  sliceBytes,
  toFloat,
  toInteger,
  toNumber,
  type Value,
} from "./value.ts";

const ITEM = /%([-+ #0]*)(\d+|\*)?(?:\.(\d*|\*)(?![\d*]))?[hlL]*([a-zA-Z%])/g;
const BASES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, b: 2 };
const PREFIXES: Readonly<Record<string, string>> = { o: "0", x: "0x", X: "0X", b: "0b", B: "0B" };

interface Format {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly type: string;
}

/** A converted value; zero padding goes between the two parts. */
type Converted = readonly [prefix: string, body: string];

function signOf(negative: boolean, flags: string): string {
  return negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function convertInteger(value: bigint, { flags, precision, type }: Format): Converted {
  const signed = "di".includes(type);
  const size = signed ? (value < 0n ? -value : value) : BigInt.asUintN(64, value);
  const digits = size.toString(BASES[type.toLowerCase()]).padStart(precision ?? 0, "0");
  const prefix = flags.includes("#") && value !== 0n ? PREFIXES[type] ?? "" : "";
  return [
    signed ? signOf(value < 0n, flags) : prefix,
    type === "X" ? digits.toUpperCase() : digits,
  ];
}

/** Like `toFixed`, but an exact half goes to the even digit, as in C. */
function fixed(size: number, precision: number): string {
  const exact = size.toFixed(100), cut = exact.length - 100 + precision;
  const kept = exact.slice(0, cut).replace(/\.$/, "");
  return /^50*$/.test(exact.slice(cut)) && /[02468]$/.test(kept) ? kept : size.toFixed(precision);
}

function convertFloat(value: number, { flags, precision, type }: Format): Converted {
  const size = Math.abs(value), digits = Math.min(precision ?? 6, 99), kind = type.toLowerCase();
  const body = !Number.isFinite(size) || (kind === "g" && precision === undefined)
    ? formatFloat(size)
    : kind === "e"
    ? size.toExponential(digits).replace(/(?<=e[-+])\d$/, "0$&")
    : fixed(size, digits);
  return [signOf(value < 0, flags), kind === type ? body : body.toUpperCase()];
}

function convert(value: Value, format: Format): Converted {
  const { type, precision } = format;
  if (type.toLowerCase() in BASES) return convertInteger(toNumber(value), format);
  if ("fFeEgG".includes(type)) return convertFloat(toFloat(value), format);
  if (type === "c") return ["", String.fromCharCode(toInteger(value) & 0xff)];
  const text = joinValues([value], "");
  if (type === "s") return ["", sliceBytes(text, 0, precision)];
  if (type === "S") return ["", [...text].slice(0, precision).join("")];
  throw new UserError(`printf() has no conversion %${type}`);
}

function pad([prefix, body]: Converted, width: number, { flags, precision, type }: Format): string {
  const used = prefix.length + (type === "S" ? stringWidth(body) : byteLength(body));
  const missing = Math.max(0, Math.abs(width) - used);
  if (width < 0 || flags.includes("-")) return prefix + body + " ".repeat(missing);
  const zeros = flags.includes("0") && (precision === undefined || !(type.toLowerCase() in BASES));
  return zeros ? prefix + "0".repeat(missing) + body : " ".repeat(missing) + prefix + body;
}

export function printf(template: string, values: readonly Value[]): string {
  let used = 0;
  function next(): Value {
    if (used === values.length) throw new UserError("Not enough arguments for printf()");
    return values[used++];
  }
  function size(written: string): number {
    const number = written === "*" ? toInteger(next()) : Number(written);
    checkSize(Math.abs(number), "string");
    return number;
  }
  function expand(_: string, flags: string, wide = "", digits?: string, type = ""): string {
    if (type === "%") return "%";
    const width = size(wide);
    const format = {
      flags,
      type,
      precision: digits === undefined ? digits : Math.abs(size(digits)),
    };
    return pad(convert(next(), format), width, format);
  }
  const result = template.replace(ITEM, expand);
  if (used < values.length) throw new UserError("Too many arguments for printf()");
  return result;
}
