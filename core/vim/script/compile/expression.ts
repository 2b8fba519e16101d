/** Compiles expressions. */
import { lazy } from "../../../base/lazy.ts";
import { UserError } from "../../../base/user_error.ts";
import { isTrue, toText, typeName } from "../../../base/values/convert.ts";
import { Blob } from "../../../base/values/list.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import { getEnvironment } from "../environment.ts";
import { ARITHMETIC, UNARY } from "../run/arithmetic.ts";
import { invoke, type Manner } from "../run/calls.ts";
import { comparer } from "../run/comparison.ts";
import { readOption, registerText, waitForRegister } from "../run/editor_values.ts";
import { type Code, type Getter, UserFunction } from "../run/frame.ts";
import { itemOf, sliceOf } from "../run/subscripts.ts";
import type { Application, Expression, Method, Name, Origin } from "../syntax/tree.ts";
import { compileChoice, compileLogical } from "./branches.ts";
import { BUILDERS } from "./builders.ts";
import { Emitter } from "./emitter.ts";
import * as joined from "./joined.ts";
import { builtInCaller, calleeGetter, isBuiltInName, readOrLoad, variableGetter } from "./names.ts";

type LooseGetter = Getter<joined.Loose>;

export function expressionCode(node: Expression, origin?: Origin): Code {
  const emitter = new Emitter(), after = { pc: 0 };
  if (origin) emitter.begin(origin, after);
  const value = compile(emitter, node);
  emitter.emit((frame, machine) => machine.leave(value(frame, machine)));
  emitter.place(after);
  return emitter.finish(emitter.constant(-1));
}

export function compile(emitter: Emitter, node: Expression): Getter {
  const get = compileLoose(emitter, node);
  if (!joined.mayJoin(node)) return get as Getter;
  return (frame, machine) => joined.collapsed(get(frame, machine));
}

/** `first` are operands that have been compiled already. */
export function compileAll(
  emitter: Emitter,
  nodes: readonly Expression[],
  ...first: Getter[]
): Getter[] {
  const compilers = nodes.map((node) => () => compile(emitter, node));
  return emitter.inOrder([...first.map((get) => () => get), ...compilers]);
}

export function gathered(getters: readonly Getter[]): Getter<Value[]> {
  const [a, b, c] = getters;
  if (getters.length === 1) return (frame, machine) => [a(frame, machine)];
  if (getters.length === 2) return (frame, machine) => [a(frame, machine), b(frame, machine)];
  if (getters.length === 3) {
    return (frame, machine) => [a(frame, machine), b(frame, machine), c(frame, machine)];
  }
  return (frame, machine) => {
    const values: Value[] = [];
    for (const get of getters) values.push(get(frame, machine));
    return values;
  };
}

/** The name, unless it has braces. */
export function fixedName({ parts }: Name): string | undefined {
  return parts.length === 1 && typeof parts[0] === "string" ? parts[0] : undefined;
}

export function compileName(emitter: Emitter, { parts }: Name, ...first: Getter[]): Getter[] {
  const nodes = parts.map((part): Expression =>
    typeof part === "string" ? { kind: "constant", value: part } : part
  );
  const getters = compileAll(emitter, nodes, ...first),
    pieces = gathered(getters.splice(first.length));
  return [...getters, (frame, machine) => pieces(frame, machine).map(toText).join("")];
}

function compileLoose(emitter: Emitter, node: Expression, isCalled: boolean = false): LooseGetter {
  switch (node.kind) {
    case "constant":
      return emitter.constant(node.value);
    case "mistake":
      return () => {
        throw node.error;
      };
    case "group":
      return compile(emitter, node.inner);
    case "blob":
      return () => new Blob([...node.bytes]);
    case "list":
    case "dictionary":
    case "interpolation": {
      const items = gathered(compileAll(emitter, node.items)), build = BUILDERS[node.kind];
      return (frame, machine) => build(items(frame, machine));
    }
    case "name":
      return compileNamed(emitter, node, isCalled);
    case "option":
      return (_, { state }) => readOption(state, node.name, node.reach);
    case "environment":
      return (_, { state }) => getEnvironment(state, node.name) ?? "";
    case "register":
      if (!"+*".includes(node.name)) return (_, { state }) => registerText(state, node.name);
      return emitter.result(() => waitForRegister(node.name));
    case "unary": {
      const operand = compileLoose(emitter, node.operand), apply = UNARY[node.operator];
      return (frame, machine) => joined.onFirst(operand(frame, machine), apply);
    }
    case "arithmetic":
      return compileArithmetic(emitter, node);
    case "comparison": {
      const [left, right] = compileAll(emitter, [node.left, node.right]);
      const holds = comparer(node.operator, node.ignoreCase);
      return (frame, machine) =>
        holds(left(frame, machine), right(frame, machine), machine.state) ? 1 : 0;
    }
    case "logical":
      return compileLogical(emitter, node, (node) => compile(emitter, node));
    case "choice": {
      const condition = compile(emitter, node.condition);
      return compileChoice(
        emitter,
        (frame, machine) => isTrue(condition(frame, machine)),
        () => compile(emitter, node.left),
        () => compile(emitter, node.right),
      );
    }
    case "lambda":
      return lambdaGetter(node.parameters, node.body, emitter.site);
    case "dot":
      return joined.dotGetter(compileLoose(emitter, node.base), node.key, isCalled);
    case "index":
      return onLast(emitter, node.base, false, (get) => {
        const [base, index] = compileAll(emitter, [node.index], get);
        return (frame, machine) => itemOf(machine, base(frame, machine), index(frame, machine));
      });
    case "slice":
      return onLast(emitter, node.base, false, (get) => {
        const { from = ZERO, to = LAST } = node;
        const [base, first, last] = compileAll(emitter, [from, to], get);
        return (frame, machine) =>
          sliceOf(base(frame, machine), first(frame, machine), last(frame, machine));
      });
    case "call":
    case "method":
      return compileCall(emitter, node, invoke);
  }
}

const ZERO: Expression = { kind: "constant", value: 0 };
const LAST: Expression = { kind: "constant", value: -1 };

function compileNamed(emitter: Emitter, node: Name, isCalled: boolean): Getter {
  const fixed = fixedName(node);
  if (fixed && isCalled) return calleeGetter(fixed);
  if (fixed && !fixed.includes("#")) return variableGetter(fixed);
  const [name] = compileName(emitter, node) as Getter<string>[];
  if (isCalled) return (frame, machine) => calleeGetter(name(frame, machine))(frame, machine);
  return emitter.result((frame, machine) => readOrLoad(machine, name(frame, machine)));
}

function compileArithmetic(
  emitter: Emitter,
  node: Expression & { kind: "arithmetic" },
): LooseGetter {
  const { operator } = node, operation = ARITHMETIC[operator];
  const isProduct = joined.mayJoin(node);
  if (!isProduct && !("+-".includes(operator) && joined.mayJoin(node.right))) {
    const [left, right] = compileAll(emitter, [node.left, node.right]);
    return (frame, machine) => operation(left(frame, machine), right(frame, machine));
  }
  const [left, right] = emitter.inOrder([
    () => isProduct ? compileLoose(emitter, node.left) : compile(emitter, node.left),
    () => compileLoose(emitter, node.right),
  ]);
  return (frame, machine) => {
    const result = joined.between(left(frame, machine), right(frame, machine), operation);
    return isProduct ? result : joined.collapsed(result);
  };
}

/** Compiles what follows `base` and binds more tightly than a concatenation within it. */
function onLast(
  emitter: Emitter,
  base: Expression,
  isCalled: boolean,
  follow: (base: Getter) => Getter,
): LooseGetter {
  const loose = compileLoose(emitter, base, isCalled);
  if (!joined.mayJoin(base)) return follow(loose as Getter);
  const slot = emitter.slot();
  const result = follow((frame, machine) =>
    joined.lastOf(frame.slots[slot] = loose(frame, machine))
  );
  return (frame, machine) => {
    const value = result(frame, machine);
    return joined.withLast(frame.slots[slot] as joined.Loose, value);
  };
}

const AS_METHOD: Manner = { isMethod: true };

/** `apply` stands in for `invoke`. */
export function compileCall(
  emitter: Emitter,
  node: Application | Method,
  apply: typeof invoke,
): LooseGetter {
  const isMethod = node.kind === "method", manner = isMethod ? AS_METHOD : undefined;
  const name = !isMethod && node.base.kind === "name" && fixedName(node.base);
  if (name && isBuiltInName(name) && apply === invoke) {
    return emitter.result(builtInCaller(name, gathered(compileAll(emitter, node.args))));
  }
  return onLast(emitter, node.base, !isMethod, (base) => {
    const getters = emitter.inOrder([
      () => base,
      ...isMethod ? [() => compileLoose(emitter, node.callee, true) as Getter] : [],
      ...node.args.map((arg) => () => compile(emitter, arg)),
    ]);
    const [callee] = getters.splice(isMethod ? 1 : 0, 1), args = gathered(getters);
    return emitter.result((frame, machine) => {
      const funcref = callee(frame, machine);
      if (funcref instanceof Funcref) return apply(machine, funcref, args(frame, machine), manner);
      throw new UserError(`Funcref required, not a ${typeName(joined.collapsed(funcref))}`, 718);
    });
  });
}

function lambdaGetter(parameters: readonly string[], body: Expression, { line }: Origin): Getter {
  const code = lazy(() => expressionCode(body, { line, command: "return" }));
  const signature = [...parameters, "..."].join(", ");
  const syntax = {
    parameters,
    defaults: [],
    takesMore: true,
    flags: [],
    signature,
    line,
    body: [],
  };
  return ({ script, call }, { runtime }) => {
    const name = `<lambda>${++runtime.unnamed}`;
    return new Funcref(name, new UserFunction(name, syntax, code, script, call));
  };
}
