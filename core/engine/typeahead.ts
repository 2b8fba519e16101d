import type { Key } from "./keys/key.ts";
import type { State } from "./state.ts";
import { stateField } from "./field.ts";

/** A run of keys that the editor types to itself. */
export interface Typeahead {
  readonly keys: readonly Key[];
  readonly next: number;
  /** How many times the keys run, this time included. */
  readonly times: number;
  readonly remap: boolean;
  /** They count as the user's own, as after `feedkeys(…, "t")`. */
  readonly typed?: boolean;
  /** They are a Vim script's unmapped keys, among which Jute's leader is the key that it is in Vim. */
  readonly leaderless?: boolean;
}

/** Whether the key being handled is such a one. */
export const isLeaderless = stateField(false);

/** Puts `keys` in front of all waiting keys. They are read when the running command is done. */
export function feedKeys(
  state: State,
  keys: readonly Key[],
  { remap, times = 1, leaderless }: Pick<Typeahead, "remap" | "leaderless"> & {
    readonly times?: number;
  },
): State {
  if (keys.length === 0 || times < 1) return state;
  return {
    ...state,
    typeahead: {
      top: { keys, next: 0, times, remap, typed: undefined, leaderless },
      below: state.typeahead,
    },
  };
}

/** Drops the next key. A finished run goes at once, so a macro that calls itself last stays flat. */
export function dropTypeaheadKey(state: State): State {
  if (!state.typeahead) return state;
  const { top: { keys, next, times, remap, typed, leaderless }, below } = state.typeahead;
  const wraps = next + 1 === keys.length;
  if (wraps && times === 1) return { ...state, typeahead: below };
  const top = {
    keys,
    next: wraps ? 0 : next + 1,
    times: wraps ? times - 1 : times,
    remap,
    typed,
    leaderless,
  };
  return { ...state, typeahead: { top, below } };
}
