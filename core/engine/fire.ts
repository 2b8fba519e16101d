/** Sends the events of `events.ts` to the features' hooks. */
import type { Details, WaitingEvent } from "./events.ts";
import { withAllFeatures } from "./late_features.ts";
import type { State, Transition } from "./state.ts";
import { sequence } from "./tasks.ts";
import { inBuffer } from "./buffer/buffer_list.ts";
import { attemptAs } from "./confinement.ts";

/** Those that features yet to load must not miss. They run their `Starting` as they arrive. */
const AWAITED: readonly WaitingEvent[] = [
  "BufReadPost",
  "BufNewFile",
  "StdinReadPost",
  "ArgumentsOpened",
];

/** For events whose details are costly to gather. */
export function isHeard(state: State, name: WaitingEvent): boolean {
  return state.registry.hooks(name).length > 0;
}

/** Whether a hook does the reading or writing of this file, which an event such as BufReadCmd is for. */
export function isTakenOver(state: State, name: WaitingEvent, path: string): boolean {
  return state.registry.all("takesOver").some((takes) => takes(state, name, path));
}

function tolerating(state: State, hook: Transition): State {
  return attemptAs(
    state,
    undefined,
    hook,
    (state, failure) => failure?.isThrown ? { ...state, failure } : state,
  );
}

/**
 * Schedules each feature's hook for an event, in the order of the features, though those yet to load
 * come last. A hook that fails stops neither the other hooks nor the running command.
 */
export function fire(state: State, name: WaitingEvent, details: Details = {}): State {
  const { registry, buffer: { id } } = state;
  // A script in one hook may go to another buffer, which the next must not take for its own.
  const inSubject = (state: State, hook: Transition): State =>
    state.buffer.id !== id && /^(?:Buf|File|Stdin)/.test(name)
      ? inBuffer(state, id, hook)
      : hook(state);
  const steps = (hooks: readonly ((state: State, details: Details) => State)[]): Transition[] =>
    hooks.map((hook) => (state) =>
      tolerating(state, (state) => inSubject(state, (state) => hook(state, details)))
    );
  const known = steps(registry.hooks(name));
  if (!registry.isPartial || !AWAITED.includes(name)) return sequence(state, ...known);
  const others: Transition = (state) =>
    sequence(state, ...steps(state.registry.hooksBeyond(registry, name)));
  return sequence(state, ...known, (state) => withAllFeatures(state, others));
}
