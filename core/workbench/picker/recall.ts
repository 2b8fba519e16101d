/** What outlasts a picker: the queries typed into it, and the last one as it was left. */
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { addToHistory, historyOf } from "../../vim/memory/history.ts";
import type { OpenPicker, Picker } from "./picker.ts";

export const lastPicker = stateField<
  Pick<OpenPicker, "picker" | "line" | "selected" | "marked"> | undefined
>(undefined);

/** Pickers of one title share a history. */
function historyName({ title }: Picker<unknown>): string {
  return `picker ${title}`;
}

/** Oldest first. */
export function earlierQueries(state: State, picker: Picker<unknown>): readonly string[] {
  return historyOf(state, historyName(picker));
}

export function rememberPicker(state: State, open: OpenPicker): State {
  const { picker, line, selected, marked } = open;
  if (picker.browse || picker.transient) return state;
  const noted = addToHistory(state, historyName(picker), line.text);
  return lastPicker.set(noted, { picker, line, selected, marked });
}
