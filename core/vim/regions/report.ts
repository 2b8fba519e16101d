import { counted, remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";

/** Says "3 lines yanked" and the like, for more lines than 'report'. */
export function reportLines(state: State, lines: number, what: string): State {
  return lines > state.options.report ? remark(state, `${counted(lines, "line")} ${what}`) : state;
}

/** Says how many lines the buffer has gained or lost since `before`. */
export function reportGrowth(state: State, before: State): State {
  const growth = state.buffer.text.lineCount - before.buffer.text.lineCount;
  if (Math.abs(growth) <= state.options.report) return state;
  return remark(state, counted(Math.abs(growth), growth > 0 ? "more line" : "fewer line"));
}
