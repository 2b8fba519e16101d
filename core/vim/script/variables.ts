/** How features reach the variables of scripts, and learn which script is running. */
import { type Data, toValue } from "../../base/values/convert.ts";
import type { Dict } from "../../base/values/dict.ts";
import type { Value } from "../../base/values/value.ts";
import type { State } from "../../engine/state.ts";
import { describeStack, levelsOf, lineWithin } from "./run/location.ts";
import { accessTo, currentFrame, type Owner, runtimeOf } from "./run/runtime.ts";
import { holderOf, readVariable, removeFrom, variableNamed, writeVariable } from "./run/scopes.ts";

export { openHeap } from "./run/runtime.ts";

/** `name` has its prefix, such as "g:". */
export function getVariable(state: State, name: string): Value | undefined {
  const variable = variableNamed(name);
  if (variable.scope === "g" && variable.key) return runtimeOf(state)?.globals.get(variable.key);
  return readVariable(accessTo(state), variable);
}

/** Throws a `UserError` where `:let` would fail. */
export function setVariable(state: State, name: string, value: Data): State {
  const access = accessTo(state);
  writeVariable(access, variableNamed(name), toValue(value));
  return access.state;
}

export function deleteVariable(state: State, name: string): State {
  const access = accessTo(state), variable = variableNamed(name);
  removeFrom(holderOf(access, variable), variable.key, name);
  return access.state;
}

/** The variables of any buffer, window or tab page, and the state in which they can be changed. */
export function scopeOf(state: State, owner: Owner, id: number): [State, Dict] {
  const access = accessTo(state);
  return [access.state, access.runtime.variablesOf(owner, id)];
}

/** The number of the script that the running command comes from, or 0. */
export function currentScript(state: State): number {
  return currentFrame(state)?.script?.id ?? 0;
}

export function scriptPath(state: State, id: number): string | undefined {
  return runtimeOf(state)?.scripts[id - 1]?.path;
}

export type SourceName = "<sfile>" | "<slnum>" | "<sflnum>" | "<stack>" | "<script>" | "<SID>";

/** What `expand()` gives for it. That is empty outside a script. */
export function sourceName(state: State, name: SourceName): string {
  const frame = currentFrame(state), levels = [...levelsOf(frame)], [level] = levels;
  if (name === "<SID>") return frame?.script ? `<SNR>${frame.script.id}_` : "";
  if (name === "<script>") return frame?.script?.path ?? "";
  if (!level) return "";
  if (name === "<slnum>") return String(lineWithin(level));
  if (name === "<sflnum>") return String(level.line);
  if (name === "<stack>") return `${describeStack(levels)}[${lineWithin(level)}]`;
  return level.callee ? describeStack(levels) : level.script!.path;
}
