/**
 * How features run Vimscript. `evaluate`, `callFunction` and `runCommands` only schedule. After an error
 * they have shown it, or passed it to a script's `:try`, and fail without running `next`.
 */
import type { UserError } from "../../base/user_error.ts";
import { type Data, toValue } from "../../base/values/convert.ts";
import { seal } from "../../base/values/heap.ts";
import type { Funcref, Value } from "../../base/values/value.ts";
import type { State } from "../../engine/state.ts";
import { fail, later } from "../../engine/tasks.ts";
import { finishNow } from "../../engine/update.ts";
import { blockCode, enterCode, enterCommands, parserFor, sourceCode } from "./compile/statement.ts";
import { calling } from "./run/calls.ts";
import { type Context, machineFor } from "./run/entry.ts";
import type { Code } from "./run/frame.ts";
import type { Machine } from "./run/machine.ts";
import { openHeap } from "./run/runtime.ts";
import { codeFor } from "./run/step.ts";
import { failWith } from "./run/unwind.ts";
import { linesOf, Reader } from "./syntax/reader.ts";
import { confinement, switchTo } from "../../engine/confinement.ts";

export type { Context };
export { resultText } from "./run/show.ts";

/** It may read and change the value's contents at once, but in a later step only after `openHeap`. */
export type WithValue = (state: State, value: Value) => State;

export function start(state: State, code: Code, next?: WithValue, context: Context = {}): State {
  const done: WithValue = (state, value) =>
    next ? later(state, (state) => next(openHeap(state), value)) : state;
  const { catches = false } = context;
  const failed: typeof failWith = catches
    ? (state, exception) => fail(state, exception?.error)
    : failWith;
  const entry = { done, failed, catches };
  return later(state, (state) => machineFor(state, code, context, entry).run());
}

function evaluation(source: string): Code {
  return codeFor((machine) => enterCode(machine, "expression", sourceCode(source)));
}

function application(callee: string | Funcref, args: readonly Data[]): Code {
  return codeFor(() => calling(callee, args.map(toValue)));
}

export function evaluate(state: State, source: string, next: WithValue, context?: Context): State {
  return start(state, evaluation(source), next, context);
}

export function callFunction(
  state: State,
  callee: string | Funcref,
  args: readonly Data[],
  next?: WithValue,
  context?: Context,
): State {
  return start(state, application(callee, args), next, context);
}

/** Runs a line of commands, which may have blocks such as `if … | endif`. */
export function runCommands(state: State, text: string, context?: Context): State {
  return start(state, codeFor((machine) => enterCommands(machine, text)), undefined, context);
}

/** As `runCommands`, for lines that are no file: a block may span them, and an error ends them all. */
export function runLines(state: State, lines: readonly string[]): State {
  if (lines.length === 1) return runCommands(state, lines[0]);
  return start(
    state,
    codeFor((machine) => {
      const parser = parserFor(machine.state.registry, new Reader(linesOf(lines), true));
      return enterCode(machine, "commands", blockCode(parser.parseAll()));
    }),
  );
}

/**
 * For a caller that evaluates thousands of times. It gives the value at once if it can. If the script
 * waits, `resume` gets the value later. Until then, `catchUp` hears what the script is about to do.
 */
export function evaluateEagerly(
  state: State,
  source: string,
  context: Context,
  catchUp: Machine["catchUp"],
  resume: WithValue,
): { readonly state: State; readonly value: Value | undefined } {
  let value: Value | undefined, isAtOnce = true;
  const done: WithValue = (state, result) =>
    isAtOnce ? (value = result, state) : later(state, (state) => resume(openHeap(state), result));
  const machine = machineFor(state, sourceCode(source), context, {
    done,
    failed: failWith,
    catches: false,
  });
  machine.catchUp = catchUp;
  state = machine.run();
  isAtOnce = false;
  return { state, value };
}

/** The value's contents can be read until a script runs or another state's values are used. */
export interface Evaluated {
  readonly state: State;
  readonly value: Value;
}

function runNow(before: State, code: Code, context: Context = {}): Evaluated {
  let value: Value = 0, error: UserError | undefined;
  // So that `before` keeps its values, whatever the script does.
  seal();
  try {
    // It serves an option, which is the user's even while a plugin's command runs.
    const state = finishNow(
      switchTo(before, undefined),
      (state) =>
        machineFor(state, code, context, {
          done: (state, result) => (value = result, state),
          failed: (state, exception) => (error = exception?.error, state),
          catches: true,
        }).run(),
    );
    if (error) throw error;
    return { state: switchTo(state, confinement.get(before)), value };
  } finally {
    seal();
  }
}

/**
 * For what cannot wait, such as drawing. The state that it gives may be dropped. Throws a `UserError`
 * for an error, and for a script that waits or takes long.
 */
export function evaluateNow(state: State, source: string, context?: Context): Evaluated {
  return runNow(state, sourceCode(source), context);
}

/** As `evaluateNow`, for a function. */
export function callNow(
  state: State,
  callee: string | Funcref,
  args: readonly Data[],
  context?: Context,
): Evaluated {
  return runNow(state, application(callee, args), context);
}
