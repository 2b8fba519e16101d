/** JSON, and the looser JavaScript form of it (`:help json_encode()`, `:help js_encode()`). */
import { UserError } from "../../../base/user_error.ts";
import { clamped, formatFloat, MAX_NESTING, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List, Sequence } from "../../../base/values/list.ts";
import {
  FALSE,
  Float,
  Funcref,
  NONE,
  NULL,
  Special,
  TRUE,
  type Value,
} from "../../../base/values/value.ts";
import type { FunctionTable } from "../../../engine/function.ts";
import { joined } from "../run/show.ts";
import { Scanner } from "../syntax/scanner.ts";

/** A container within itself is written as an empty one. */
function encode(value: Value, isLoose: boolean, open: Set<Value>): string {
  if (typeof value === "string") return JSON.stringify(value.toWellFormed());
  if (typeof value !== "object") return String(value);
  if (value instanceof Float) {
    return Number.isFinite(value.value) ? formatFloat(value.value) : String(value.value);
  }
  if (value instanceof Special) {
    return value !== NONE ? value.name.slice(2) : isLoose && open.size > 0 ? "" : "null";
  }
  if (value instanceof Funcref) throw new UserError("Cannot write a Funcref as JSON", 1161);
  if (open.has(value)) return value instanceof Dict ? "{}" : "[]";
  open.add(value);
  const inner = (item: Value): string => encode(item, isLoose, open);
  const key = (name: string): string => isLoose && /^[a-zA-Z]\w*$/.test(name) ? name : inner(name);
  const text = value instanceof Sequence
    ? `[${joined(value.items.map(inner), ",")}${isLoose && value.items.at(-1) === NONE ? "," : ""}]`
    : `{${joined(value.entries().map(([name, item]) => `${key(name)}:${inner(item)}`), ",")}}`;
  open.delete(value);
  return text;
}

const BLANKS = /[\0- ]*/y,
  BARE_KEY = /[^\0- :,{}[\]"']+/y,
  WORD = /true|false|null|nan|-?infinity/iy;
const NUMBER = /-?\d+(\.\d+)?(e[-+]?\d+)?/iy;
const STRINGS: Readonly<Record<string, RegExp>> = {
  '"': /"([^"\\]*(?:\\.[^"\\]*)*)"/sy,
  "'": /'([^'\\]*(?:\\.[^'\\]*)*)'/sy,
};
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const WORDS: Readonly<Record<string, Value>> = {
  true: TRUE,
  false: FALSE,
  null: NULL,
  nan: new Float(NaN),
  infinity: new Float(Infinity),
  "-infinity": new Float(-Infinity),
};

class Decoder extends Scanner {
  constructor(text: string, private readonly isLoose: boolean) {
    super(text);
  }

  whole(): Value {
    const value = this.#peek() === "" ? NONE : this.#value(0);
    if (this.#peek() !== "") throw this.trailing();
    return value;
  }

  #peek(): string {
    this.match(BLANKS);
    return this.next;
  }

  #refuse(): never {
    throw new UserError(`JSON decode error at '${this.rest.slice(0, 40)}'`, 491);
  }

  #value(depth: number): Value {
    const next = this.#peek();
    if (depth > 10 * MAX_NESTING) this.#refuse();
    if (next === "[") return this.#list(depth + 1);
    if (next === "{") return this.#dictionary(depth + 1);
    if (next === '"' || (next === "'" && this.isLoose)) {
      const text = this.match(STRINGS[next])?.[1] ?? this.#refuse();
      return text.replace(
        /\\(?:u([\da-fA-F]{4})|(.))/gs,
        (_, hex: string, letter: string) =>
          hex
            ? String.fromCharCode(parseInt(hex, 16)).replace("\0", "")
            : ESCAPES[letter] ?? letter,
      );
    }
    const [number, fraction, exponent] = this.match(NUMBER) ?? [];
    if (number) return fraction ?? exponent ? new Float(Number(number)) : clamped(BigInt(number));
    return WORDS[(this.match(WORD) ?? this.#refuse())[0].toLowerCase()];
  }

  /** Reads items up to `closing`. A comma may follow the last. */
  #items(closing: string, read: () => void): void {
    for (this.at++; this.#peek() !== closing;) {
      read();
      if (this.#peek() !== closing && !this.take(",")) this.#refuse();
    }
    this.at++;
  }

  #list(depth: number): Value {
    const items: Value[] = [];
    this.#items(
      "]",
      () => items.push(this.isLoose && this.next === "," ? NONE : this.#value(depth)),
    );
    return new List(items);
  }

  #dictionary(depth: number): Value {
    const dict = new Dict();
    this.#items("}", () => {
      const key = (this.isLoose && this.match(BARE_KEY)?.[0]) || toText(this.#value(depth));
      if (this.#peek() !== ":") this.#refuse();
      if (dict.entry(key)) throw new UserError(`Duplicate key in JSON: "${key}"`, 938);
      this.at++;
      dict.set(key, this.#value(depth));
    });
    return dict;
  }
}

export const jsonFunctions: FunctionTable = {
  "js_decode(text)": {
    help: "As json_decode(), with bare keys, single quotes and gaps allowed",
    compute: ([text]) => new Decoder(toText(text), true).whole(),
  },
  "js_encode(value)": {
    help: "As json_encode(), with bare keys",
    compute: ([value]) => encode(value, true, new Set()),
  },
  "json_decode(text)": {
    help: "The value that JSON stands for",
    compute: ([text]) => new Decoder(toText(text), false).whole(),
  },
  "json_encode(value)": {
    help: "A value as JSON",
    compute: ([value]) => encode(value, false, new Set()),
  },
};
