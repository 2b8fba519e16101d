/** `:help printf()` */
import { stringWidth } from "../../../base/text/cells.ts";
import { UserError } from "../../../base/user_error.ts";
import {
  byteLength,
  charactersOf,
  checkLength,
  mended,
  sliceBytes,
} from "../../../base/values/bytes.ts";
import {
  formatFloat,
  isInteger,
  toFloat,
  toInteger,
  toNumber,
} from "../../../base/values/convert.ts";
import { Float, type Value } from "../../../base/values/value.ts";
import { echoed } from "../run/show.ts";
import { textOfByte } from "../syntax/literals.ts";

const ITEM = /%([-+ #0']*)(\d+|\*)?(?:\.(\*|\d*))?(?:h|ll?)?([^]?)/g;
const BASES: Readonly<Record<string, number>> = {
  d: 10,
  i: 10,
  u: 10,
  o: 8,
  x: 16,
  X: 16,
  b: 2,
  B: 2,
};
const PREFIXES: Readonly<Record<string, string>> = { x: "0x", X: "0X", b: "0b", B: "0B" };
/** Beyond this many digits, a float's are all zero or left out. */
const MOST_DIGITS = 100, LONGEST_FLOAT = 340;

interface Format {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly type: string;
}

/** A converted value. Zeros for padding go between the first two parts, if `takesZeros`. */
type Converted = readonly [prefix: string, body: string, takesZeros: boolean];

function signOf(negative: boolean, flags: string): string {
  return negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function convertInteger(value: Value, { flags, precision, type }: Format): Converted {
  const number = toNumber(value),
    signed = type === "d" || type === "i",
    isAlternate = flags.includes("#");
  const size = number >= 0 ? number : signed ? -number : BigInt.asUintN(64, BigInt(number));
  const digits = (precision === 0 && number === 0 ? "" : size.toString(BASES[type])).padStart(
    precision ?? 0,
    "0",
  );
  const prefix = signed
    ? signOf(number < 0, flags)
    : isAlternate && number !== 0
    ? PREFIXES[type] ?? ""
    : "";
  const zero = isAlternate && type === "o" && digits[0] !== "0" ? "0" : "";
  return [prefix, zero + (type === "X" ? digits.toUpperCase() : digits), precision === undefined];
}

/** Like `toFixed`, but as in C: an exact half goes to the even digit, and no size takes an exponent. */
function fixed(size: number, precision: number): string {
  const exact = size < 1e21
    ? size.toFixed(MOST_DIGITS)
    : `${BigInt(size)}.${"0".repeat(MOST_DIGITS)}`;
  const cut = exact.length - MOST_DIGITS + precision;
  const kept = exact.padEnd(cut, "0").slice(0, cut).replace(/\.$/, ""), rest = exact.slice(cut);
  return /^0*$/.test(rest) || (/^50*$/.test(rest) && /[02468]$/.test(kept))
    ? kept
    : size.toFixed(precision);
}

function digitsOf(size: number, kind: string, precision: number | undefined): string {
  if (!Number.isFinite(size) || (kind === "g" && precision === undefined)) return formatFloat(size);
  if (kind === "f" && size > 1e307) return "inf";
  const digits = Math.min(precision ?? 6, LONGEST_FLOAT);
  if (kind === "f" || (kind === "g" && !formatFloat(size).includes("e"))) {
    return fixed(size, digits);
  }
  const [mantissa, exponent] = size.toExponential(Math.min(digits, MOST_DIGITS)).split("e");
  const padded = digits > MOST_DIGITS ? mantissa.padEnd(digits + 2, "0") : mantissa;
  return `${padded}e${kind === "g" ? Number(exponent) : exponent.replace(/(?<=^.)\d$/, "0$&")}`;
}

function convertFloat(value: Value, { flags, precision, type }: Format): Converted {
  if (!isInteger(value) && !(value instanceof Float)) {
    throw new UserError("printf() needs a Float for that conversion", 807);
  }
  const float = toFloat(value),
    kind = type.toLowerCase(),
    body = digitsOf(Math.abs(float), kind, precision);
  const sign = body === "nan" ? "" : signOf(float < 0 || Object.is(float, -0), flags);
  return [sign, kind === type ? body : body.toUpperCase(), /^\d/.test(body)];
}

function withinCells(text: string, most: number): string {
  let used = 0;
  return charactersOf(text).filter((each) => (used += stringWidth(each)) <= most).join("");
}

function convert(value: Value, format: Format): Converted {
  const { type, precision } = format;
  if (type in BASES) return convertInteger(value, format);
  if (type === "c") return ["", textOfByte(toInteger(value) & 0xff), true];
  if (type !== "s" && type !== "S") return convertFloat(value, format);
  const text = echoed(value);
  if (precision === undefined) return ["", text, true];
  return ["", type === "s" ? sliceBytes(text, 0, precision) : withinCells(text, precision), true];
}

function pad(
  [prefix, body, takesZeros]: Converted,
  width: number,
  { flags, type }: Format,
): string {
  if (width === 0) return prefix + body;
  const used = prefix.length + (type === "S" ? stringWidth(body) : byteLength(body));
  const missing = Math.max(0, Math.abs(width) - used);
  if (width < 0 || flags.includes("-")) return prefix + body + " ".repeat(missing);
  const zeros = takesZeros && flags.includes("0");
  return zeros ? prefix + "0".repeat(missing) + body : " ".repeat(missing) + prefix + body;
}

/** Old spellings of conversions for long numbers. */
const SYNONYMS: Readonly<Record<string, string>> = { D: "d", U: "u", O: "o" };

export function printf(template: string, values: readonly Value[]): string {
  let used = 0;
  function next(): Value {
    if (used === values.length) throw new UserError("Not enough arguments for printf()", 766);
    return values[used++];
  }
  function size(written: string): number {
    const number = written === "*" ? toInteger(next()) : Number(written);
    checkLength(Math.abs(number));
    return number;
  }
  function expand(_: string, flags: string, wide = "", digits?: string, letter = ""): string {
    const width = size(wide), given = digits === undefined ? -1 : size(digits);
    const type = SYNONYMS[letter] ?? letter,
      format = { flags, type, precision: given < 0 ? undefined : given };
    if (type === "%") return pad(["", type, true], width, format);
    return /[diuoxXbBcsSfFeEgG]/.test(type) ? pad(convert(next(), format), width, format) : type;
  }
  const result = template.replace(ITEM, expand);
  if (used < values.length) throw new UserError("Too many arguments for printf()", 767);
  return mended(result.includes("\0") ? result.split("\0")[0] : result);
}
