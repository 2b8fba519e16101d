import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";

/** The bracket at which 'showmatch' draws the cursor, for as long as `typed` is the latest input. */
export const shownMatch = stateField<
  { readonly offset: number; readonly typed: State["typed"] } | undefined
>(undefined);

export function shownMatchAt(state: State): number | undefined {
  const shown = shownMatch.get(state);
  return shown?.typed === state.typed && state.mode.kind === "insert" ? shown.offset : undefined;
}
