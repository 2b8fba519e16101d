import { emit } from "../../engine/action.ts";
import { stateField } from "../../engine/field.ts";
import { type Message, silence, transcribe } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";

/** The most text that one listing holds, in UTF-16 units. */
export const MAX_LISTING = 2 ** 24;

const listing = stateField<Message | undefined>(undefined);

interface Manner {
  readonly isResult?: boolean;
  readonly level?: Message["level"];
  /** It goes on in the line of the text before it. */
  readonly continues?: boolean;
}

/** Shows text under what the same command line has printed, and keeps it out of `:messages`. */
export function print(
  state: State,
  text: string,
  { level = "info", continues, isResult }: Manner = {},
): State {
  state = transcribe(state, text, continues);
  if (silence.get(state) !== "nothing") return state;
  const added: Message = { text, level, time: state.now, isResult };
  const above = state.message === listing.get(state) ? state.message?.text : undefined;
  const fits = above !== undefined && above.length < MAX_LISTING;
  const message = fits ? { ...added, text: above + (continues ? "" : "\n") + text } : added;
  return emit(listing.set({ ...state, message }, message), { kind: "message", message: added });
}
