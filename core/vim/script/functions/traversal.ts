/**
 * Functions that call another for each item. The call may wait, so each loop is a chain of steps, and
 * what it gathers is in the heap.
 */
import { UserError } from "../../../base/user_error.ts";
import { charactersOf } from "../../../base/values/bytes.ts";
import { isInteger, isTrue, toDict, toInteger } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Blob, List, Sequence } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { calling } from "../run/calls.ts";
import { checkEntry, checkItem, checkUnlocked } from "../run/locks.ts";
import { joined } from "../run/show.ts";
import type { Result } from "../run/step.ts";
import { applying, sequenceFor, wrongType } from "./arguments.ts";
import { copyOf } from "./dictionaries.ts";

/** Hands each item's result to `take`, with its index or key, and ends with `finish`. */
function visiting<Key extends Value>(
  keys: (position: number) => Key | undefined,
  itemAt: (key: Key) => Value | undefined,
  action: Value,
  take: (key: Key, item: Value, result: Value) => void,
  finish: () => Value,
): Result {
  const from = (position: number): Result => {
    for (;;) {
      const key = keys(position++), item = key === undefined ? key : itemAt(key);
      if (key === undefined) return finish();
      if (item === undefined) continue;
      return applying(action, key, item, (result) => (take(key, item, result), from(position)));
    }
  };
  return from(0);
}

function overItems(
  list: Sequence<Value>,
  action: Value,
  take: (index: number, item: Value, result: Value) => void,
  finish: () => Value,
): Result {
  const { length } = list.items,
    indices = (at: number): number | undefined => at < length ? at : undefined;
  return visiting(indices, (at) => list.items[at], action, take, finish);
}

function overEntries(
  dict: Dict,
  action: Value,
  take: (key: string, item: Value, result: Value) => void,
): Result {
  const keys = dict.keys();
  return visiting((at) => keys[at], (key) => dict.get(key), action, take, () => dict);
}

function listOf(name: string, value: Value): Sequence<Value> {
  if (typeof value === "string") return new List(charactersOf(value));
  if (value instanceof Sequence) return value;
  throw wrongType(name, "List, String, Dictionary or Blob", value, 1250);
}

function map([target, action]: Arguments): Result {
  if (target instanceof Dict) {
    return overEntries(target, action, (key, _, result) => {
      const entry = target.entry(key);
      if (entry) checkEntry(entry, "map() argument");
      target.set(key, result);
    });
  }
  const list = listOf("map", target), isText = typeof target === "string";
  return overItems(list, action, (index, _, result) => {
    checkItem(list, index);
    if (isText && typeof result !== "string") throw new UserError("String required", 928);
    if (list instanceof Blob && !isInteger(result)) {
      throw new UserError("Invalid operation for Blob", 978);
    }
    if (index < list.items.length) {
      list.set(index, list instanceof Blob ? toInteger(result) & 0xff : result);
    }
  }, () => isText ? joined(list.items as string[], "") : target);
}

function filter([target, action]: Arguments): Result {
  if (target instanceof Dict) {
    checkUnlocked(target, "filter() argument");
    return overEntries(target, action, (key, _, result) => isTrue(result) || target.delete(key));
  }
  const list = listOf("filter", target), kept = new List();
  checkUnlocked(list, "filter() argument");
  return overItems(list, action, (_, item, result) => isTrue(result) && kept.push(item), () => {
    list.replaceAll([...kept.items]);
    return typeof target === "string" ? kept.items.join("") : target;
  });
}

function reduce([source, callee, initial]: Arguments): Result {
  const items = [...listOf("reduce", source).items];
  if (initial === undefined && items.length === 0) {
    throw new UserError("reduce() of nothing needs an initial value", 998);
  }
  const from = (index: number, sum: Value): Result =>
    index < items.length
      ? calling(callee, [sum, items[index]], (sum) => from(index + 1, sum))
      : sum;
  return initial === undefined ? from(1, items[0]) : from(0, initial);
}

function indexOf([source, action, options]: Arguments): Result {
  const list = sequenceFor("indexof", source, 1226);
  const start = toInteger((options === undefined ? 0 : toDict(options).get("startidx")) ?? 0);
  const from = (index: number): Result =>
    action === "" || index < 0 || index >= list.items.length
      ? -1
      : applying(action, index, list.items[index], (found) =>
        isTrue(found) ? index : from(index + 1));
  return from(
    start < 0 ? Math.max(list instanceof Blob ? 0 : -1, start + list.items.length) : start,
  );
}

export const traversalFunctions: FunctionTable = {
  "filter(items, test)": { help: "Remove the items for which a test is false", compute: filter },
  "indexof(list, test, options?)": {
    help: "The first item for which a test is true, or -1",
    compute: indexOf,
  },
  "map(items, action)": {
    help: "Replace each item by what an expression or function gives",
    compute: map,
  },
  "mapnew(items, action)": {
    help: "As map(), into a copy",
    compute: ([items, action]) => map([copyOf(items), action]),
  },
  "reduce(items, function, initial?)": {
    help: "Combine all items into one value",
    compute: reduce,
  },
};
