/** Compares values (`:help expr4`). */
import { changeCase } from "../../../base/pattern/replacement.ts";
import { UserError } from "../../../base/user_error.ts";
import { compareText } from "../../../base/values/bytes.ts";
import { isInteger, toFloat, toNumber, toText, typeName } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Blob, List, Sequence } from "../../../base/values/list.ts";
import { Float, Funcref, NULL, Special, type Value } from "../../../base/values/value.ts";
import type { State } from "../../../engine/state.ts";
import type { Comparison } from "../syntax/tree.ts";
import { findMatch, patternFor } from "./patterns.ts";

export function folded(text: string): string {
  return changeCase(text, false);
}

/** Pairs of containers that are being compared. Meeting one again tells nothing new. */
type Assumed = Map<Value, Value>;

/** Whether the two have one type and equal contents, as items of lists must. */
export function areEqual(a: Value, b: Value, ignoreCase = false, assumed?: Assumed): boolean {
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object") {
    return ignoreCase && typeof a === "string" && typeof b === "string" && folded(a) === folded(b);
  }
  if (a instanceof Special || a.constructor !== b.constructor) return false;
  if (assumed?.get(a) === b) return true;
  const inner = (assumed ?? new Map()).set(a, b);
  const same = (x: Value | undefined, y: Value | undefined): boolean =>
    x === undefined || y === undefined ? x === y : areEqual(x, y, ignoreCase, inner);
  const allSame = (x: readonly Value[], y: readonly Value[]): boolean =>
    x.length === y.length && x.every((item, index) => same(item, y[index]));
  if (a instanceof Sequence) return allSame(a.items, (b as List | Blob).items);
  if (a instanceof Dict) {
    const other = b as Dict;
    return a.size === other.size &&
      a.unorderedKeys().every((key) => same(a.get(key), other.get(key)));
  }
  const { name, args, self } = b as Funcref;
  return a.name === name && allSame(a.args, args) && same(a.self, self);
}

export function isEmpty(value: Value): boolean {
  if (typeof value !== "object") return value === 0 || value === "";
  if (value instanceof Sequence) return value.items.length === 0;
  if (value instanceof Dict) return value.size === 0;
  if (value instanceof Funcref) return false;
  return (value instanceof Float ? value.value : value.number) === 0;
}

function isPlain({ args, self, definition }: Funcref): boolean {
  return args.length === 0 && !self && !/^[^\d]/.test(definition?.name ?? "");
}

function areSame(a: Value, b: Value, ignoreCase: boolean): boolean {
  if (a instanceof Funcref && b instanceof Funcref) {
    return a === b || (isPlain(a) && isPlain(b) && a.name === b.name);
  }
  return a instanceof Sequence || a instanceof Dict ? a === b : areEqual(a, b, ignoreCase);
}

/** The errors for comparing one with another type, and for asking which is larger. */
const CONTAINERS: Readonly<Record<string, readonly [number, number]>> = {
  Blob: [977, 978],
  List: [691, 692],
  Dictionary: [735, 736],
  Funcref: [0, 694],
};

function compareContainers(operator: Comparison, a: Value, b: Value, ignoreCase: boolean): boolean {
  const types = [typeName(a), typeName(b)] as string[];
  const type = Object.keys(CONTAINERS).find((type) => types.includes(type))!;
  const [mixed, ordered] = CONTAINERS[type];
  if (mixed && types[0] !== types[1] && a !== NULL && b !== NULL) {
    throw new UserError(`Can only compare ${type} with ${type}`, mixed);
  }
  if (operator !== "==" && operator !== "!=") {
    throw new UserError(`Invalid operation for ${type}`, ordered);
  }
  return areEqual(a, b, ignoreCase) === (operator === "==");
}

function isContainer(value: Value): boolean {
  return typeof value === "object" && !(value instanceof Float || value instanceof Special);
}

function holds(operator: Comparison, a: number | bigint, b: number | bigint): boolean {
  switch (operator) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    default:
      return a >= b;
  }
}

export type Comparer = (a: Value, b: Value, state: State) => boolean;

/** Without `ignoresCase`, 'ignorecase' decides. */
export function comparer(operator: Comparison, ignoresCase: boolean | undefined): Comparer {
  if (operator === "is" || operator === "isnot") {
    return (a, b, { options }) =>
      areSame(a, b, ignoresCase ?? options.ignorecase) === (operator === "is");
  }
  const matches = operator === "=~" || operator === "!~";
  return (a, b, state) => {
    if (!matches && typeof a === "number" && typeof b === "number") return holds(operator, a, b);
    const ignoreCase = ignoresCase ?? state.options.ignorecase;
    if (isContainer(a) || isContainer(b)) return compareContainers(operator, a, b, ignoreCase);
    if (matches) {
      const match = findMatch(state, patternFor(state, toText(b), ignoreCase), toText(a));
      return (match !== undefined) === (operator === "=~");
    }
    if (a instanceof Float || b instanceof Float) {
      return holds(operator, toFloat(a === NULL ? 0 : a), toFloat(b === NULL ? 0 : b));
    }
    if (isInteger(a) || isInteger(b)) return holds(operator, toNumber(a), toNumber(b));
    const [x, y] = [toText(a), toText(b)];
    return holds(operator, ignoreCase ? compareText(folded(x), folded(y)) : compareText(x, y), 0);
  };
}
