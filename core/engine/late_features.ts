/**
 * The host starts with only the features that open and show a file, and loads the others behind the
 * first frame. It reads no key before they are there.
 */
import { event } from "./action.ts";
import type { Registry } from "./registry.ts";
import { ask, requestType } from "./request.ts";
import type { State, Transition } from "./state.ts";
import { attempt, forEach } from "./tasks.ts";

/** Answers once the host has sent `completeFeatures`. */
export const awaitFeatures = requestType<undefined>("features.load");

/** `registry` holds every feature. Those that are new get their `Starting` hooks run. */
export const completeFeatures = event((state: State, registry: Registry): State =>
  forEach(
    { ...state, registry },
    registry.hooksBeyond(state.registry, "Starting"),
    (state, hook) => attempt(state, (state) => hook(state, {})),
  )
);

export function withAllFeatures(state: State, next: Transition): State {
  return state.registry.isPartial ? ask(state, awaitFeatures, undefined, next) : next(state);
}
