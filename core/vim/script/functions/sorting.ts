/** `sort()` and `uniq()`. */
import { compareText } from "../../../base/values/bytes.ts";
import { isInteger, toDict, toFloat, toInteger, toNumber } from "../../../base/values/convert.ts";
import { List } from "../../../base/values/list.ts";
import { Float, type Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { calling } from "../run/calls.ts";
import { checkUnlocked } from "../run/locks.ts";
import { show } from "../run/show.ts";
import type { Result } from "../run/step.ts";
import { invalid, listFor } from "./arguments.ts";

type Order = (a: Value, b: Value) => number;

/** Asks a script's function which of two comes first. */
type Asking = (a: Value, b: Value, next: (order: number) => Result) => Result;

/** Beside other types, a string counts as its opening quote alone. */
function byText(compare: (a: string, b: string) => number): Order {
  const text = (item: Value): string => typeof item === "string" ? "'" : show(item);
  return (a, b) =>
    typeof a === "string" && typeof b === "string" ? compare(a, b) : compare(text(a), text(b));
}

function byNumber(numberOf: (item: Value) => number | bigint): Order {
  return (a, b) => {
    const x = numberOf(a), y = numberOf(b);
    return x < y ? -1 : x > y ? 1 : 0;
  };
}

/** As in Vim, only for ASCII letters. */
function inLowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

const IGNORING_CASE = byText((a, b) => compareText(inLowerCase(a), inLowerCase(b)));

const ORDERS = new Map<Value, Order>([
  ["", byText(compareText)],
  [0, byText(compareText)],
  ["i", IGNORING_CASE],
  [1, IGNORING_CASE],
  ["l", byText((a, b) => a.localeCompare(b, "en"))],
  ["n", byNumber((item) => isInteger(item) || item instanceof Float ? toFloat(item) : 0)],
  ["N", byNumber(toNumber)],
  ["f", byNumber(toFloat)],
]);

function asking(how: Value, self: Value | undefined): Asking {
  if (isInteger(how)) throw invalid(how);
  const manner = self === undefined ? undefined : { self: toDict(self) };
  return (a, b, next) => calling(how, [a, b], (order) => next(toInteger(order)), manner);
}

/** A merge sort whose passes take turns between runs of `width`, and which may wait at any comparison. */
function mergeRuns(target: List, items: readonly Value[], width: number, ask: Asking): Result {
  if (width >= items.length) return target.replaceAll([...items]), target;
  const merged = new List();
  const merge = (start: number, left: number, right: number): Result => {
    for (; start < items.length; start += 2 * width, left = start, right = start + width) {
      const [at, i, j] = [start, left, right];
      const middle = Math.min(at + width, items.length),
        end = Math.min(middle + width, items.length);
      if (i < middle && j < end) {
        return ask(items[i], items[j], (order) => {
          merged.push(items[order > 0 ? j : i]);
          return order > 0 ? merge(at, i, j + 1) : merge(at, i + 1, j);
        });
      }
      while (left < middle) merged.push(items[left++]);
      while (right < end) merged.push(items[right++]);
    }
    return mergeRuns(target, [...merged.items], 2 * width, ask);
  };
  return merge(0, 0, width);
}

function sort([target, how = "", self]: Arguments): Result {
  const list = listFor("sort", target, 686), order = ORDERS.get(how);
  checkUnlocked(list, "sort() argument");
  if (!order) return mergeRuns(list, [...list.items], 1, asking(how, self));
  list.replaceAll(list.items.toSorted(order));
  return list;
}

function uniq([target, how = "", self]: Arguments): Result {
  const list = listFor("uniq", target, 686), order = ORDERS.get(how), items = [...list.items];
  checkUnlocked(list, "uniq() argument");
  if (order) {
    list.replaceAll(items.filter((item, at) => at === 0 || order(items[at - 1], item) !== 0));
    return list;
  }
  const ask = asking(how, self), kept = new List(items.slice(0, 1));
  const from = (at: number): Result => {
    if (at >= items.length) return list.replaceAll([...kept.items]), list;
    return ask(items[at - 1], items[at], (order) => {
      if (order !== 0) kept.push(items[at]);
      return from(at + 1);
    });
  };
  return from(1);
}

export const sortingFunctions: FunctionTable = {
  "sort(list, how?, dict?)": {
    help: "Sort a list, as text, as numbers or by a function",
    compute: sort,
  },
  "uniq(list, how?, dict?)": { help: "Remove each item that equals the one before", compute: uniq },
};
