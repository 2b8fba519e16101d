/** Finds functions and calls them. */
import { UserError } from "../../../base/user_error.ts";
import { toText } from "../../../base/values/convert.ts";
import type { Dict } from "../../../base/values/dict.ts";
import { Sequence } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import { fire, isHeard } from "../../../engine/fire.ts";
import type { NamedFunction, ScriptFunction } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { sequence } from "../../../engine/tasks.ts";
import { type Bindings, Call, Frame, type LineRange, type UserFunction } from "./frame.ts";
import type { Machine } from "./machine.ts";
import { COUNTS_LINES, READS } from "./needs.ts";
import type { Access } from "./runtime.ts";
import { type Next, type Outcome, PENDING, Step, waiting } from "./step.ts";
import { permit } from "../../../engine/confinement.ts";

export const DEFAULT_CALL_DEPTH = 100;

/** The name under which a function is kept: `s:` and `<SID>` become `<SNR>` and the script's number. */
export function fullName(frame: Frame | undefined, name: string): string {
  if (name[0] !== "<" && name[1] !== ":") return name.replace("\x80<SNR>", "<SNR>");
  const [prefix] = /^(?:s:|<SID>|g:|)/i.exec(name)!;
  if (prefix === "" || prefix === "g:") return name.slice(prefix.length);
  if (!frame?.script) throw new UserError(`Using <SID> not in a script context: ${name}`, 81);
  return `<SNR>${frame.script.id}_${name.slice(prefix.length)}`;
}

export function definitionOf(
  { runtime }: Pick<Access, "runtime">,
  { definition, name }: Funcref,
): UserFunction | undefined {
  const found = definition ?? (runtime.functions.get(name) as Funcref | undefined)?.definition;
  return found as UserFunction | undefined;
}

/** A name by which the function can be called from now on, as an option needs one. */
export function lastingName({ runtime }: Access, funcref: Funcref): string {
  const isBound = funcref.args.length > 0 || funcref.self !== undefined;
  const name = isBound ? `<lambda>${++runtime.touch().unnamed}` : funcref.name;
  if (/^(?:<lambda>|\d)/.test(name)) runtime.functions.set(name, funcref);
  return name;
}

/** A function given as a Funcref or by name. */
export function toFuncref({ frame }: Pick<Access, "frame">, value: Value): Funcref {
  return value instanceof Funcref ? value : new Funcref(fullName(frame, toText(value)));
}

/** Reads the script that a name with a `#` comes from (`:help autoload`). */
export function autoload(state: State, name: string): State {
  const path = /^([\w#]+)#/.exec(name)?.[1].replaceAll("#", "/");
  return path ? state.registry.ex.run(state, `runtime autoload/${path}.vim`) : state;
}

/** What a call may come with beside its arguments. */
export interface Manner {
  readonly self?: Dict;
  readonly range?: LineRange;
  readonly bindings?: Bindings;
  /** The first argument stood before a `->`. */
  readonly isMethod?: boolean;
  /** Arguments beyond those that the function takes are left out. */
  readonly dropsUnwanted?: boolean;
}

export function calling(callee: Value, args: readonly Value[], next?: Next, manner?: Manner): Step {
  return new Step((machine) => invoke(machine, toFuncref(machine, callee), args, manner), next);
}

export function invoke(
  machine: Machine,
  callee: Funcref,
  args: readonly Value[],
  manner?: Manner,
): Outcome {
  if (callee.args.length > 0) {
    args = manner?.isMethod
      ? [args[0], ...callee.args, ...args.slice(1)]
      : [...callee.args, ...args];
  }
  if (callee.self && !(callee.isLooselyBound && manner?.self)) {
    manner = { ...manner, self: callee.self };
  }
  return callee.definition
    ? callDefined(machine, callee.definition as UserFunction, args, manner)
    : callNamed(machine, callee.name, args, manner);
}

/** `name` is a `fullName`. */
export function callNamed(
  machine: Machine,
  name: string,
  args: readonly Value[],
  manner?: Manner,
): Outcome {
  const builtIn = machine.state.registry.functions.get(name);
  if (builtIn) return callBuiltIn(machine, builtIn, args, manner);
  const defined = machine.runtime.functions.get(name);
  if (defined) return invoke(machine, defined as Funcref, args, manner);
  const unknown = (): never => {
    throw new UserError(`Unknown function: ${name}`, 117);
  };
  if (!name.includes("#") && !isHeard(machine.state, "FuncUndefined")) unknown();
  const { functions } = machine.runtime;
  const load = (state: State): State =>
    sequence(
      state,
      (state) => fire(state, "FuncUndefined", { match: name }),
      (state) => functions.get(name) ? state : autoload(state, name),
    );
  return waiting(load, () => calling(functions.get(name) ?? unknown(), args, undefined, manner));
}

function checkCount(name: string, count: number, least: number, most: number): void {
  if (count > most) throw new UserError(`Too many arguments for function: ${name}`, 118);
  if (count < least) throw new UserError(`Not enough arguments for function: ${name}`, 119);
}

/** About how many instructions it costs to go through a value. */
function weightOf(value: unknown): number {
  if (typeof value === "string") return value.length >> 6;
  if (typeof value !== "object") return 0;
  return Array.isArray(value)
    ? value.length
    : value instanceof Sequence
    ? value.items.length >> 8
    : 0;
}

export function callBuiltIn(
  machine: Machine,
  { name, least, most, entry, compute }: NamedFunction,
  args: readonly Value[],
  manner?: Manner,
): Outcome {
  checkCount(name, args.length, least, most);
  if (manner?.isMethod && entry.base) args = args.slice(1).toSpliced(entry.base, 0, args[0]);
  try {
    const result = compute ? compute(args, machine.state) : reachEditor(machine, name, entry, args);
    machine.fuel -= weightOf(args[0]) + weightOf(result);
    if (result !== PENDING && !machine.frame.isTouched) machine.adopt(machine.state);
    return result;
  } catch (error) {
    machine.adopt(machine.state);
    machine.tolerate(error);
    return entry.onError;
  }
}

function reachEditor(
  machine: Machine,
  name: string,
  entry: ScriptFunction,
  args: readonly Value[],
): Outcome {
  if ("run" in entry) permit(machine.state, { kind: "function", name });
  if ("run" in entry) return machine.wait((state) => entry.run(state, args), entry.onError ?? 0);
  if (!("read" in entry)) return entry.compute(args, machine.state);
  machine.need(entry.countsLines ? COUNTS_LINES : READS);
  return entry.read(machine.state, args);
}

function callDefined(
  machine: Machine,
  callee: UserFunction,
  args: readonly Value[],
  manner: Manner | undefined,
): Outcome {
  const { name, syntax: { parameters, defaults, takesMore }, needsSelf } = callee;
  const { state, frame } = machine, count = parameters.length;
  if (manner?.dropsUnwanted && !takesMore) args = args.slice(0, count);
  checkCount(name, args.length, count - defaults.length, takesMore ? Infinity : count);
  if (needsSelf && !manner?.self) {
    throw new UserError(`Calling dict function without Dictionary: ${name}`, 725);
  }
  const { maxfuncdepth = DEFAULT_CALL_DEPTH } = state.options as { maxfuncdepth?: number };
  if (frame.depth >= maxfuncdepth) {
    throw new UserError("Function call depth is higher than 'maxfuncdepth'", 132);
  }
  const self = needsSelf ? manner?.self : undefined;
  const call = new Call(
    callee,
    args,
    self,
    manner?.range ?? state.buffer.text,
    state.window.cursor,
  );
  const entered = new Frame("function", callee.code(state), frame, callee.script, call);
  entered.bindings = manner?.bindings;
  return machine.enter(entered);
}

/** Has `callee` called when the running function ends (`:help :defer`). */
export function defer(frame: Frame | undefined, callee: Funcref): void {
  const call = frame?.call?.touch();
  if (!call) throw new UserError("defer not inside a function", 193);
  call.deferred = { top: callee, below: call.deferred };
}
