/** Runs matching in slices, so that Ctrl-C gets through and a runaway pattern is stopped. */

import { lazy } from "../../base/lazy.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { State } from "../../engine/state.ts";
import { pause, type Progress } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";

/** Pure work that yields after each `STRIDE` of text, or as much other work, and may say how far it is. */
export type Work<T> = Generator<Progress | void, T, void>;

/** For work that has reached `offset` in a text. */
export function searchingAt(offset: number, { length }: Rope): Progress {
  return { doing: "searching", share: offset / length };
}

export const STRIDE = 1 << 18;

/** Harmless work takes about a millisecond for each stride, or ten where all of it matches. */
const STRIDES_IN_A_SLICE = 16;

/** Runs `step`, which is stopped after a few seconds unless it is known to be `harmless`. */
export function watched<T>(state: State, harmless: boolean, step: () => T): T {
  if (harmless) return step();
  const result = state.world.guard(step);
  if (result) return result.value;
  throw new UserError("The pattern was stopped: it took too long to match. Try a simpler one.");
}

/** One slice of some work: it gives the result, or else the slice after it. */
type Slice<T> = () => { readonly result: T } | {
  readonly next: Slice<T>;
  readonly progress?: Progress;
};

/** Does `work`, which nothing else may drive, with pauses, and goes on with its result. */
export function inSlices<T>(
  state: State,
  work: Work<T>,
  harmless: boolean,
  done: (state: State, result: T) => State,
): State {
  const run = (state: State, slice: Slice<T>): State => {
    const outcome = slice();
    if ("result" in outcome) return done(state, outcome.result);
    return pause(state, (state) => run(state, outcome.next), outcome.progress);
  };
  return run(state, slicesOf(state, work, harmless));
}

/** A generator can be resumed only once, but a state any number of times: so a slice is a lazy value. */
function slicesOf<T>(state: State, work: Work<T>, harmless: boolean): Slice<T> {
  return lazy(() => {
    let progress: Progress | undefined;
    for (let strides = harmless ? STRIDES_IN_A_SLICE : 2; strides > 0; strides--) {
      const step = watched(state, harmless, () => work.next());
      if (step.done) return { result: step.value };
      progress = step.value ?? progress;
    }
    return { next: slicesOf(state, work, harmless), progress };
  });
}

/** Does `work` without a pause, or gives `undefined` if it takes more than `strides`. */
export function atOnce<T>(
  state: State,
  work: Work<T>,
  harmless: boolean,
  strides = Infinity,
): T | undefined {
  while (strides-- > 0) {
    const step = watched(state, harmless, () => work.next());
    if (step.done) return step.value;
  }
  return undefined;
}

/** For what is only shown while the user types: a mistake there is not worth a message. */
export function unlessMistaken<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
