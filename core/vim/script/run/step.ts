/** How an instruction or a built-in function has something done that may wait, and goes on after it. */
import type { Data } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import type { Callback } from "../../../engine/function.ts";
import type { State, Transition } from "../../../engine/state.ts";
import type { Code, Op, Site } from "./frame.ts";
import type { Machine } from "./machine.ts";

/** There is no result yet: another frame has taken over, or the editor has. */
export const PENDING: unique symbol = Symbol("pending");

export type Result = Data | Callback;
export type Outcome = Result | typeof PENDING;

/** It may run more than once, for different futures of one state: so it changes only the heap. */
export type Next = (result: Value, state: State) => Result;

export const unchanged: Next = (result) => result;

export class Step implements Callback {
  constructor(readonly start: (machine: Machine) => Outcome, readonly next: Next = unchanged) {}
}

/** Runs `body` as the editor runs a command. Its result is what it gives to `returning`. */
export function waiting(body: Transition, next?: Next): Step {
  return new Step((machine) => machine.wait(body), next);
}

/** Code that belongs to no line. After a failure it goes on at `after`. */
export function codeOf(ops: readonly Op[], after: number = ops.length - 1): Code {
  const site: Site = { line: 0, command: "", after: { pc: after } };
  return { ops, sites: ops.map(() => site), slots: 1 };
}

/** Code that ends its frame with the result of `start`. */
export function codeFor(start: Step["start"]): Code {
  return codeOf([
    (_, machine) => machine.receive(start(machine)),
    (frame, machine) => machine.leave(frame.slots[0] as Value),
  ]);
}
