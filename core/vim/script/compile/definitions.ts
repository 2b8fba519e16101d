/** Compiles the commands that define, list and remove functions. */
import { UserError } from "../../../base/user_error.ts";
import { toText } from "../../../base/values/convert.ts";
import { Funcref } from "../../../base/values/value.ts";
import { print } from "../../ex/output.ts";
import { definitionOf, fullName } from "../run/calls.ts";
import { type Frame, type Getter, innermost, UserFunction } from "../run/frame.ts";
import type { Machine } from "../run/machine.ts";
import { findMatch, patternFor } from "../run/patterns.ts";
import { readVariable, removeFrom, storeIn, variableNamed } from "../run/scopes.ts";
import type { Simple, Target } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { compileName } from "./expression.ts";
import { compilePlace, type Place } from "./places.ts";

type Slot = Extract<Place, { key: string }>;

/** Where the function with that name is kept. Only one in a dictionary has no `name`. */
function compileSlot(emitter: Emitter, target: Target, followsVariable: boolean): Getter<Slot> {
  if (target.kind !== "name") {
    const get = compilePlace(emitter, target);
    return (frame, machine) => {
      const place = get(frame, machine);
      if ("list" in place) throw new UserError("Funcref required", 718);
      return place;
    };
  }
  const [get] = compileName(emitter, target);
  return (frame, machine) => {
    const typed = toText(get(frame, machine));
    const held = followsVariable && readVariable(machine, variableNamed(typed));
    const name = held instanceof Funcref ? held.name : fullName(frame, typed);
    return { dict: machine.runtime.functions, key: name, name };
  };
}

function definitionIn(machine: Machine, { dict, key }: Slot): UserFunction | undefined {
  const value = dict.get(key);
  if (value !== undefined && !(value instanceof Funcref)) {
    throw new UserError("Funcref required", 718);
  }
  return value && definitionOf(machine, value);
}

function isRunning(frame: Frame, callee: UserFunction): boolean {
  return innermost(frame, ({ call }) => call?.callee === callee || undefined) === true;
}

function checkName(name: string): void {
  if (name.includes(":")) throw new UserError(`Function name cannot contain a colon: ${name}`, 884);
  if (/^(?:[A-Z]|<SNR>)|#/.test(name)) return;
  throw new UserError(`Function name must start with a capital or "s:": ${name}`, 128);
}

export function compileDefinition(
  emitter: Emitter,
  { name: target, bang, syntax }: Simple & { kind: "function" },
  code: UserFunction["code"],
): void {
  const get = compileSlot(emitter, target, false), isClosure = syntax.flags.includes("closure");
  emitter.emit((frame, machine) => {
    const slot = get(frame, machine), old = definitionIn(machine, slot), { script, call } = frame;
    if (slot.name !== undefined) checkName(slot.name);
    if (isClosure && !call) throw new UserError("A closure must be defined in a function", 932);
    // A script that is read again may replace its own functions.
    const isReread = old?.script?.reading !== script?.reading && old?.script?.id === script?.id;
    if (old && !bang && !isReread) {
      const message = `Function ${slot.key} already exists, add ! to replace it`;
      throw new UserError(message, slot.name ? 122 : 717);
    }
    if (old && slot.name && isRunning(frame, old)) {
      throw new UserError(`Cannot redefine function ${slot.name}: it is in use`, 127);
    }
    const name = slot.name ?? String(++machine.runtime.unnamed);
    const own = slot.name ? syntax : { ...syntax, flags: [...syntax.flags, "dict"] };
    const defined = new UserFunction(name, own, code, script, isClosure ? call : undefined);
    storeIn(slot.dict, slot.key, new Funcref(name, defined));
  });
}

export function compileDeletion(emitter: Emitter, target: Target, bang: boolean): void {
  const get = compileSlot(emitter, target, true);
  emitter.emit((frame, machine) => {
    const slot = get(frame, machine), old = definitionIn(machine, slot);
    if (!old && !bang) throw new UserError(`Unknown function: ${slot.key}`, 117);
    if (old && isRunning(frame, old)) {
      throw new UserError(`Cannot delete function ${old.name}: it is in use`, 131);
    }
    removeFrom(slot.dict, slot.key);
  });
}

function heading({ name, syntax: { signature, flags } }: UserFunction): string {
  const shown = ["abort", "range", "dict", "closure"].filter((flag) => flags.includes(flag));
  return [`function ${name}(${signature})`, ...shown].join(" ");
}

function expandTabs(text: string): string {
  return text.split("\t").reduce((left, right) => left + " ".repeat(8 - left.length % 8) + right);
}

function listing(defined: UserFunction): string {
  const { body, line } = defined.syntax;
  const lines = body.map(({ number, text }, index) =>
    String(Math.max(index + 1, number - line)).padEnd(3) + expandTabs(text)
  );
  return [`   ${heading(defined)}`, ...lines, "   endfunction"].join("\n");
}

export function compileListing(
  emitter: Emitter,
  { name, pattern = "" }: Simple & { kind: "functions" },
): void {
  const get = name && compileSlot(emitter, name, true);
  emitter.emit((frame, machine) => {
    const { state, runtime: { functions } } = machine, slot = get?.(frame, machine);
    const one = slot && definitionIn(machine, slot);
    if (slot && !one) throw new UserError(`Undefined function: ${slot.key}`, 123);
    const lines = one ? [listing(one)] : functions.keys()
      .filter((key) => !/^(?:\d|<lambda>)/.test(key))
      .filter((key) => findMatch(state, patternFor(state, pattern), key))
      .map((key) => heading(definitionIn(machine, { dict: functions, key })!));
    if (lines.length > 0) machine.change((state) => print(state, lines.join("\n")));
  });
}
