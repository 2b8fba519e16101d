import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State, Transition } from "../../engine/state.ts";
import { waitUntil } from "../../engine/tasks.ts";
import { launch } from "../../engine/launch.ts";

/** The files on the command line are still being opened. */
export const isStarting = stateField(false);

export const startTiming: Feature = {
  id: "startTiming",
  hooks: {
    Starting: (state) => isStarting.set(state, true),
  },
};

/** Whether commands or keys are lined up, which must find what is stored in place. */
export function isScripted(state: State): boolean {
  if (state.world.headless || state.typeahead) return true;
  const { commands, recover } = launch.get(state);
  if (isStarting.get(state) && (commands.length > 0 || recover)) return true;
  return state.typed.next < state.typed.inputs.length;
}

/** Waits for the focused buffer's file, but only until it is known to be longer than `length`. */
export function whenLoadedPast(state: State, length: number, next: Transition): State {
  const isDecided = ({ buffer }: State): boolean =>
    buffer.loading === undefined || buffer.text.length > length;
  return waitUntil(state, isDecided, next);
}
