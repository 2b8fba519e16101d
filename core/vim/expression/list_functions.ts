/** Functions on lists. Each returns a new list, since there are no variables to change. */

import { UserError } from "../../base/user_error.ts";
import type { Builtin, Builtins, Call } from "./environment.ts";
import { order, sameValue } from "./operators.ts";
import {
  byteLength,
  checkSize,
  fromBoolean,
  isList,
  isTrue,
  joinValues,
  show,
  toFloat,
  toInteger,
  toList,
  toNumber,
  toText,
  type Value,
} from "./value.ts";

function ofList(
  min: number,
  max: number,
  run: (list: readonly Value[], ...rest: Value[]) => Value,
): Builtin {
  return [min, max, ({ args }) => run(toList(args[0]), ...args.slice(1))];
}

function range({ args }: Call): Value {
  const numbers = args.map(toInteger);
  const [first, last, step = 1] = args.length === 1 ? [0, numbers[0] - 1] : numbers;
  if (step === 0) throw new UserError("range() needs a stride other than zero");
  if ((last - first) * Math.sign(step) < -1) throw new UserError("range() starts past its end");
  const length = Math.floor((last - first) / step) + 1;
  checkSize(length, "list");
  return Array.from({ length }, (_, i) => BigInt(first + i * step));
}

function repeat({ args: [value, count] }: Call): Value {
  const times = Math.max(0, toInteger(count));
  if (!isList(value)) {
    checkSize(toText(value).length * times, "string");
    return toText(value).repeat(times);
  }
  checkSize(value.length * times, "list");
  return Array.from({ length: value.length * times }, (_, i) => value[i % value.length]);
}

/** What the expression in the second argument gives for each item of the first. */
function mapped({ args, environment, compile }: Call): Value[] {
  const expression = compile(toText(args[1]));
  return toList(args[0]).map((val, i) =>
    expression({ ...environment, item: { key: BigInt(i), val } })
  );
}

function sort(list: readonly Value[], how: Value = ""): Value {
  const mode = toText(how);
  const key = (item: Value): Value => {
    if (mode === "n" || mode === "f") return typeof item === "string" ? 0 : toFloat(item);
    if (mode === "N") return toNumber(item);
    // Strings come before all that is written without quotes.
    return typeof item === "string" ? `'${item}` : show(item);
  };
  return list.toSorted((a, b) => order(key(a), key(b), mode === "i" || mode === "1"));
}

function extreme(sign: number): Builtin {
  return ofList(
    1,
    1,
    (list) =>
      list.map(toNumber).reduce(
        (a, b) => order(b, a, false) === sign ? b : a,
        toNumber(list[0] ?? 0n),
      ),
  );
}

function count({ args: [within, sought] }: Call): Value {
  if (isList(within)) return BigInt(within.filter((item) => sameValue(item, sought)).length);
  return sought === "" ? 0n : BigInt(toText(within).split(toText(sought)).length - 1);
}

export const listFunctions: Builtins = {
  add: ofList(2, 2, (list, item) => [...list, item]),
  count: [2, 2, count],
  empty: [1, 1, ({ args: [value] }) => fromBoolean(isList(value) ? value.length === 0 : !value)],
  filter: [2, 2, (call) => {
    const verdicts = mapped(call);
    return toList(call.args[0]).filter((_, i) => isTrue(verdicts[i]));
  }],
  get: ofList(2, 3, (list, index, otherwise = 0n) => list.at(toInteger(index)) ?? otherwise),
  index: ofList(2, 2, (list, sought) => BigInt(list.findIndex((item) => sameValue(item, sought)))),
  join: ofList(1, 2, (list, separator = " ") => joinValues(list, toText(separator))),
  len: [
    1,
    1,
    ({ args: [value] }) => BigInt(isList(value) ? value.length : byteLength(toText(value))),
  ],
  map: [2, 2, mapped],
  max: extreme(1),
  min: extreme(-1),
  range: [1, 3, range],
  repeat: [2, 2, repeat],
  reverse: ofList(1, 1, (list) => list.toReversed()),
  sort: ofList(1, 2, sort),
  uniq: ofList(1, 1, (list) => list.filter((item, i) => i === 0 || !sameValue(item, list[i - 1]))),
};
