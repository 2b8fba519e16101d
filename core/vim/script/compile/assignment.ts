/** Compiles `:let` and `:const`, and what `:for` assigns. */
import { UserError } from "../../../base/user_error.ts";
import { isInteger, toList, toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List, Sequence } from "../../../base/values/list.ts";
import { Float, Funcref, type Value } from "../../../base/values/value.ts";
import { getEnvironment, setEnvironment } from "../environment.ts";
import { ARITHMETIC } from "../run/arithmetic.ts";
import { lastingName } from "../run/calls.ts";
import {
  followLeader,
  readOption,
  registerText,
  writeOption,
  writeRegister,
} from "../run/editor_values.ts";
import type { Getter } from "../run/frame.ts";
import { checkUnlocked, lockEntry, lockItems, SHALLOW } from "../run/locks.ts";
import type { Machine } from "../run/machine.ts";
import { ACTS } from "../run/needs.ts";
import {
  holderOf,
  readVariable,
  undefinedVariable,
  type Variable,
  variableNamed,
  writeVariable,
} from "../run/scopes.ts";
import { storeItem, storeSlice, type Update } from "../run/subscripts.ts";
import type { Arithmetic, Expression, Name, Simple, Target, Unpacking } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { compile, compileAll, compileName, fixedName } from "./expression.ts";
import { entryGetter } from "./names.ts";

/** `+=` changes a list or blob in place. */
function updateFor(operator: Arithmetic): Update {
  const operation = ARITHMETIC[operator];
  const isScalar = (value: Value): boolean =>
    isInteger(value) || typeof value === "string" || (value instanceof Float && operator !== ".");
  const update = (old: Value, value: Value): Value => {
    if (isScalar(old) && (isScalar(value) || operator === ".")) return operation(old, value);
    if (operator === "+" && old instanceof Sequence && old.constructor === value.constructor) {
      checkUnlocked(old, "+=");
      for (const item of [...(value as List).items]) (old as List).push(item);
      return old;
    }
    throw wrongType(operator);
  };
  return Object.assign(update, { operator });
}

function wrongType(operator: string): UserError {
  return new UserError(`Wrong variable type for ${operator}=`, 734);
}

export function compileLet(emitter: Emitter, statement: Simple & { kind: "let" }): void {
  const { target, operator, value } = statement;
  if (emitter.site.command === "const") return compileConst(emitter, statement);
  compileStore(emitter, target, compile(emitter, value), operator && updateFor(operator));
}

export function compileStore(
  emitter: Emitter,
  target: Target | Unpacking,
  value: Getter,
  update?: Update,
): void {
  switch (target.kind) {
    case "unpacking":
      return unpack(
        emitter,
        target,
        value,
        (each, get) => compileStore(emitter, each, get, update),
      );
    case "name":
      return storeNamed(emitter, target, value, update);
    case "dot":
    case "index": {
      const key = target.kind === "dot" ? constantOf(target.key) : target.index;
      const [item, base, index] = compileAll(emitter, [target.base, key], value);
      return emitter.emit((frame, machine) => {
        const stored = item(frame, machine), container = base(frame, machine);
        if (target.kind === "dot" && !(container instanceof Dict)) {
          throw new UserError(`Dot can only be used on a dictionary: .${target.key}`, 1203);
        }
        storeItem(container, index(frame, machine), stored, update);
      });
    }
    case "slice": {
      const { from = constantOf(0), to } = target;
      const getters = compileAll(emitter, [target.base, from, ...to ? [to] : []], value);
      return emitter.emit((frame, machine) => {
        const [items, base, first, last] = getters.map((get) => get(frame, machine));
        storeSlice(base, first, last, items, update);
      });
    }
    default:
      emitter.result((frame, machine) => {
        const given = value(frame, machine), isName = given instanceof Funcref;
        const stored = isName && target.kind === "option" ? lastingName(machine, given) : given;
        return machine.wait((state) => {
          const updated = (read: () => Value): Value => update ? update(read(), stored) : stored;
          const { name } = target;
          if (target.kind === "option") {
            const old = readOption(state, name, target.reach);
            if (update && (update.operator === ".") !== (typeof old === "string")) {
              throw wrongType(update.operator);
            }
            return writeOption(state, name, target.reach, updated(() => old));
          }
          return target.kind === "register"
            ? writeRegister(state, name, toText(updated(() => registerText(state, name))))
            : setEnvironment(state, name, toText(updated(() => getEnvironment(state, name) ?? "")));
        });
      });
  }
}

function constantOf(value: Value): Expression {
  return { kind: "constant", value };
}

function storeNamed(
  emitter: Emitter,
  target: Name,
  value: Getter,
  update: Update | undefined,
): void {
  const store = (machine: Machine, variable: Variable, value: Value): void => {
    if (update) {
      value = update(readVariable(machine, variable) ?? undefinedVariable(variable.name), value);
    }
    writeVariable(machine, variable, value);
  };
  const variable = plainVariable(target);
  if (!variable) return storeVariable(emitter, target, value, store);
  const find = entryGetter(variable);
  emitter.emit((frame, machine) => {
    const stored = value(frame, machine), entry = find(frame, machine);
    if (!entry || entry.locked) store(machine, variable, stored);
    else entry.touch().value = update ? update(entry.value!, stored) : stored;
  });
}

/** The variable, unless its name has braces or setting it changes the editor. */
function plainVariable(target: Name): Variable | undefined {
  const variable = variableNamed(fixedName(target) ?? "v:");
  return variable.scope === "v" || variable.key === "mapleader" ? undefined : variable;
}

function storeVariable(
  emitter: Emitter,
  target: Name,
  value: Getter,
  store: (machine: Machine, variable: Variable, value: Value) => void,
): void {
  const [item, name] = compileName(emitter, target, value);
  emitter.emit((frame, machine) => {
    const stored = item(frame, machine), variable = variableNamed(toText(name(frame, machine)));
    if (variable.scope === "v") machine.need(ACTS);
    store(machine, variable, stored);
    if (variable.key === "mapleader") machine.change(followLeader);
  });
}

function unpack(
  emitter: Emitter,
  { targets, hasRest }: Unpacking,
  value: Getter,
  store: (target: Target, value: Getter) => void,
): void {
  const count = targets.length - Number(hasRest);
  const list = emitter.result((frame, machine) => {
    const { items } = toList(value(frame, machine));
    if (items.length < count) throw new UserError("More targets than List items", 688);
    if (items.length > count && !hasRest) throw new UserError("Less targets than List items", 687);
    return new List([...items.slice(0, count), new List(items.slice(count))]);
  });
  for (const [index, target] of targets.entries()) {
    store(target, (frame, machine) => (list(frame, machine) as List).items[index]);
  }
}

/** Locks what the expression itself has made, and not what it has taken from elsewhere. */
function lockLiteral(value: Value, node: Expression): void {
  if (node.kind === "blob" || node.kind === "list" || node.kind === "dictionary") {
    (value as List | Dict).touch().locked = true;
  }
  if (node.kind === "list" && value instanceof List) {
    lockItems(value, 0, value.items.length, SHALLOW);
    value.items.forEach((item, index) => lockLiteral(item, node.items[index]));
  }
  if (node.kind !== "dictionary" || !(value instanceof Dict)) return;
  for (const [index, key] of value.unorderedKeys().entries()) {
    lockEntry(value.entry(key)!, SHALLOW);
    lockLiteral(value.get(key)!, node.items[2 * index + 1]);
  }
}

function compileConst(
  emitter: Emitter,
  { target, operator, value }: Simple & { kind: "let" },
): void {
  const refuse = (message: string, code: number): void =>
    emitter.emit(() => {
      throw new UserError(message, code);
    });
  if (operator) return refuse("Cannot modify existing variable", 995);
  const store = (each: Target, get: Getter): void => {
    if (each.kind !== "name") return refuse("Only a variable can be a constant", 996);
    storeVariable(emitter, each, get, (machine, variable, stored) => {
      const holder = holderOf(machine, variable);
      if (holder.entry(variable.key)) throw new UserError("Cannot modify existing variable", 995);
      writeVariable(machine, variable, stored);
      lockEntry(holder.entry(variable.key)!, SHALLOW);
      if (each === target) lockLiteral(stored, value);
    });
  };
  const get = compile(emitter, value);
  if (target.kind === "unpacking") unpack(emitter, target, get, store);
  else store(target, get);
}
