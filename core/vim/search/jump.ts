import type { State } from "../../engine/state.ts";
import { positionAt } from "../../base/text/lines.ts";
import { keepingJumps, localMark, setMark } from "../memory/marks.ts";

/** A command that ends where it began has made no jump, so `''` goes back to what it was `before`. */
export function undoIdleJump(state: State, before: State): State {
  const mark = localMark(state, "'"), cursor = positionAt(state.buffer.text, state.window.cursor);
  const idle = mark.line === cursor.line && mark.column === cursor.column;
  return idle && !keepingJumps.get(state) ? setMark(state, "'", localMark(before, "'")) : state;
}
