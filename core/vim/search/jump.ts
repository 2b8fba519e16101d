import type { State } from "../../engine/state.ts";
import { positionAt } from "../../base/text/lines.ts";
import { findMark, keepingJumps, setMark } from "../memory/marks.ts";
import { lineShift } from "../../engine/buffer/line_shift.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";

/** A command that ends where it began has made no jump, so `''` goes back to what it was `before`. */
export function undoIdleJump(state: State, before: State): State {
  const [mark, earlier] = [findMark(state, "'"), findMark(before, "'")];
  const cursor = positionAt(state.buffer.text, state.window.cursor);
  const idle = mark?.line === cursor.line && mark.column === cursor.column;
  if (!idle || !earlier || keepingJumps.get(state)) return state;
  const { line, column } = earlier;
  const change = changesSince(state.buffer, before.buffer.version);
  const shift = change && !change.isEmpty &&
    lineShift(change, before.buffer.text, state.buffer.text);
  return setMark(state, "'", { line: shift ? shift({ line, column: 0 }).line : line, column });
}
