/** Operators on characters, where an end lies inside a tab or past its line (`:help 'virtualedit'`). */
import type { State } from "../../engine/state.ts";
import { isLineEnd, TAB_CODE } from "../../base/text/lines.ts";
import { isVirtual, virtualCells } from "../../layout/goal.ts";
import { type Operator, type Region } from "../../engine/keys/entry.ts";
import { charRegion } from "../regions/region.ts";
import { cellsOfPlace, makeReal } from "../regions/virtual.ts";
import { moveCursor } from "../../engine/window/window.ts";

export interface Place {
  readonly cursor: number;
  readonly goal: number | undefined;
}

type Apply = (state: State, region: Region) => State;

/**
 * Applies an operator to `region`, which lies between two places, once they are real. Gives
 * `undefined` if they are anyway, or the operator has no use for blanks.
 */
export function operateVirtually(
  state: State,
  operator: Operator,
  region: Region,
  ends: readonly Place[],
  inclusive: boolean,
  apply: Apply,
): State | undefined {
  if (region.shape !== "char" || region.pulledBack || !isVirtual(state)) return undefined;
  if (!operator.role && !operator.fills) return undefined;
  const { text } = state.buffer;
  const [first, last] = ends.toSorted((a, b) =>
    a.cursor - b.cursor || virtualCells(state, a) - virtualCells(state, b)
  );
  const splitsTab = inclusive && text.charCodeAt(last.cursor) === TAB_CODE;
  const takesSpace = inclusive && isLineEnd(text, last.cursor) &&
    (operator.fills || !region.visual);
  if (!splitsTab && !takesSpace && ends.every((end) => virtualCells(state, end) === 0)) {
    return undefined;
  }

  const left = cellsOfPlace(state, first.cursor, first.goal).left;
  const right = cellsOfPlace(state, last.cursor, last.goal)[inclusive ? "right" : "left"];
  const deletes = operator.role === "delete";
  const stay = (state: State, offset: number): State => moveCursor(state, offset, left);
  if (deletes && first.cursor === last.cursor && isLineEnd(text, first.cursor)) {
    return stay(state, first.cursor);
  }
  const pads = operator.fills || operator.role === "yank";
  const clipped = !pads && isLineEnd(text, last.cursor);
  const ended = clipped ? moveCursor(state, last.cursor) : makeReal(state, last.cursor, right);
  const tail = ended.buffer.text.length - ended.window.cursor;
  const keepsEnd = !pads && isLineEnd(text, first.cursor);
  const real = keepsEnd ? moveCursor(ended, first.cursor) : makeReal(ended, first.cursor, left);
  const [from, after] = [real.window.cursor, real.buffer.text];
  const between = charRegion(after, from, Math.max(from, after.length - tail));
  const done = apply(real, { ...between, visual: region.visual, numbered: region.numbered });
  if (keepsEnd && done.window.cursor === from) return stay(done, from);
  if (operator.role !== "yank") return done;
  // A yank reads the blanks, and leaves the text and the places in it as they were.
  const { buffer, window, otherWindows } = state;
  return stay({ ...done, buffer, window, otherWindows }, first.cursor);
}
