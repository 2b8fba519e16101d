/** The callbacks of timers and jobs. As in Vim, they run only while the editor waits. */
import type { Data } from "../../base/values/convert.ts";
import type { Funcref } from "../../base/values/value.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { during } from "../ex/modifiers.ts";
import { given } from "../memory/given.ts";
import { callFunction } from "./evaluate.ts";

/** The request that the innermost `:sleep` waits for. */
export const sleeping = stateField<number | undefined>(undefined);

/** For a background reply, which has a task of its own on top of the others. */
export function isWaiting(state: State): boolean {
  const task = state.tasks?.below?.top;
  if (task?.kind === "reply") return task.id === sleeping.get(state);
  return !state.typeahead && (!task || task.kind === "key" || task.kind === "reading");
}

/** It leaves the count and register of a half-typed command as they are. */
export function callInBackground(state: State, callback: Funcref, args: readonly Data[]): State {
  return during(
    state,
    given,
    given.get(state),
    (state) => callFunction(state, callback, args, undefined, { detached: true }),
  );
}
