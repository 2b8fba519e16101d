/** Functions on dictionaries, and those that take a list in the same way. */
import { UserError } from "../../../base/user_error.ts";
import { charactersOf } from "../../../base/values/bytes.ts";
import { type Data, toDict, toInteger, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Blob, List, Sequence } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { checkUnlocked } from "../run/locks.ts";
import { removeFrom, storeIn } from "../run/scopes.ts";
import { missingKey, positionIn } from "../run/subscripts.ts";
import { invalid, wrongType } from "./arguments.ts";

export function removeKey(dict: Dict, key: string): Value {
  const value = dict.get(key) ?? missingKey(key);
  removeFrom(dict, key, "remove() argument");
  return value;
}

/** One level deep, and without locks. */
export function copyOf(value: Value): Value {
  if (value instanceof List) return new List([...value.items]);
  if (value instanceof Blob) return new Blob([...value.items]);
  return value instanceof Dict ? Dict.of(value.entries()) : value;
}

function partOf({ name, definition, args, self }: Funcref, part: Value, otherwise?: Value): Data {
  if (part === "name") return name;
  if (part === "func") return new Funcref(name, definition);
  if (part === "args") return args;
  if (part === "dict") return self ?? otherwise;
  throw invalid(part);
}

function get([from, key, otherwise]: Arguments): Data {
  if (from instanceof Dict) return from.get(toText(key)) ?? otherwise;
  if (from instanceof Funcref) return partOf(from, key, otherwise);
  if (!(from instanceof Sequence)) throw wrongType("get", "List, Dictionary or Blob", from, 896);
  return from.items.at(toInteger(key)) ?? otherwise ?? (from instanceof Blob ? -1 : 0);
}

function extend([target, source, how]: Arguments): Value {
  if (target instanceof List && source instanceof List) {
    checkUnlocked(target, "extend() argument");
    const added = [...source.items];
    if (how === undefined) added.forEach((item) => target.push(item));
    else target.splice(positionIn(target, how, true), 0, added);
    return target;
  }
  if (!(target instanceof Dict && source instanceof Dict)) {
    throw new UserError("extend() needs two Lists or two Dictionaries", 712);
  }
  checkUnlocked(target, "extend() argument");
  if (how !== undefined && !["keep", "force", "error"].includes(toText(how))) throw invalid(how);
  for (const [key, value] of source.entries()) {
    const isThere = target.get(key) !== undefined;
    if (isThere && how === "error") throw new UserError(`Key already exists: ${key}`, 737);
    if (!isThere || how !== "keep") storeIn(target, key, value);
  }
  return target;
}

function items([value]: Arguments): Data {
  const listed = typeof value === "string"
    ? charactersOf(value)
    : value instanceof List && value.items;
  return listed ? listed.map((item, index) => [index, item]) : toDict(value).entries();
}

export const dictionaryFunctions: FunctionTable = {
  "extend(target, source, how?)": {
    help: "Add the items of one list or dictionary to another",
    compute: extend,
  },
  "extendnew(target, source, how?)": {
    help: "As extend(), into a copy",
    compute: ([target, ...others]) => extend([copyOf(target), ...others]),
  },
  "get(from, key, default?)": { help: "An item, or the default if there is none", compute: get },
  "has_key(dict, key)": {
    help: "Whether a dictionary has a key",
    compute: ([dict, key]) => toDict(dict).get(toText(key)) !== undefined,
  },
  "items(dict)": { help: "The pairs of key and value", compute: items },
  "keys(dict)": { help: "The keys of a dictionary", compute: ([dict]) => toDict(dict).keys() },
  "values(dict)": {
    help: "The values of a dictionary",
    compute: ([dict]) => toDict(dict).entries().map(([, value]) => value),
  },
};
