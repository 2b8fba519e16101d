import { stateField } from "./field.ts";
import { cancel, delay, startRequest } from "./request.ts";
import type { State, Transition } from "./state.ts";

/**
 * Makes a function that runs `work` in the background after a pause, unless it is called again
 * before. Define it once, like a field.
 */
export function debouncer(
  milliseconds: number | ((state: State) => number),
): (state: State, work: Transition) => State {
  const timer = stateField(0);
  return (state, work) => {
    const pause = typeof milliseconds === "number" ? milliseconds : milliseconds(state);
    const waiting = startRequest(cancel(state, timer.get(state)), delay, pause, work);
    return timer.set(waiting.state, waiting.id);
  };
}
