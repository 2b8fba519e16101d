import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { launch } from "../files/launch.ts";

/** The files on the command line are still being opened. */
export const isStarting = stateField(false);

/** Whether commands or keys are lined up, which must find what is stored in place. */
export function isScripted(state: State): boolean {
  if (state.world.headless || state.typeahead) return true;
  const { commands, recover } = launch.get(state);
  if (isStarting.get(state) && (commands.length > 0 || recover)) return true;
  return state.typed.next < state.typed.inputs.length;
}
