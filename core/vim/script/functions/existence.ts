/** `exists()` and `islocked()`. */
import { UserError } from "../../../base/user_error.ts";
import { toText } from "../../../base/values/convert.ts";
import { Funcref } from "../../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { lookUpOption } from "../../../engine/options/known.ts";
import type { State } from "../../../engine/state.ts";
import { findCommand, isAmbiguous } from "../../ex/parse.ts";
import { Emitter } from "../compile/emitter.ts";
import { compilePlace } from "../compile/places.ts";
import { enterCode } from "../compile/statement.ts";
import { getEnvironment } from "../environment.ts";
import { calling, definitionOf, fullName } from "../run/calls.ts";
import { isLocked } from "../run/locks.ts";
import type { Machine } from "../run/machine.ts";
import { readVariable, variableNamed } from "../run/scopes.ts";
import type { Outcome } from "../run/step.ts";
import { missingKey } from "../run/subscripts.ts";
import { parseTarget } from "../syntax/expression.ts";
import { Scanner } from "../syntax/scanner.ts";
import { inScript } from "./arguments.ts";
import { trying } from "./trying.ts";

const PLAIN_NAME = /^[\w:#<>]*$/;

function isFunction(machine: Machine, funcref: Funcref): boolean {
  return machine.state.registry.functions.has(funcref.name) ||
    definitionOf(machine, funcref) !== undefined;
}

function functionExists(machine: Machine, text: string): Outcome {
  const name = text.replace(/\s*(?:\(.*)?$/s, "");
  if (!PLAIN_NAME.test(name)) {
    return trying(name, (value, machine) => value instanceof Funcref && isFunction(machine, value));
  }
  if (/^(?:s:|<sid>)/i.test(name) && !machine.frame.script) return false;
  const held = readVariable(machine, variableNamed(name));
  return isFunction(
    machine,
    held instanceof Funcref ? held : new Funcref(fullName(machine.frame, name)),
  );
}

/** 2 for a command's full name, 1 for an abbreviation, and 3 for one of several user commands. */
function commandExists(state: State, name: string): number {
  const command = findCommand(state.registry, name);
  if (!command || command.isRefused || command.isDefined?.(state) === false) return 0;
  if (command.spellings.some(({ full }) => full === name)) return 2;
  return isAmbiguous(state.registry, name) ? 3 : 1;
}

function exists(machine: Machine, [value]: Arguments): Outcome {
  const { state } = machine, text = toText(value), rest = text.slice(1);
  switch (text[0]) {
    case "&":
    case "+": {
      const name = lookUpOption(state, rest.trimEnd().replace(/^[gl]:/, ""));
      // Scripts take this one as the sign of Windows.
      return name !== undefined &&
        (text[0] === "&" || name !== "shellslash" || state.world.windows);
    }
    case "$":
      return getEnvironment(state, rest.replace(/^\{(.*)\}$/, "$1")) !== undefined;
    case "*":
      return functionExists(machine, rest);
    case "?":
      return state.registry.functions.has(rest);
    case ":":
      return commandExists(state, rest.trim());
    case "#":
      return state.registry.functions.has("autocmd_exists") && calling("autocmd_exists", [rest]);
  }
  if (PLAIN_NAME.test(text)) return readVariable(machine, variableNamed(text)) !== undefined;
  return /^[a-zA-Z_{][^\s(]*(?:[[{].*)?\s*$/s.test(text) &&
    trying(text, (value) => value !== undefined);
}

function lockedness(machine: Machine, [name]: Arguments): Outcome {
  const scanner = new Scanner(toText(name)), target = parseTarget(scanner), emitter = new Emitter();
  if (scanner.next !== "") throw scanner.trailing();
  if (target.kind === "slice") throw new UserError("Range not allowed", 786);
  if (/^b:(?:\.|\[.)?changedtick/.test(scanner.text)) return 1;
  const get = compilePlace(emitter, target);
  const code = emitter.finish((frame, machine) => {
    const place = get(frame, machine);
    if ("list" in place) {
      return Number(
        place.list.lockedItems?.has(place.from) || isLocked(place.list.items[place.from]),
      );
    }
    const entry = place.dict.entry(place.key);
    if (!entry) return place.name === undefined ? missingKey(place.key) : -1;
    return Number(entry.locked || isLocked(entry.value));
  });
  return enterCode(machine, "expression", code);
}

export const existenceFunctions: FunctionTable = {
  "exists(name)": inScript(
    "Whether there is such a variable, &option, $variable, *function, :command or #event",
    exists,
  ),
  "islocked(name)": inScript("Whether a variable or item is locked", lockedness),
};
