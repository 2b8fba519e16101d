import { stateField } from "../../engine/field.ts";
import { ask, requestType } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { Hunk } from "./hunks.ts";

/**
 * Pure functions, which the host hands over because their library loads on first use. Diff windows
 * call them within the reducer, so what they show never depends on timing.
 */
export interface Differ {
  /** Every line of both texts ends with a break. Lines of the same `essence` count as equal. */
  readonly lines: (
    first: Rope,
    second: Rope,
    essence?: (line: string) => string,
  ) => readonly Hunk[];
  /** The runs are offsets in the two strings. */
  readonly words: (first: string, second: string) => readonly Hunk[];
}

export const loadDiffer = requestType<undefined, Differ>("diff.load");

export const differ = stateField<Differ | undefined>(undefined);

export function withDiffer(state: State, next: Transition): State {
  if (differ.get(state)) return next(state);
  return ask(state, loadDiffer, undefined, (state, loaded) => next(differ.set(state, loaded)));
}
