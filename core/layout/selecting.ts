import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";

/** Whether typing replaces the selection (`:help Select-mode`). Ctrl-O has it "paused". */
export const selectMode = stateField<"off" | "on" | "paused">("off");

export function isSelectMode(state: State): boolean {
  return state.mode.kind === "visual" && selectMode.get(state) === "on";
}
