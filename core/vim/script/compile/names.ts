/** Getters for variables, and for functions by name. Each remembers what it found, for the next time. */
import type { Dict, Entry } from "../../../base/values/dict.ts";
import { currentPeriod } from "../../../base/values/heap.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import type { NamedFunction } from "../../../engine/function.ts";
import type { Registry } from "../../../engine/registry.ts";
import { autoload, callBuiltIn, fullName, invoke } from "../run/calls.ts";
import type { Frame, Getter, UserFunction } from "../run/frame.ts";
import type { Machine } from "../run/machine.ts";
import {
  readArgument,
  readBound,
  readLocal,
  readVariable,
  undefinedVariable,
  type Variable,
  variableNamed,
} from "../run/scopes.ts";
import { type Outcome, Step, waiting } from "../run/step.ts";

/** Looks one key up again and again. Within one version of the heap, an entry that has a value stays put. */
class Lookup {
  private dict: Dict | undefined = undefined;
  private entry: Entry | undefined = undefined;
  private period = -1;

  constructor(private readonly key: string) {}

  in(dict: Dict | undefined): Entry | undefined {
    const { entry } = this;
    if (dict === this.dict && entry?.value !== undefined && this.period === currentPeriod()) {
      return entry;
    }
    this.dict = dict;
    this.period = currentPeriod();
    return this.entry = dict?.entry(this.key);
  }
}

/** Finds a variable of the common scopes, if it is set. All else takes the general way. */
export function entryGetter({ scope, key }: Variable): Getter<Entry | undefined> {
  const lookup = new Lookup(key);
  switch (scope) {
    case "s":
      return (frame) => lookup.in(frame.script?.variables);
    case "g":
      return (_, machine) => lookup.in(machine.runtime.globals);
    case "l":
      return (frame) => lookup.in(frame.call?.locals);
    case "":
      return (frame, machine) =>
        lookup.in(frame.call ? frame.call.locals : machine.runtime.globals);
    default:
      return () => undefined;
  }
}

function argumentGetter(key: string, general: Getter): Getter {
  let known: UserFunction | undefined, index = -1;
  return (frame, machine) => {
    const { call } = frame;
    if (call?.callee !== known) {
      known = call?.callee;
      index = known && !known.isLambda ? known.syntax.parameters.indexOf(key) : -1;
    }
    return (index < 0 ? readArgument(call, key) : call!.args[index]) ?? general(frame, machine);
  };
}

export function variableGetter(name: string): Getter {
  const variable = variableNamed(name), { scope, key } = variable;
  const general: Getter = (_, machine) =>
    readVariable(machine, variable) ?? undefinedVariable(name);
  if (key === "") return general;
  if (scope === "a") return argumentGetter(key, general);
  if (scope === "v") return (frame, machine) => readBound(frame, key) ?? general(frame, machine);
  const entry = entryGetter(variable);
  return (frame, machine) => entry(frame, machine)?.value ?? general(frame, machine);
}

/** A variable with a `#` in its name comes from a script that is read once, when it is missed. */
export function readOrLoad(machine: Machine, name: string): Outcome {
  const variable = variableNamed(name), { key } = variable;
  const read = (machine: Machine): Value =>
    readVariable(machine, variable) ?? undefinedVariable(name);
  const ending = `/autoload/${key.split("#").slice(0, -1).join("/")}.vim`;
  const isMissed = key.includes("#") && readVariable(machine, variable) === undefined &&
    !machine.runtime.scripts.some(({ path }) => path.endsWith(ending));
  return isMissed ? waiting((state) => autoload(state, key), () => new Step(read)) : read(machine);
}

/** A variable that holds a Funcref comes before a function of the same name. */
export function calleeGetter(name: string): Getter<Funcref> {
  const variable = variableNamed(name);
  let script: Frame["script"] | null = null, named: Funcref, defined: Lookup;
  return (frame, machine) => {
    const held = readVariable(machine, variable);
    if (held instanceof Funcref) return held;
    if (frame.script !== script) {
      named = new Funcref(fullName(frame, name));
      [script, defined] = [frame.script, new Lookup(named.name)];
    }
    return defined.in(machine.runtime.functions)?.value as Funcref | undefined ?? named;
  };
}

/** Of variables, only a lambda's parameter can hold a function under such a name. */
export function isBuiltInName(name: string): boolean {
  return /^[a-z]\w*$/.test(name);
}

function isShadowed({ call }: Frame, name: string): boolean {
  return call !== undefined && (call.callee.isLambda || call.callee.outer !== undefined) &&
    readLocal(call, name) instanceof Funcref;
}

/** The most common call, which is spared the search for its function. */
export function builtInCaller(name: string, args: Getter<Value[]>): Getter<Outcome> {
  const general = calleeGetter(name);
  let registry: Registry | undefined, found: NamedFunction | undefined;
  return (frame, machine) => {
    if (machine.state.registry !== registry) {
      registry = machine.state.registry;
      found = registry.functions.get(name);
    }
    return found && !isShadowed(frame, name)
      ? callBuiltIn(machine, found, args(frame, machine))
      : invoke(machine, general(frame, machine), args(frame, machine));
  };
}
