/** The keys typed after a command such as `gd`, while its server has not answered. */
import type { TypedInput } from "../engine/action.ts";
import { tell } from "../engine/message.ts";
import type { State } from "../engine/state.ts";
import { ENTER, ESC } from "../keys/key.ts";

const SAVE_OR_QUIT = /^:(?:w|wq|q|x)a?!?$/;

export function heldKeys({ typed }: State): readonly TypedInput[] {
  return typed.inputs.slice(typed.next);
}

/**
 * The index of the held key that breaks the wait off, or -1: the start of a save or a quit, or an
 * Esc. An Esc among the `typedAhead` keys, other than the first, only ends an edit that they make.
 */
export function breakOffAt(state: State, typedAhead: number | undefined): number {
  if (typedAhead === undefined) return -1;
  const keys = heldKeys(state);
  const line = keys.slice(0, Math.max(0, keys.indexOf(ENTER))).join("");
  const leaves = keys[0] === ESC || (SAVE_OR_QUIT.test(line) && !state.typeahead);
  return leaves ? 0 : keys.indexOf(ESC, typedAhead);
}

/** Drops the first `count` held keys, and the rest of a macro. */
export function skipKeys(state: State, count: number): State {
  const typed = { ...state.typed, next: state.typed.next + count };
  return { ...state, typed, ...state.typeahead && { failure: "interrupted" } };
}

export function dropKeys(state: State, reason: string): State {
  const count = heldKeys(state).length;
  if (count === 0 && !state.typeahead) return state;
  return tell(skipKeys(state, count), `${reason}, so the keys typed since were dropped`, "warning");
}
