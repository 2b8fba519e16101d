import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { listHas } from "../engine/options/access.ts";

/** Whether typing replaces the selection (`:help Select-mode`). Ctrl-O has it "paused". */
export const selectMode = stateField<"off" | "on" | "paused">("off");

export function isSelectMode(state: State): boolean {
  return state.mode.kind === "visual" && selectMode.get(state) === "on";
}

/** Makes a selection that `cause` has just started one of Select mode, if 'selectmode' says so. */
export function selectingFor(state: State, cause: "mouse" | "key" | "cmd"): State {
  return listHas(state.options.selectmode, cause) ? selectMode.set(state, "on") : state;
}
