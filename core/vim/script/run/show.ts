/** Writes values as text. */
import { UserError } from "../../../base/user_error.ts";
import { checkLength } from "../../../base/values/bytes.ts";
import { MAX_NESTING, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Blob, List } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** `seen` holds the containers to abbreviate; with `once`, also those that were written beside it. */
function write(value: Value, seen: Set<Value>, once: boolean, depth: number): string {
  if (typeof value === "string") return quoted(value);
  if (depth > MAX_NESTING) throw new UserError("Variable nested too deep for displaying", 724);
  const inner = (item: Value): string => write(item, seen, once, depth + 1);
  if (value instanceof Blob) {
    const hex = value.items.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    return `0z${hex.toUpperCase().replace(/.{8}(?=.)/g, "$&.")}`;
  }
  if (value instanceof Funcref) {
    const { name, args, self, definition } = value;
    const bound = [...args.length > 0 ? [new List([...args])] : [], ...self ? [self] : []];
    const prefix = definition && /^[A-Z]/.test(name) ? "g:" : "";
    return `function(${[quoted(prefix + name), ...bound.map(inner)].join(", ")})`;
  }
  if (!(value instanceof List || value instanceof Dict)) return toText(value);
  const [open, close] = value instanceof List ? "[]" : "{}";
  if (seen.has(value)) return `${open}...${close}`;
  seen.add(value);
  const items = value instanceof List
    ? value.items.map(inner)
    : value.entries().map(([key, item]) => `${quoted(key)}: ${inner(item)}`);
  if (!once || items.length === 0) seen.delete(value);
  return open + joined(items, ", ") + close;
}

export function joined(texts: readonly string[], separator: string): string {
  checkLength(texts.reduce((sum, { length }) => sum + length + separator.length, 0));
  return texts.join(separator);
}

/** As `string()` does. */
export function show(value: Value): string {
  return typeof value === "number" ? String(value) : write(value, new Set(), false, 0);
}

/** As `:echo` does. */
export function echoed(value: Value): string {
  if (typeof value !== "object") return String(value);
  const isPlain = value instanceof Funcref && !value.definition && !value.self &&
    value.args.length === 0;
  return isPlain ? value.name : write(value, new Set(), true, 0);
}

/** As `join()` and `:echomsg` do. */
export function unquoted(value: Value): string {
  return typeof value === "string" ? value : show(value);
}

/** The text that a result puts in a buffer: a list gives a line for each item. */
export function resultText(value: Value): string {
  if (!(value instanceof List)) return toText(value);
  return joined(value.items.map((item) => unquoted(item) + "\n"), "");
}
