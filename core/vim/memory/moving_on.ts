import type { State, Transition } from "../../engine/state.ts";

/** Runs `go`, which jumps to another buffer. 'autowrite' saves this one first. */
export function movingOn(state: State, go: Transition): State {
  const [guard] = state.registry.all("movingOn");
  return guard ? guard(state, go) : go(state);
}
