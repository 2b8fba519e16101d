/** Getters for variables, and for functions by name. */
import { Funcref, type Value } from "../../../base/values/value.ts";
import { autoload, fullName } from "../run/calls.ts";
import type { Getter } from "../run/frame.ts";
import type { Machine } from "../run/machine.ts";
import {
  readArgument,
  readBound,
  readLocal,
  readVariable,
  undefinedVariable,
  variableNamed,
} from "../run/scopes.ts";
import { type Outcome, Step, waiting } from "../run/step.ts";

/** The common scopes are tried directly, and all else in the general way. */
export function variableGetter(name: string): Getter {
  const variable = variableNamed(name), { scope, key } = variable;
  const general: Getter = (_, machine) =>
    readVariable(machine, variable) ?? undefinedVariable(name);
  if (key === "") return general;
  switch (scope) {
    case "s":
      return (frame, machine) => frame.script?.variables.get(key) ?? general(frame, machine);
    case "a":
      return (frame, machine) => readArgument(frame.call, key) ?? general(frame, machine);
    case "v":
      return (frame, machine) => readBound(frame, key) ?? general(frame, machine);
    case "":
    case "l":
      return (frame, machine) => readLocal(frame.call, key) ?? general(frame, machine);
    default:
      return general;
  }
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
  const byScript: Funcref[] = [];
  return (frame, machine) => {
    const held = readVariable(machine, variable);
    if (held instanceof Funcref) return held;
    return byScript[frame.script?.id ?? 0] ??= new Funcref(fullName(frame, name));
  };
}
