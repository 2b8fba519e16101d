/** The operators that leave an operand out. They need jumps only if that operand calls something. */
import { isTrue } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import { isEmpty } from "../run/comparison.ts";
import type { Getter } from "../run/frame.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";

export function compileChoice(
  emitter: Emitter,
  condition: Getter<boolean>,
  compileLeft: () => Getter,
  compileRight: () => Getter,
): Getter {
  const otherwise = { pc: 0 }, end = { pc: 0 }, slot = emitter.slot();
  const test = (): void =>
    emitter.append((frame, machine) => {
      if (!condition(frame, machine)) frame.pc = otherwise.pc;
    });
  const closeLeft = (left: Getter): void => {
    emitter.append((frame, machine) => {
      frame.slots[slot] = left(frame, machine);
      frame.pc = end.pc;
    });
    emitter.place(otherwise);
  };
  const { result: { left, right }, isPaid } = emitter.owing(test, () => {
    const left = compileLeft();
    return { left, right: emitter.owing(() => closeLeft(left), compileRight) };
  });
  const get = right.result;
  if (!isPaid) return (frame, machine) => (condition(frame, machine) ? left : get)(frame, machine);
  if (!right.isPaid) closeLeft(left);
  emitter.append((frame, machine) => void (frame.slots[slot] = get(frame, machine)));
  emitter.place(end);
  return emitter.reader(slot);
}

export function compileLogical(
  emitter: Emitter,
  node: Expression & { kind: "logical" },
  compile: (node: Expression) => Getter,
): Getter {
  const left = compile(node.left);
  if (node.operator === "??") {
    const slot = emitter.slot();
    return compileChoice(
      emitter,
      (frame, machine) => !isEmpty(frame.slots[slot] = left(frame, machine) as Value),
      () => emitter.reader(slot),
      () => compile(node.right),
    );
  }
  const decides = node.operator === "||";
  return compileChoice(
    emitter,
    (frame, machine) => isTrue(left(frame, machine)) === decides,
    () => emitter.constant(decides ? 1 : 0),
    () => {
      const right = compile(node.right);
      return (frame, machine) => isTrue(right(frame, machine)) ? 1 : 0;
    },
  );
}
