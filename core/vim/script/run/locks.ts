/** `:help :lockvar` */
import { UserError } from "../../../base/user_error.ts";
import { MAX_NESTING } from "../../../base/values/convert.ts";
import { Dict, type Entry } from "../../../base/values/dict.ts";
import { List, Sequence } from "../../../base/values/list.ts";
import type { Lock, Value } from "../../../base/values/value.ts";

function refusal(lock: Lock, name: string): UserError {
  return lock === "fixed"
    ? new UserError(`Cannot change value of ${name}`, 742)
    : new UserError(`Value is locked: ${name}`, 741);
}

/** For adding or removing items. */
export function checkUnlocked({ locked }: { readonly locked: Lock }, name: string): void {
  if (locked) throw refusal(locked, name);
}

export function readOnly(name: string): UserError {
  return new UserError(`Cannot change read-only variable "${name}"`, 46);
}

export function checkEntry({ locked }: Entry, name: string): void {
  if (locked) throw locked === "fixed" ? readOnly(name) : refusal(locked, name);
}

export function checkItem(list: Sequence<unknown>, index: number): void {
  const lock = list instanceof List && list.locked !== "fixed"
    ? list.lockedItems?.has(index)
    : list.locked;
  if (lock) throw refusal(lock, `item ${index}`);
}

export function isLocked(value: Value | undefined): boolean {
  return (value instanceof Sequence || value instanceof Dict) && value.locked === true;
}

/** How many levels to lock or unlock, and how many have been. */
export interface Locking {
  readonly isOn: boolean;
  readonly depth: number;
  readonly passed?: number;
}

export const SHALLOW: Locking = { isOn: true, depth: 0 };

export function lockItems(list: List, from: number, to: number, how: Locking): void {
  const indices = new Set(list.lockedItems);
  for (let index = from; index < to; index++) {
    if (how.isOn) indices.add(index);
    else indices.delete(index);
    lockValue(list.items[index], how);
  }
  list.touch().lockedItems = indices;
}

export function lockEntry(entry: Entry, how: Locking): void {
  if (entry.locked !== "fixed") entry.touch().locked = how.isOn;
  lockValue(entry.value!, how);
}

/** Depth 1 locks a container itself, 2 its items as well, and so on. */
export function lockValue(value: Value, { isOn, depth, passed = 0 }: Locking): void {
  if (passed === depth || !(value instanceof Sequence || value instanceof Dict)) return;
  if (passed === MAX_NESTING) throw new UserError("Variable nested too deep for (un)lock", 743);
  if (value.locked !== "fixed") value.touch().locked = isOn;
  if (passed + 1 === depth) return;
  const inner = { isOn, depth, passed: passed + 1 };
  if (value instanceof List) lockItems(value, 0, value.items.length, inner);
  if (value instanceof Dict) {
    for (const key of value.unorderedKeys()) lockEntry(value.entry(key)!, inner);
  }
}
