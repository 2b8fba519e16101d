/** For functions that must outlive an error in what they run. */
import type { Value } from "../../../base/values/value.ts";
import { enterCommands } from "../compile/statement.ts";
import { type Exception, Frame } from "../run/frame.ts";
import type { Machine } from "../run/machine.ts";
import { codeOf, type Outcome, type Result, Step } from "../run/step.ts";
import { beginTry, endTry, unwind } from "../run/unwind.ts";
import { evaluating } from "./arguments.ts";

type Ending = (
  machine: Machine,
  value: Value | undefined,
  exception: Exception | undefined,
) => Result;

/** Does `start` as if within `:try`, and gives what `end` makes of its result or its exception. */
function guarded(start: (machine: Machine) => Outcome, end: Ending): Step {
  const closing = { pc: 2 };
  const code = codeOf([
    (_, machine) => beginTry(machine, { catches: closing, cleanUp: closing }),
    (_, machine) => machine.receive(start(machine)),
    (frame, machine) => {
      const exit = endTry(machine);
      if (exit && exit.kind !== "throw") return unwind(machine, exit);
      machine.receive(end(machine, exit ? undefined : frame.slots[0] as Value, exit?.exception));
    },
    (frame, machine) => machine.leave(frame.slots[0] as Value),
  ]);
  return new Step((machine) => {
    const { frame } = machine;
    return machine.enter(new Frame("expression", code, frame, frame.script, frame.call));
  });
}

/** `next` gets `undefined` if the expression fails. */
export function trying(
  source: string,
  next: (value: Value | undefined, machine: Machine) => Result,
): Step {
  return guarded(() => evaluating(source, undefined), (machine, value) => next(value, machine));
}

export function tryingCommands(
  text: string,
  next: (machine: Machine, exception: Exception | undefined) => Result,
): Step {
  return guarded(
    (machine) => enterCommands(machine, text),
    (machine, _, exception) => next(machine, exception),
  );
}
