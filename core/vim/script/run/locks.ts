/** `:help :lockvar` */
import { UserError } from "../../../base/user_error.ts";
import { MAX_NESTING } from "../../../base/values/convert.ts";
import { Dict, type Entry } from "../../../base/values/dict.ts";
import { List, Sequence } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";

function locked(name: string): UserError {
  return new UserError(`Value is locked: ${name}`, 741);
}

/** For adding or removing items. */
export function checkUnlocked(container: { readonly locked: boolean }, name: string): void {
  if (container.locked) throw locked(name);
}

export function checkEntry(entry: Entry, name: string): void {
  if (entry.locked) throw locked(name);
}

export function checkItem(list: Sequence<unknown>, index: number, name: string): void {
  if (list instanceof List ? list.lockedItems?.has(index) : list.locked) throw locked(name);
}

export function isLocked(value: Value | undefined): boolean {
  return (value instanceof Sequence || value instanceof Dict) && value.locked;
}

export function lockItems(list: List, from: number, to: number, depth: number, on: boolean): void {
  const indices = new Set(list.lockedItems);
  for (let index = from; index < to; index++) {
    if (on) indices.add(index);
    else indices.delete(index);
    lockValue(list.items[index], depth, on);
  }
  list.touch().lockedItems = indices;
}

export function lockEntry(entry: Entry, depth: number, on: boolean): void {
  entry.touch().locked = on;
  lockValue(entry.value!, depth, on);
}

/** Depth 1 locks a container itself, 2 its items as well, and so on. */
function lockValue(value: Value, depth: number, on: boolean): void {
  if (depth === 0 || !(value instanceof Sequence || value instanceof Dict)) return;
  if (depth === UNLIMITED - MAX_NESTING) {
    throw new UserError("Variable nested too deep for (un)lock", 743);
  }
  value.touch().locked = on;
  if (depth === 1) return;
  if (value instanceof List) lockItems(value, 0, value.items.length, depth - 1, on);
  if (!(value instanceof Dict)) return;
  for (const key of value.keys()) lockEntry(value.entry(key)!, depth - 1, on);
}

/** The depth of `:lockvar!`. */
export const UNLIMITED = 1e6;
