/** What the tables of built-in functions share. */
import { UserError } from "../../../base/user_error.ts";
import { type Data, toInteger, toText, typeName } from "../../../base/values/convert.ts";
import { Blob, List, Sequence } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import type { Arguments, ScriptFunction } from "../../../engine/function.ts";
import { enterCode, sourceCode } from "../compile/statement.ts";
import { calling } from "../run/calls.ts";
import type { Bindings } from "../run/frame.ts";
import type { Machine } from "../run/machine.ts";
import { type Next, type Outcome, Step } from "../run/step.ts";

/** A function whose arguments are all strings. */
export function ofTexts(help: string, compute: (...texts: string[]) => Data): ScriptFunction {
  return { help, compute: (args) => compute(...args.map(toText)), onError: "" };
}

/** A function that needs the script that calls it. */
export function inScript(
  help: string,
  start: (machine: Machine, args: Arguments) => Outcome,
): ScriptFunction {
  const compute = (args: Arguments): Step =>
    new Step((machine) => {
      try {
        return start(machine, args);
      } catch (error) {
        return machine.tolerate(error), 0;
      }
    });
  return { help, compute };
}

export function invalid(argument: Value): UserError {
  return new UserError(`Invalid argument: ${toText(argument)}`, 475);
}

export function wrongType(name: string, wanted: string, value: Value, code: number): UserError {
  return new UserError(`${name}() needs a ${wanted}, not a ${typeName(value)}`, code);
}

export function listFor(name: string, value: Value, code: number = 1211): List {
  if (value instanceof List) return value;
  throw wrongType(name, "List", value, code);
}

export function sequenceFor(name: string, value: Value, code: number = 897): Sequence<Value> {
  if (value instanceof Sequence) return value;
  throw wrongType(name, "List or Blob", value, code);
}

/** A new list or blob, whichever `model` is. */
export function like(model: Sequence<Value>, items: Value[]): Value {
  return model instanceof Blob ? new Blob(items as number[]) : new List(items);
}

/** An argument that must be 0 or 1, if it is given. */
export function toFlag(value: Value = 0): boolean {
  const number = toInteger(value);
  if (number !== 0 && number !== 1) {
    throw new UserError(`Using a Number as a Bool: ${number}`, 1023);
  }
  return number === 1;
}

/** Evaluates an expression with the caller's variables, and `bindings` as `v:` variables. */
export function evaluating(source: string, bindings: Bindings | undefined, next?: Next): Step {
  return new Step((machine) => {
    const pending = enterCode(machine, "expression", sourceCode(source));
    machine.frame.bindings = bindings;
    return pending;
  }, next);
}

/** Applies what `map()` and its kin take: a function, or an expression in `v:key` and `v:val`. */
export function applying(action: Value, key: Value | undefined, val: Value, next: Next): Step {
  const bindings = { key, val };
  return action instanceof Funcref
    ? calling(action, key === undefined ? [val] : [key, val], next, { bindings })
    : evaluating(toText(action), bindings, next);
}
