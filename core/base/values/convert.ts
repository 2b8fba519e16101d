/** How Vim takes a value as a number or a string, and the way between values and plain data. */
import { UserError } from "../user_error.ts";
import { Dict } from "./dict.ts";
import { Blob, checkItemCount, List } from "./list.ts";
import {
  FALSE,
  Float,
  Funcref,
  Handle,
  type Integer,
  NULL,
  Special,
  TRUE,
  type Value,
} from "./value.ts";

/**
 * What can stand for a value. An array is a new List and a record a new Dictionary; `true` is 1,
 * `false` and `undefined` are 0, and a number with a fraction is a Float.
 */
export type Data = Value | boolean | undefined | readonly Data[] | { readonly [key: string]: Data };

/** A copy of a value that does not live in the heap. */
export type Plain =
  | number
  | string
  | boolean
  | null
  | Funcref
  | readonly Plain[]
  | { readonly [key: string]: Plain };

export const MAX_NUMBER = 2n ** 63n - 1n;
export const MIN_NUMBER = -MAX_NUMBER - 1n;

/** How deep values may be nested for what goes through all of them. */
export const MAX_NESTING = 100;

export function toValue(data: Data): Value {
  if (typeof data === "string") return data;
  if (typeof data === "number") return Number.isInteger(data) ? data + 0 : new Float(data);
  if (typeof data === "bigint") return wrapped(data);
  if (typeof data !== "object") return data ? 1 : 0;
  if (Array.isArray(data)) {
    checkItemCount(data.length);
    return new List(data.map(toValue));
  }
  if (Object.getPrototypeOf(data) !== Object.prototype) return data as Value;
  return Dict.of(Object.entries(data).map(([key, item]) => [key, toValue(item)]));
}

export function toPlain(value: Value, depth: number = 0): Plain {
  if (depth > MAX_NESTING) throw new UserError("The value is nested too deep", 698);
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value instanceof Funcref) return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Special) return value.isBoolean ? value.number === 1 : null;
  if (value instanceof Blob) return [...value.items];
  if (value instanceof List) return value.items.map((item) => toPlain(item, depth + 1));
  return Object.fromEntries(value.entries().map(([key, item]) => [key, toPlain(item, depth + 1)]));
}

/** The way back from `toPlain`. */
export function fromPlain(plain: Plain): Data {
  if (plain === null) return NULL;
  if (typeof plain === "boolean") return plain ? TRUE : FALSE;
  if (typeof plain !== "object" || plain instanceof Funcref) return plain;
  if (Array.isArray(plain)) return plain.map(fromPlain);
  return Object.fromEntries(Object.entries(plain).map(([key, item]) => [key, fromPlain(item)]));
}

/** The low 64 bits, as a Number. */
export function wrapped(value: bigint): Integer {
  const bits = BigInt.asIntN(64, value), near = Number(bits);
  return Number.isSafeInteger(near) ? near : bits;
}

export function clamped(value: bigint): Integer {
  return wrapped(value > MAX_NUMBER ? MAX_NUMBER : value < MIN_NUMBER ? MIN_NUMBER : value);
}

export function isInteger(value: Value | undefined): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

const PLAIN_NUMBER = /^[1-9]\d{0,14}$/;
const NUMBER = /^(-?)(?:(0x[\da-f]+|0b[01]+|0o[0-7]+)|0([0-7]+)(?!\d)|(\d*))/i;

/** The number that `text` starts with, in the base that its prefix gives; else 0. */
export function parseNumber(text: string): Integer {
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const [, sign, prefixed, octal, decimal] = NUMBER.exec(text)!;
  if (decimal?.length < 16) return sign ? 0 - Number(decimal) : Number(decimal);
  const size = BigInt(prefixed ?? (octal ? `0o${octal}` : decimal));
  return clamped(sign ? -size : size);
}

export type TypeName =
  | "Number"
  | "String"
  | "Funcref"
  | "List"
  | "Dictionary"
  | "Float"
  | "Boolean"
  | "Special"
  | "Job"
  | "Channel"
  | "Blob";

export function typeName(value: Value): TypeName {
  if (typeof value !== "object") return typeof value === "string" ? "String" : "Number";
  if (value instanceof List) return "List";
  if (value instanceof Dict) return "Dictionary";
  if (value instanceof Funcref) return "Funcref";
  if (value instanceof Float) return "Float";
  if (value instanceof Blob) return "Blob";
  if (value instanceof Handle) return value.type;
  return value.isBoolean ? "Boolean" : "Special";
}

type Codes = Partial<Record<TypeName, number>>;
const AS_NUMBER: Codes = { Funcref: 703, List: 745, Dictionary: 728, Float: 805, Blob: 974 };
const AS_STRING: Codes = { Funcref: 729, List: 730, Dictionary: 731, Float: 806, Blob: 976 };
const AS_FLOAT: Codes = { Funcref: 891, String: 892, List: 893, Dictionary: 894, Blob: 975 };

function misuse(value: Value, wanted: TypeName, codes: Codes): UserError {
  const name = typeName(value);
  return new UserError(`Using a ${name} as a ${wanted}`, codes[name] ?? 362);
}

export function toNumber(value: Value): Integer {
  if (typeof value === "string") return parseNumber(value);
  if (typeof value !== "object") return value;
  if (value instanceof Special) return value.number;
  throw misuse(value, "Number", AS_NUMBER);
}

/** For counts and positions, where the last digits of a huge Number do not matter. */
export function toInteger(value: Value): number {
  return typeof value === "number" ? value : Number(toNumber(value));
}

export function toFloat(value: Value): number {
  if (value instanceof Float) return value.value;
  if (isInteger(value)) return Number(value);
  throw misuse(value, "Float", AS_FLOAT);
}

/** As `:if` decides. An argument that was left out is false. */
export function isTrue(value: Value | undefined): boolean {
  return typeof value === "number" ? value !== 0 : value !== undefined && toNumber(value) !== 0;
}

export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value !== "object") return String(value);
  if (value instanceof Special) return value.name;
  if (value instanceof Float) return formatFloat(value.value);
  throw misuse(value, "String", AS_STRING);
}

export function toList(value: Value): List {
  if (value instanceof List) return value;
  throw new UserError(`List required, not a ${typeName(value)}`, 714);
}

export function toDict(value: Value): Dict {
  if (value instanceof Dict) return value;
  throw new UserError(`Dictionary required, not a ${typeName(value)}`, 1206);
}

/** Vim's `%g`: fixed notation from 0.001 up to 10,000,000, with no needless zeros. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  if (Object.is(value, -0)) return "-0.0";
  const size = Math.abs(value);
  const fixed = size === 0 || (size >= 0.001 && size < 1e7);
  const digits = fixed ? value.toFixed(6) : value.toExponential(6).replace("+", "");
  return digits.replace(/(\.\d+?)0+(?=e|$)/, "$1");
}
