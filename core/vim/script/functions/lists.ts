/** Functions on lists and blobs, some of which also take dictionaries and strings. */
import { UserError } from "../../../base/user_error.ts";
import { byteLength, charactersOf, checkLength, mended } from "../../../base/values/bytes.ts";
import { isInteger, isTrue, toInteger, toNumber, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Blob, checkItemCount, List, Sequence } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable, ScriptFunction } from "../../../engine/function.ts";
import { areEqual, folded, isEmpty } from "../run/comparison.ts";
import { checkUnlocked } from "../run/locks.ts";
import { joined, unquoted } from "../run/show.ts";
import { positionIn, toByte } from "../run/subscripts.ts";
import { like, listFor, sequenceFor, wrongType } from "./arguments.ts";
import { removeKey } from "./dictionaries.ts";

function changeable(name: string, value: Value, code?: number): Sequence<Value> {
  const list = sequenceFor(name, value, code);
  checkUnlocked(list, `${name}() argument`);
  return list;
}

function add([target, item]: Arguments): Value {
  changeable("add", target).push(target instanceof Blob ? toInteger(item) & 0xff : item);
  return target;
}

function insert([target, item, index = 0]: Arguments): Value {
  const list = changeable("insert", target, 899);
  list.splice(positionIn(list, index, true), 0, [target instanceof Blob ? toByte(item) : item]);
  return target;
}

function remove([target, first, last]: Arguments): Value {
  if (target instanceof Dict) {
    if (last !== undefined) throw new UserError("Too many arguments for function: remove", 118);
    return removeKey(target, toText(first));
  }
  const list = changeable("remove", target, 896), from = positionIn(list, first);
  if (last === undefined) return list.splice(from, 1)[0];
  const to = positionIn(list, last);
  if (to < from) throw new UserError("Invalid range", 16);
  return like(list, list.splice(from, to - from + 1));
}

function range(args: Arguments): Value {
  const numbers = args.map(toInteger);
  const [first, last, step = 1] = args.length === 1 ? [0, numbers[0] - 1] : numbers;
  if (step === 0) throw new UserError("range() needs a stride other than zero", 726);
  if ((last - first) * Math.sign(step) < -1) {
    throw new UserError("range() starts past its end", 727);
  }
  const length = Math.floor((last - first) / step) + 1, items: Value[] = [];
  checkItemCount(length);
  for (let index = 0; index < length; index++) items.push(first + index * step);
  return new List(items);
}

function repeat([value, count]: Arguments): Value {
  const times = Math.max(0, toInteger(count));
  if (!(value instanceof Sequence)) {
    checkLength(toText(value).length * times);
    return mended(toText(value).repeat(times));
  }
  const { items } = value, length = items.length * times;
  checkItemCount(length);
  return like(value, Array.from({ length }, (_, index) => items[index % items.length]));
}

function count([within, sought, ignoresCase, start]: Arguments): number {
  const ignoreCase = isTrue(ignoresCase);
  if (typeof within === "string") {
    const [text, part] = [within, toText(sought)].map((each) => ignoreCase ? folded(each) : each);
    let found = 0;
    for (let at = 0; part !== "" && (at = text.indexOf(part, at)) >= 0; at += part.length) found++;
    return found;
  }
  if (within instanceof Dict && start !== undefined) throw new UserError("Invalid argument", 474);
  const items = within instanceof List && start !== undefined
    ? within.items.slice(positionIn(within, start))
    : itemsOf("count", within);
  return items.filter((item) => areEqual(item, sought, ignoreCase)).length;
}

function itemsOf(name: string, value: Value): readonly Value[] {
  if (value instanceof List) return value.items;
  if (value instanceof Dict) return value.unorderedKeys().map((key) => value.get(key)!);
  throw wrongType(name, "List or Dictionary", value, 712);
}

function index([within, sought, start = 0, ignoresCase]: Arguments): number {
  const { items } = sequenceFor("index", within), ignoreCase = isTrue(ignoresCase);
  const given = toInteger(start), from = given < 0 ? given + items.length : given;
  if (from < 0 && within instanceof List) return -1;
  return items.findIndex((item, at) => at >= from && areEqual(item, sought, ignoreCase));
}

function extreme(name: "max" | "min", help: string): ScriptFunction {
  const compute = ([value]: Arguments): Value => {
    const numbers = itemsOf(name, value).map(toNumber);
    return numbers.reduce((a, b) => (name === "max" ? b > a : b < a) ? b : a, numbers[0] ?? 0);
  };
  return { help, compute };
}

function flattened(name: string, [list, levels = Infinity]: Arguments): Value[] {
  const depth = toInteger(levels), flat: Value[] = [];
  if (depth < 0) throw new UserError("maxdepth must be non-negative number", 900);
  const visit = ({ items }: List, depth: number): void => {
    for (const item of items) {
      if (item instanceof List && depth > 0) visit(item, depth - 1);
      else checkItemCount(flat.push(item));
    }
  };
  visit(listFor(name, list, 686), depth);
  return flat;
}

function flatten(args: Arguments): Value {
  const items = flattened("flatten", args);
  changeable("flatten", args[0]).replaceAll(items);
  return args[0];
}

function reverse([target]: Arguments): Value {
  if (typeof target === "string") return charactersOf(target).reverse().join("");
  const list = changeable("reverse", target, 899);
  list.replaceAll(list.items.toReversed());
  return target;
}

function slice([value, start, end]: Arguments): Value {
  const bounds = [toInteger(start), end === undefined ? end : toInteger(end)];
  if (value instanceof Sequence) return like(value, value.items.slice(...bounds));
  return charactersOf(toText(value)).slice(...bounds).join("");
}

function length([value]: Arguments): number {
  if (typeof value === "string") return byteLength(value);
  if (value instanceof Sequence) return value.items.length;
  if (value instanceof Dict) return value.size;
  if (isInteger(value)) return String(value).length;
  throw wrongType("len", "String, Number, List, Dictionary or Blob", value, 701);
}

function blobToList([blob]: Arguments): Value {
  if (blob instanceof Blob) return new List([...blob.items]);
  throw wrongType("blob2list", "Blob", blob, 1238);
}

export const listFunctions: FunctionTable = {
  "add(list, item)": { help: "Append an item to a list or blob", compute: add },
  "blob2list(blob)": { help: "The bytes of a blob, as a list", compute: blobToList },
  "count(within, item, ignorecase?, start?)": {
    help: "How often an item is in a list or dictionary, or a text in a string",
    compute: count,
  },
  "empty(value)": {
    help: "Whether it is zero or has no items",
    compute: ([value]) => isEmpty(value),
  },
  "flatten(list, depth?)": {
    help: "Put the items of inner lists in their place",
    compute: flatten,
  },
  "flattennew(list, depth?)": {
    help: "As flatten(), into a new list",
    compute: (args) => new List(flattened("flattennew", args)),
  },
  "index(list, item, start?, ignorecase?)": {
    help: "Where an item first is, or -1",
    compute: index,
  },
  "insert(list, item, index?)": { help: "Put an item before another, or first", compute: insert },
  "join(list, separator?)": {
    help: "The items as one string",
    compute: ([list, separator = " "]) =>
      joined(listFor("join", list).items.map(unquoted), toText(separator)),
  },
  "len(value)": { help: "The number of items, or of bytes", compute: length },
  "list2blob(list)": {
    help: "A blob of these bytes",
    compute: ([list]) => new Blob(listFor("list2blob", list).items.map(toByte)),
  },
  "max(items)": extreme("max", "The largest number in a list or dictionary"),
  "min(items)": extreme("min", "The smallest number in a list or dictionary"),
  "range(first, last?, stride?)": {
    help: "A list of numbers; with one argument, from 0",
    compute: range,
  },
  "remove(from, index, last?)": { help: "Take items or a key out, and give them", compute: remove },
  "repeat(value, count)": { help: "A string, list or blob, that many times over", compute: repeat },
  "reverse(list)": { help: "Turn the order of the items round", compute: reverse },
  "slice(value, start, end?)": {
    help: "Items or characters, without the one at the end",
    compute: slice,
  },
};
