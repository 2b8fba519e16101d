/** Finds, sets and removes variables (`:help internal-variables`). */
import { Rope } from "../../../base/rope/rope.ts";
import { UserError } from "../../../base/user_error.ts";
import { toValue } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import type { VimVariable } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import type { Call, Frame, LineRange } from "./frame.ts";
import { checkEntry, checkUnlocked, readOnly } from "./locks.ts";
import type { Access } from "./runtime.ts";
import { currentPage } from "../../../engine/window/pages.ts";

/** A variable's name, taken apart. `scope` is empty where it has no prefix. */
export interface Variable {
  readonly name: string;
  readonly scope: string;
  readonly key: string;
}

export function variableNamed(name: string): Variable {
  const scope = /^[gbwtslav]:/.test(name) ? name[0] : "";
  return { name, scope, key: scope ? name.slice(2) : name };
}

/** Old scripts write these without their `v:`. */
const BARE = ["count", "errmsg", "shell_error", "this_session", "version"];

export function localsOf(call: Call): Dict {
  if (call.locals) return call.locals;
  const locals = call.touch().locals = new Dict("l"), { callee, args, self } = call;
  if (callee.isLambda) callee.syntax.parameters.forEach((name, at) => locals.set(name, args[at]));
  if (self) locals.set("self", self);
  return locals;
}

function ownLocal({ locals, callee, args, self }: Call, key: string): Value | undefined {
  if (locals) return locals.get(key);
  if (!callee.isLambda) return key === "self" ? self : undefined;
  const index = callee.syntax.parameters.indexOf(key);
  return index < 0 ? undefined : args[index];
}

export function readLocal(call: Call | undefined, key: string): Value | undefined {
  for (; call; call = call.callee.outer) {
    const value = ownLocal(call, key);
    if (value !== undefined) return value;
  }
}

function rangeOf({ range, cursor }: Call): LineRange {
  if (!(range instanceof Rope)) return range;
  const line = range.lineAt(cursor) + 1;
  return [line, line];
}

function ownArgument(call: Call, key: string): Value | undefined {
  const { args, callee: { syntax: { parameters }, isLambda } } = call;
  const index = isLambda ? -1 : parameters.indexOf(key);
  if (index >= 0) return args[index];
  if (key === "0") return Math.max(0, args.length - parameters.length);
  if (key === "firstline" || key === "lastline") return rangeOf(call)[key[0] === "f" ? 0 : 1];
  if (key !== "000") {
    return /^\d+$/.test(key) ? args[parameters.length + Number(key) - 1] : undefined;
  }
  if (!call.extras) {
    (call.touch().extras = new List(args.slice(parameters.length))).locked = "fixed";
  }
  return call.extras;
}

export function readArgument(call: Call | undefined, key: string): Value | undefined {
  for (; call; call = call.callee.outer) {
    const value = ownArgument(call, key);
    if (value !== undefined) return value;
  }
}

export function vimVariable({ registry }: State, key: string): VimVariable | undefined {
  return registry.all("variables").findLast((table) => Object.hasOwn(table, key))?.[key];
}

export function readBound(frame: Frame | undefined, key: string): Value | undefined {
  for (; frame; frame = frame.parent) {
    const bound = frame.bindings?.[key];
    if (bound !== undefined && Object.hasOwn(frame.bindings!, key)) return toValue(bound);
  }
}

function readVim({ state, frame }: Access, key: string): Value | undefined {
  const data = readBound(frame, key) ?? vimVariable(state, key)?.get(state);
  return data === undefined ? undefined : toValue(data);
}

/** The dictionary behind a scope. `a:` and `v:` have none. */
function dictionaryOf({ state, runtime, frame }: Access, scope: string): Dict | undefined {
  switch (scope) {
    case "":
      return frame?.call ? localsOf(frame.call) : runtime.globals;
    case "g":
      return runtime.globals;
    case "s":
      return frame?.script?.variables;
    case "l":
      return frame?.call && localsOf(frame.call);
    case "b":
      return runtime.variablesOf(scope, state.buffer.id);
    case "w":
      return runtime.variablesOf(scope, state.window.id);
    case "t":
      return runtime.variablesOf(scope, currentPage(state).id);
  }
}

/** A locked copy of `a:` or `v:`. */
function listed(access: Access, scope: string): Dict | undefined {
  const call = access.frame?.call, { parameters = [] } = call?.callee.syntax ?? {};
  if (scope === "a" && !call) return undefined;
  const extras = call?.args.slice(parameters.length).map((_, index) => `${index + 1}`) ?? [];
  const keys = scope === "a"
    ? ["0", "000", "firstline", "lastline", ...parameters, ...extras]
    : access.state.registry.all("variables").flatMap((table) => Object.keys(table));
  const dict = Dict.of(keys.flatMap((key) => {
    const value = readVariable(access, { name: key, scope, key });
    return value === undefined ? [] : [[key, value] as const];
  }));
  dict.locked = "fixed";
  for (const key of dict.keys()) dict.entry(key)!.locked = "fixed";
  return dict;
}

export function changedTick(state: State): number {
  return state.buffer.version + 2;
}

export function readVariable(access: Access, { scope, key }: Variable): Value | undefined {
  const call = access.frame?.call;
  if (key === "" && scope !== "") {
    const dict = dictionaryOf(access, scope);
    if (scope === "b") dict!.set("changedtick", changedTick(access.state));
    return dict ?? ("av".includes(scope) ? listed(access, scope) : undefined);
  }
  if (scope === "a") return readArgument(call, key);
  if (scope === "v") return readVim(access, key);
  if (scope === "l") return readLocal(call, key);
  if (scope === "b" && key === "changedtick") return changedTick(access.state);
  if (scope !== "") return dictionaryOf(access, scope)?.get(key);
  const isLocal = call && !key.includes("#");
  return (isLocal ? readLocal(call, key) : access.runtime.globals.get(key)) ??
    (BARE.includes(key) ? readVim(access, key) : undefined);
}

/** The dictionary that holds a variable, or would. Throws for one that no script may change. */
export function holderOf(access: Access, { name, scope, key }: Variable): Dict {
  if (scope === "a" || scope === "v" || (scope === "b" && key === "changedtick")) {
    const exists = key !== "" && readVariable(access, { name, scope, key }) !== undefined;
    if (exists) throw readOnly(name);
  }
  if (scope === "" && key.includes("#")) return access.runtime.globals;
  if (scope === "" || scope === "l") {
    for (let call = access.frame?.call; call; call = call.callee.outer) {
      if (ownLocal(call, key) !== undefined) return localsOf(call);
    }
  }
  const dict = key === "" ? undefined : dictionaryOf(access, scope);
  if (!dict) throw new UserError(`Illegal variable name: ${name}`, 461);
  return dict;
}

/** Throws unless `key` may be added to `dict`. */
export function checkNewKey(dict: Dict, key: string, value: Value, name: string = key): void {
  if (dict.locked === "fixed" || (dict.scope && !/^[a-zA-Z_][\w#]*$/.test(key))) {
    throw new UserError(`Illegal variable name: ${name}`, 461);
  }
  checkUnlocked(dict, name);
  if (
    value instanceof Funcref && (dict.scope === "g" || dict.scope === "l") &&
    /^[^A-Z][^#]*$/.test(key)
  ) {
    throw new UserError(`Funcref variable name must start with a capital: ${name}`, 704);
  }
}

/** Sets a key with all the checks of `:let`. */
export function storeIn(dict: Dict, key: string, value: Value, name: string = key): void {
  const entry = dict.entry(key);
  if (!entry) {
    checkNewKey(dict, key, value, name);
    return dict.set(key, value);
  }
  checkEntry(entry, name);
  entry.touch().value = value;
}

export function removeFrom(dict: Dict, key: string, name: string = key): void {
  checkUnlocked(dict, name);
  dict.delete(key);
}

export function writeVariable(access: Access, variable: Variable, value: Value): void {
  const set = variable.scope === "v" ? vimVariable(access.state, variable.key)?.set : undefined;
  if (set) access.state = set(access.state, value);
  else storeIn(holderOf(access, variable), variable.key, value, variable.name);
}

export function undefinedVariable(name: string): never {
  throw new UserError(`Undefined variable: ${name}`, 121);
}
