import { UserError } from "../../base/user_error.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import type { PatternAddress } from "../search/address.ts";

/** One step towards a line. An address is a run of them, such as `'a/end/+2`. */
export type AddressPart =
  | { readonly kind: "cursor" | "last" }
  /** Counted from 1, as typed. */
  | { readonly kind: "number"; readonly line: number }
  | { readonly kind: "offset"; readonly lines: number }
  | { readonly kind: "mark"; readonly name: string }
  | PatternPart;

export interface PatternPart extends PatternAddress {
  readonly kind: "pattern";
  /** An offset right behind the pattern belongs to the search, and stops at the buffer's ends. */
  readonly lines?: number;
}

export interface Address {
  /** None stands for the cursor's line. */
  readonly parts: readonly AddressPart[];
  /** A `;` follows, so the next address counts from this one. */
  readonly movesCursor: boolean;
}

interface Parsed<T> {
  readonly value: T;
  readonly rest: string;
}

const SHORTHANDS: Readonly<Record<string, string>> = { "%": "1,$", "*": "'<,'>" };

/** Reads the addresses at the start of `text` (`:help cmdline-ranges`). */
export function parseRange(text: string): Parsed<Address[]> {
  const addresses: Address[] = [];
  let rest = text;
  while (true) {
    rest = rest.trimStart().replace(/^[%*]/, (sign) => SHORTHANDS[sign]);
    const { value: parts, rest: after } = parseAddress(rest);
    const more = after[0] === "," || after[0] === ";";
    if (more || parts.length > 0 || addresses.length > 0) {
      addresses.push({ parts, movesCursor: after[0] === ";" });
    }
    if (!more) return { value: addresses, rest: after };
    rest = after.slice(1);
  }
}

export function parseAddress(text: string): Parsed<AddressPart[]> {
  const parts: AddressPart[] = [];
  let rest = text.trimStart();
  for (let part = parseBase(rest) ?? parseStep(rest); part; part = parseStep(rest)) {
    parts.push(part.value);
    rest = part.rest.replace(/^[ \t]+/, "");
  }
  return { value: parts, rest };
}

function parseBase(text: string): Parsed<AddressPart> | undefined {
  if (text[0] === ".") return { value: { kind: "cursor" }, rest: text.slice(1) };
  if (text[0] === "$") return { value: { kind: "last" }, rest: text.slice(1) };
  if (text[0] === "'") {
    if (text.length === 1) throw new UserError("Invalid range: a mark's name must follow '", 16);
    return { value: { kind: "mark", name: text[1] }, rest: text.slice(2) };
  }
  const digits = /^\d+/.exec(text)?.[0];
  if (digits === undefined) return undefined;
  return { value: { kind: "number", line: Number(digits) }, rest: text.slice(digits.length) };
}

function parseStep(text: string): Parsed<AddressPart> | undefined {
  if (text[0] === "/" || text[0] === "?") {
    const { pattern: source, rest = "" } = splitPattern(text.slice(1), text[0]);
    const offset = parseOffset(rest);
    const value: PatternPart = {
      kind: "pattern",
      source,
      backward: text[0] === "?",
      lines: offset?.value,
    };
    return { value, rest: offset?.rest ?? rest };
  }
  if (text[0] === "\\") {
    if (!/^.[/?&]/.test(text)) throw new UserError("Invalid range: /, ? or & must follow \\", 16);
    const slot = text[1] === "&" ? "substitute" : "search";
    const value = { kind: "pattern", source: "", backward: text[1] === "?", slot } as const;
    return { value, rest: text.slice(2) };
  }
  const offset = parseOffset(text);
  return offset && { value: { kind: "offset", lines: offset.value }, rest: offset.rest };
}

function parseOffset(text: string): Parsed<number> | undefined {
  const offset = /^(?:[+-]\d*|\d+)/.exec(text)?.[0];
  if (offset === undefined) return undefined;
  return {
    value: Number(/\d/.test(offset) ? offset : offset + "1"),
    rest: text.slice(offset.length),
  };
}
