/** Compiles `:unlet` and `:lockvar`, which act on the place of a value. */
import { UserError } from "../../../base/user_error.ts";
import { toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List, Sequence } from "../../../base/values/list.ts";
import { setEnvironment } from "../environment.ts";
import type { Getter } from "../run/frame.ts";
import { checkUnlocked, lockEntry, lockItems, lockValue } from "../run/locks.ts";
import { holderOf, readVariable, removeFrom, variableNamed } from "../run/scopes.ts";
import { missingKey, notIndexable, positionIn, spanIn } from "../run/subscripts.ts";
import type { Expression, Target } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { compile, compileAll, compileName, fixedName } from "./expression.ts";

export type Place =
  /** `name` is that of a variable. */
  | { readonly dict: Dict; readonly key: string; readonly name?: string }
  | { readonly list: List; readonly from: number; readonly to: number };

export function compilePlace(emitter: Emitter, target: Target): Getter<Place> {
  if (target.kind === "name") {
    const [get] = compileName(emitter, target);
    return (frame, machine) => {
      const variable = variableNamed(toText(get(frame, machine)));
      return { dict: holderOf(machine, variable), key: variable.key, name: variable.name };
    };
  }
  if (!("base" in target)) {
    return () => {
      throw new UserError(`Not a variable: ${target.name}`, 475);
    };
  }
  const indices: (Expression | undefined)[] = target.kind === "slice"
    ? [target.from ?? { kind: "constant", value: 0 }, target.to]
    : [target.kind === "dot" ? { kind: "constant", value: target.key } : target.index];
  const getters = compileAll(emitter, [
    target.base,
    ...indices.filter((each) => each !== undefined),
  ]);
  return (frame, machine) => {
    const [base, first, last] = getters.map((get) => get(frame, machine));
    if (target.kind !== "slice" && base instanceof Dict) return { dict: base, key: toText(first) };
    if (target.kind === "slice") {
      const [from, to] = spanIn(base, first, last), list = base as List;
      return { list, from, to: Math.min(to, list.items.length) };
    }
    if (!(base instanceof Sequence)) notIndexable(base);
    const from = positionIn(base, first);
    return { list: base as List, from, to: from + 1 };
  };
}

function missing({ key, name }: { readonly key: string; readonly name?: string }): never {
  if (name === undefined) missingKey(key);
  throw new UserError(`No such variable: "${name}"`, 108);
}

export function compileUnlet(emitter: Emitter, target: Target, bang: boolean): void {
  if (target.kind === "environment") {
    const { name } = target;
    return void emitter.result((_, machine) =>
      machine.wait((state) => setEnvironment(state, name, undefined))
    );
  }
  const get = compilePlace(emitter, target),
    name = target.kind === "name" ? fixedName(target) ?? "" : "";
  emitter.emit((frame, machine) => {
    if (
      /^[av]:|^b:changedtick$/.test(name) &&
      readVariable(machine, variableNamed(name)) !== undefined
    ) {
      throw new UserError(`Cannot delete variable ${name}`, 795);
    }
    const place = get(frame, machine);
    if ("list" in place) {
      checkUnlocked(place.list, "list");
      place.list.splice(place.from, place.to - place.from);
    } else if (place.dict.entry(place.key)) removeFrom(place.dict, place.key, place.name);
    else if (!bang || place.name === undefined) missing(place);
  });
}

export function compileLock(emitter: Emitter, target: Target, depth: number): void {
  const how = { isOn: emitter.site.command === "lockvar", depth };
  if (target.kind === "name" && /^\w:$/.test(fixedName(target) ?? "")) {
    const scope = compile(emitter, target);
    return emitter.emit((frame, machine) => lockValue(scope(frame, machine), how));
  }
  const get = compilePlace(emitter, target);
  emitter.emit((frame, machine) => {
    const place = get(frame, machine);
    if ("list" in place) return lockItems(place.list, place.from, place.to, how);
    const entry = place.dict.entry(place.key);
    if (entry) lockEntry(entry, how);
    else if (place.name === undefined) missing(place);
  });
}
