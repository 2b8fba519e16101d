import { event } from "../../engine/action.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { type Message, tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";

const latest = stateField<Message | undefined>(undefined);

/** The host has had trouble with the state folder. */
export const storeWarning = event((state: State, text: string): State => {
  const told = tell(state, text, "warning");
  return latest.set(told, told.message);
});

/** Opening the first file would hide a warning that came before. */
function showAgain(state: State): State {
  const message = latest.get(state);
  return message && state.message?.level === "info" ? { ...state, message } : state;
}

export const storeWarnings: Feature = {
  id: "storeWarnings",
  hooks: { ArgumentsOpened: showAgain },
};
