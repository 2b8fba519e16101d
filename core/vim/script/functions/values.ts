/** Functions on values of any type, on functions, and those that run more script. */
import { UserError } from "../../../base/user_error.ts";
import {
  MAX_NESTING,
  toDict,
  toText,
  type TypeName,
  typeName,
} from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { checkItemCount, List } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { calling, definitionOf, fullName } from "../run/calls.ts";
import type { Machine } from "../run/machine.ts";
import { readVariable, variableNamed } from "../run/scopes.ts";
import { show } from "../run/show.ts";
import { INTERRUPTED } from "../run/unwind.ts";
import { evaluating, inScript, invalid, listFor, toFlag } from "./arguments.ts";
import { copyOf } from "./dictionaries.ts";

/** What `type()` gives. */
export const TYPE_NUMBERS: Readonly<Record<TypeName, number>> = {
  Number: 0,
  String: 1,
  Funcref: 2,
  List: 3,
  Dictionary: 4,
  Float: 5,
  Boolean: 6,
  Special: 7,
  Job: 8,
  Channel: 9,
  Blob: 10,
};

function describeType(value: Value, open: Set<Value>): string {
  const name = typeName(value);
  if (!(value instanceof List || value instanceof Dict)) {
    return name === "Funcref"
      ? "func(...): unknown"
      : name === "Boolean"
      ? "bool"
      : name.toLowerCase();
  }
  const kind = value instanceof List ? "list" : "dict";
  if (open.has(value)) return `${kind}<any>`;
  const items = value instanceof List ? value.items : value.entries().map(([, item]) => item);
  const types = [...new Set(items.map((item) => describeType(item, open.add(value))))];
  open.delete(value);
  return `${kind}<${types.length > 1 ? "any" : types[0] ?? "unknown"}>`;
}

/** A container that is met twice is copied once, unless each is to have `ownCopies`. */
function deepCopy(whole: Value, ownCopies: boolean): Value {
  const copies = new Map<Value, Value>();
  let made = 0;
  const visit = (value: Value, depth: number): Value => {
    if (depth >= MAX_NESTING) {
      throw new UserError("Variable nested too deep for making a copy", 698);
    }
    if (!(value instanceof List || value instanceof Dict)) return copyOf(value);
    if (copies.has(value)) return copies.get(value)!;
    const copy = value instanceof List ? new List() : new Dict();
    // A few lists that share their items can stand for more than any memory holds.
    if (ownCopies) {
      checkItemCount(
        made += COST_OF_CONTAINER + (value instanceof List ? value.items.length : value.size),
      );
    } else copies.set(value, copy);
    if (value instanceof List) {
      (copy as List).replaceAll(value.items.map((item) => visit(item, depth + 1)));
    } else {for (const [key, item] of value.entries()) {
        (copy as Dict).set(key, visit(item, depth + 1));
      }}
    return copy;
  };
  return visit(whole, 0);
}

/** In items of a list. */
const COST_OF_CONTAINER = 16;

/** A function by name, which may be that of a variable that holds one. */
function named(machine: Machine, value: Value): Funcref {
  if (value instanceof Funcref) return value;
  const typed = toText(value).trim();
  if (!/^(?:<\w+>|\x80<SNR>|[a-zA-Z_])[\w:#]*$/.test(typed)) throw invalid(value);
  const held = readVariable(machine, variableNamed(typed));
  return held instanceof Funcref ? held : new Funcref(fullName(machine.frame, typed));
}

/** With `pins`, it keeps the function's present definition even if the name gets another. */
function reference(machine: Machine, [target, ...bound]: Arguments, pins: boolean): Funcref {
  const base = named(machine, target), { name } = base, defined = definitionOf(machine, base);
  const isKnown = defined ||
    (!pins && (name.includes("#") || machine.state.registry.functions.has(name)));
  if (!isKnown) throw new UserError(`Unknown function: ${name}`, 700);
  const [args, self] = bound.length === 1 && bound[0] instanceof Dict
    ? [undefined, bound[0]]
    : bound;
  if (args !== undefined && !(args instanceof List)) {
    throw new UserError("The second argument of function() must be a List or a Dictionary", 923);
  }
  if (self !== undefined && !(self instanceof Dict)) {
    throw new UserError("Expected a Dictionary", 922);
  }
  return new Funcref(
    name,
    pins ? defined : base.definition,
    [...base.args, ...args?.items ?? []],
    self ?? base.self,
    !self && base.isLooselyBound,
  );
}

export const valueFunctions: FunctionTable = {
  "call(function, arguments, dict?)": inScript(
    "Call a function with the items of a list",
    (machine, [callee, args, self]) => {
      const { items } = listFor("call", args),
        manner = self === undefined ? self : { self: toDict(self) };
      if (callee === "") return 0;
      return calling(
        typeof callee === "string" && /^\d/.test(callee) ? callee : named(machine, callee),
        [...items],
        undefined,
        manner,
      );
    },
  ),
  "copy(value)": { help: "A copy whose items are shared", compute: ([value]) => copyOf(value) },
  "deepcopy(value, noref?)": {
    help: "A copy of a value and of all in it",
    compute: ([value, isSeparate]) => deepCopy(value, toFlag(isSeparate)),
  },
  "eval(text)": {
    help: "The value of an expression",
    compute: ([text]) => evaluating(toText(text), undefined),
  },
  "funcref(name, arguments?, dict?)": inScript(
    "As function(), for the function as it is defined now",
    (machine, args) => reference(machine, args, true),
  ),
  "function(name, arguments?, dict?)": inScript(
    "A reference to a function, with arguments or a dictionary bound to it",
    (machine, args) => reference(machine, args, false),
  ),
  "garbagecollect(atexit?)": {
    help: "Accepted: unused values are freed in any case",
    compute: () => 0,
  },
  "interrupt()": inScript("Stop the script with the exception Vim:Interrupt", () => {
    throw INTERRUPTED;
  }),
  "typename(value)": {
    help: "A value's type, such as list<string>",
    compute: ([value]) => describeType(value, new Set()),
  },
  "string(value)": { help: "A value as it would be written", compute: ([value]) => show(value) },
  "type(value)": {
    help: "The number of a value's type",
    compute: ([value]) => TYPE_NUMBERS[typeName(value)],
  },
};
