import { emit } from "../../engine/action.ts";
import { stateField } from "../../engine/field.ts";
import { type Message, silence } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";

/** The most text that one listing holds, in UTF-16 units. */
export const MAX_LISTING = 2 ** 24;

const listing = stateField<Message | undefined>(undefined);

/** Shows text under what the same command line has printed, and keeps it out of `:messages`. */
export function print(state: State, text: string): State {
  if (silence.get(state) !== "nothing") return state;
  const added: Message = { text, level: "info", time: state.now };
  const above = state.message === listing.get(state) ? state.message?.text : undefined;
  const fits = above !== undefined && above.length < MAX_LISTING;
  const message = fits ? { ...added, text: `${above}\n${text}` } : added;
  return emit(listing.set({ ...state, message }, message), { kind: "message", message: added });
}
