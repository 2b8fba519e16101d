import type { State } from "../../engine/state.ts";
import { shownMatch } from "../../layout/shown_match.ts";
import { findUnmatched } from "../motions/pairs.ts";
import { delay, request } from "../../engine/request.ts";

/** If the character just typed is a closer, the cursor shows on its opener (`:help 'showmatch'`). */
export function showMatch(state: State): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const isLatest = state.typed.next === state.typed.inputs.length;
  if (!state.options.showmatch || !isLatest || cursor === 0) return state;
  const nesting = text.sliceString(cursor - 1, cursor);
  const wanted = options.matchpairs.split(",").find((pair) => pair[2] === nesting)?.[0];
  const offset = wanted
    ? findUnmatched(text, cursor - 1, { wanted, nesting, forward: false })
    : undefined;
  if (offset === undefined) return state;
  const shown = { offset, typed: state.typed };
  const end = (state: State): State =>
    shownMatch.get(state) === shown ? shownMatch.set(state, undefined) : state;
  return request(shownMatch.set(state, shown), delay, 100 * state.options.matchtime, end);
}
