import type { Feature } from "../../engine/feature.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { additions, type Binding } from "../../engine/keys/entry.ts";
import { checkInsertion, replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { closedFoldAt } from "../../layout/folds.ts";

function adding(side: "above" | "below"): Binding {
  return {
    help: `Add empty lines ${side}`,
    when: additions,
    repeatable: true,
    run(state: State, { count }): State {
      checkInsertion(count);
      const line = cursorLine(state);
      const { first, last } = closedFoldAt(state, line) ?? { first: line, last: line };
      const at = state.buffer.text.lineStart(side === "above" ? first : last + 1);
      return replaceText(state, at, at, "\n".repeat(count));
    },
  };
}

export const blankLines: Feature = {
  id: "blankLines",
  normal: { "[<Space>": adding("above"), "]<Space>": adding("below") },
};
