/** Reads and changes the parts of strings, lists, blobs and dictionaries (`:help expr-[]`). */
import { UserError } from "../../../base/user_error.ts";
import { byteLength, sliceBytes } from "../../../base/values/bytes.ts";
import { toInteger, toText, typeName } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Blob, List, Sequence } from "../../../base/values/list.ts";
import { Float, Funcref, Special, type Value } from "../../../base/values/value.ts";
import { definitionOf } from "./calls.ts";
import { checkItem, checkUnlocked } from "./locks.ts";
import type { Access } from "./runtime.ts";
import { storeIn } from "./scopes.ts";

/** The position that a possibly negative index means. With `orEnd`, the length is one too. */
export function positionIn(list: Sequence<unknown>, index: Value, orEnd: boolean = false): number {
  const { length } = list.items, given = toInteger(index), at = given < 0 ? given + length : given;
  if (at >= 0 && (at < length || (orEnd && at === length))) return at;
  const isBlob = list instanceof Blob;
  throw new UserError(
    `${isBlob ? "Blob" : "List"} index out of range: ${given}`,
    isBlob ? 979 : 684,
  );
}

export function missingKey(key: string): never {
  throw new UserError(`Key not present in Dictionary: "${key}"`, 716);
}

/** A dictionary function comes out bound to its dictionary. */
export function member(access: Access, dict: Dict, key: string): Value {
  const value = dict.get(key) ?? missingKey(key);
  if (!(value instanceof Funcref) || (value.self && !value.isLooselyBound)) return value;
  if (!definitionOf(access, value)?.needsSelf) return value;
  return new Funcref(value.name, value.definition, value.args, dict, true);
}

function indexedText(base: Value): string {
  if (base instanceof Funcref) throw new UserError("Cannot index a Funcref", 695);
  if (base instanceof Float) throw new UserError("Using a Float as a String", 806);
  if (base instanceof Special) throw new UserError("Cannot index a special variable", 909);
  return toText(base);
}

export function itemOf(access: Access, base: Value, index: Value): Value {
  if (base instanceof Sequence) return base.items[positionIn(base, index)];
  if (base instanceof Dict) return member(access, base, toText(index));
  const text = indexedText(base), at = toInteger(index);
  return at < 0 ? "" : sliceBytes(text, at, at + 1);
}

/** Both ends are included. */
export function sliceOf(base: Value, first: Value = 0, last: Value = -1): Value {
  if (base instanceof Dict) throw new UserError("Cannot slice a Dictionary", 719);
  const text = base instanceof Sequence ? "" : indexedText(base);
  const length = base instanceof Sequence ? base.items.length : byteLength(text);
  const [from, to] = [toInteger(first), toInteger(last)].map((at) => at < 0 ? at + length : at);
  const [start, end] = [Math.max(0, from), Math.max(0, to + 1)];
  if (base instanceof List) return new List(from < 0 ? [] : base.items.slice(start, end));
  return base instanceof Blob
    ? new Blob(base.items.slice(start, end))
    : sliceBytes(text, start, end);
}

export function toByte(value: Value): number {
  const byte = toInteger(value);
  if (byte < 0 || byte > 255) throw new UserError(`Invalid value for a Blob: ${byte}`, 1239);
  return byte;
}

export function notIndexable(base: Value): never {
  throw new UserError(`Can only index a List, Dictionary or Blob, not a ${typeName(base)}`, 689);
}

/** Makes the new value from the old one, for `+=` and its like. */
export interface Update {
  (old: Value, value: Value): Value;
  readonly operator: string;
}

export function storeItem(base: Value, index: Value, value: Value, update?: Update): void {
  if (base instanceof Dict) {
    const key = toText(index);
    return storeIn(base, key, update ? update(base.get(key) ?? missingKey(key), value) : value);
  }
  if (!(base instanceof Sequence)) notIndexable(base);
  const at = positionIn(base, index, base instanceof Blob && !update);
  checkItem(base, at);
  const updated = update ? update(base.items[at], value) : value;
  if (base instanceof Blob) base.set(at, toByte(updated));
  else base.set(at, updated);
}

/** The positions from the first to just behind the last, for changing a slice. */
export function spanIn(base: Value, first: Value = 0, last?: Value): [number, number] {
  if (base instanceof Dict) throw new UserError("Cannot slice a Dictionary", 719);
  if (!(base instanceof Sequence)) notIndexable(base);
  // A start before the first item is taken for that one.
  const from = positionIn(
    base,
    base instanceof List && toInteger(first) < -base.items.length ? 0 : first,
  );
  if (last === undefined) return [from, base.items.length];
  const to = toInteger(last) < 0 || base instanceof Blob ? positionIn(base, last) : toInteger(last);
  if (to < from) {
    throw new UserError(`List index out of range: ${to}`, base instanceof Blob ? 979 : 684);
  }
  return [from, to + 1];
}

export function storeSlice(
  base: Value,
  first: Value | undefined,
  last: Value | undefined,
  value: Value,
  update?: Update,
): void {
  const [from, to] = spanIn(base, first, last), list = base as Sequence<Value>;
  if (!(value instanceof Sequence) || value.constructor !== list.constructor) {
    throw new UserError("[:] requires a List or Blob value", 709);
  }
  const items: readonly Value[] = [...value.items], excess = items.length - (to - from);
  if (base instanceof Blob && excess !== 0) {
    throw new UserError("Blob value does not have the right number of bytes", 972);
  }
  if (excess < 0) throw new UserError("List value does not have enough items", 711);
  if (excess > 0 && last !== undefined) {
    throw new UserError("List value has more items than targets", 710);
  }
  for (let at = from; at < to; at++) checkItem(list, at);
  for (const [offset, item] of items.entries()) {
    const old = list.items[from + offset];
    if (old !== undefined) list.set(from + offset, update ? update(old, item) : item);
    else {
      checkUnlocked(list, "[:]");
      list.push(item);
    }
  }
}
