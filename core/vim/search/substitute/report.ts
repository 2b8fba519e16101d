/** Says how much `:s` did: at once, or summed up at the end of a `:g`. */

import { stateField } from "../../../engine/field.ts";
import { counted, remark, tell } from "../../../engine/message.ts";
import type { State } from "../../../engine/state.ts";

interface Sum {
  readonly matches: number;
  readonly lines: number;
  readonly countOnly: boolean;
}

/** What `:s` has done inside the running `:g`; `undefined` outside one. */
export const globalSum = stateField<Sum | undefined>(undefined);

/** Gives `undefined` if it is too little to report (`:help 'report'`). */
export function reportSum(state: State, { matches, lines, countOnly }: Sum): State | undefined {
  const where = `on ${counted(lines, "line")}`;
  if (countOnly) return tell(state, `${counted(matches, "match", "matches")} ${where}`);
  if (matches <= state.options.report) return undefined;
  return remark(state, `${counted(matches, "substitution")} ${where}`);
}
