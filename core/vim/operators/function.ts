/** `g@`, the operator that scripts give a meaning (`:help :map-operator`). */
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { onCharacter } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import type { State } from "../../engine/state.ts";
import { lastChange } from "../memory/last_change.ts";
import { markChanged } from "../memory/marks.ts";
import { callOption } from "../script/option_code.ts";

/** Where `]` goes: on the last character. For an empty region, that is before `[`. */
function lastOf(
  { buffer: { text } }: State,
  { shape, from, to, end, inclusive }: Region,
): number {
  if (shape !== "char" || (inclusive && to === from)) return end;
  return to === 0 ? 0 : onCharacter(text, previousGrapheme(text, to));
}

export const functionOperator: Operator = {
  help: "Call 'operatorfunc'",
  apply(state: State, region: Region): State {
    if (state.options.operatorfunc === "") throw new UserError("'operatorfunc' is empty", 774);
    const marked = markChanged(state, region.start, lastOf(state, region));
    const change = lastChange.get(state);
    return callOption(
      marked,
      "operatorfunc",
      [region.shape],
      (state) => lastChange.set(state, change),
    );
  },
};
