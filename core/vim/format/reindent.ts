/** The `=` operator. */
import { indenterOf } from "../../engine/indenter.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { ChangeSet, type Replacement } from "../../base/change/change_set.ts";
import { counted, remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import type { OperatorTable, Region } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { reindent } from "../../base/text/indent.ts";
import { firstNonBlank, offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import { markChanged, markEdited } from "../memory/marks.ts";
import { keepColumn } from "../operators/delete.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rework } from "./rework.ts";
import { cIndents } from "./indenters.ts";

function ends(text: Rope, region: Region): readonly number[] {
  const { shape, from, to, start, end, visual, inclusive, pulledBack } = region;
  if (shape === "line" && visual) return [from, onCharacter(text, to - 1)];
  return [start, shape === "char" && !inclusive && !pulledBack ? to : end];
}

function applyIndents(
  state: State,
  region: Region,
  widths: readonly (number | undefined)[],
  before: Rope = state.buffer.text,
): State {
  const { text, options } = state.buffer;
  const changes = widths
    .flatMap((width, index): Replacement[] =>
      width === undefined ? [] : [reindent(text, region.firstLine + index, width, options)]
    )
    .filter(({ from, to, insert }) => !text.slice(from, to).equals(insert));
  // `U` does not take back `=`.
  const { lineUndo } = state.buffer;
  const indented = updateBuffer(rework(state, ChangeSet.of(changes, text.length)), { lineUndo });
  const after = indented.buffer.text;
  // The marks are the ends of the motion, in the columns that they had.
  const [start, end] = ends(before, region).map((offset) =>
    offsetAt(after, positionAt(before, offset))
  );
  const edited = changes.length > 0 ? markEdited(indented, changes[0].from) : indented;
  const marked = markChanged(edited, start, end);
  const moved = keepColumn(
    moveCursor(marked, firstNonBlank(after, region.firstLine)),
    state,
    region,
  );
  const reports = widths.length > state.options.report;
  return reports ? remark(moved, `${counted(widths.length, "line")} indented`) : moved;
}

export const reindentOperators: OperatorTable = {
  "=": {
    help: "Indent lines by the language's rules; without `detect`, as C",
    apply(state: State, region: Region): State {
      const { firstLine, lastLine } = region;
      const indenter = indenterOf(state, "reindent");
      if (!indenter && state.options.detect) {
        return remark(state, "No rules of indent are known for this text; :set cindent gives C's");
      }
      if (!indenter) {
        return applyIndents(state, region, cIndents(state, firstLine, lastLine));
      }
      return indenter.askIndents(
        state,
        firstLine,
        lastLine,
        "reindent",
        (now, widths) => applyIndents(now, region, widths, state.buffer.text),
      );
    },
  },
};
