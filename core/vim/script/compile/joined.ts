/**
 * Only when it runs does `a.b` show whether it is a key or a concatenation, which binds less tightly.
 * In the second case the operands are kept apart, so that in `2 * a.b[0]` the `2 *` still finds `a`, and
 * the `[0]` finds `b`.
 */
import { parseNumber } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import type { Value } from "../../../base/values/value.ts";
import { ARITHMETIC, type Operation } from "../run/arithmetic.ts";
import type { Getter } from "../run/frame.ts";
import { member } from "../run/subscripts.ts";
import type { Expression } from "../syntax/tree.ts";
import { calleeGetter, variableGetter } from "./names.ts";

export class Joined {
  constructor(readonly parts: readonly Value[]) {}
}

export type Loose = Value | Joined;

export function mayJoin(node: Expression): boolean {
  if (node.kind === "dot") return true;
  if (node.kind === "unary") return mayJoin(node.operand);
  if (node.kind !== "arithmetic") return "base" in node && mayJoin(node.base);
  return "*/%".includes(node.operator) && (mayJoin(node.right) || mayJoin(node.left));
}

export function partsOf(loose: Loose): readonly Value[] {
  return loose instanceof Joined ? loose.parts : [loose];
}

export function lastOf(loose: Loose): Value {
  return loose instanceof Joined ? loose.parts.at(-1)! : loose;
}

export function withLast(loose: Loose, value: Value): Loose {
  return loose instanceof Joined ? new Joined(loose.parts.with(-1, value)) : value;
}

export function onFirst(loose: Loose, change: (value: Value) => Value): Loose {
  if (!(loose instanceof Joined)) return change(loose);
  return new Joined(loose.parts.with(0, change(loose.parts[0])));
}

/** Applies an operator to the two operands that stand next to it. */
export function between(left: Loose, right: Loose, operation: Operation): Loose {
  if (!(left instanceof Joined || right instanceof Joined)) return operation(left, right);
  const [first, ...others] = partsOf(right);
  return new Joined([...partsOf(left).slice(0, -1), operation(lastOf(left), first), ...others]);
}

export function collapsed(loose: Loose): Value {
  return loose instanceof Joined ? loose.parts.reduce((a, b) => ARITHMETIC["."](a, b)) : loose;
}

export function dotGetter(base: Getter<Loose>, key: string, isCalled: boolean): Getter<Loose> {
  return (frame, machine) => {
    const loose = base(frame, machine), last = lastOf(loose);
    if (last instanceof Dict) return withLast(loose, member(machine, last, key));
    const operand = /^\d/.test(key)
      ? parseNumber(key)
      : (isCalled ? calleeGetter(key) : variableGetter(key))(frame, machine);
    return new Joined([...partsOf(loose), operand]);
  };
}
