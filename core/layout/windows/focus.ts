import { asSeen, leaveBuffer, mayLeaveStandIn } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { onCharacter } from "../../base/text/lines.ts";
import { offerFolds } from "../folds.ts";
import { arrange, swapWindow } from "./arrange.ts";
import { currentPage, updatePage } from "../../engine/window/pages.ts";
import { makeRoomForFocus } from "./resize.ts";
import { moveCursor } from "../../engine/window/window.ts";

/** The window that had the focus on the tab page before this one. */
export const previousPageFocus = stateField<number | undefined>(undefined);

/** Due before windows change. The stand-in window of `inBuffer` has no place on a page. */
export function onScreen(state: State): State {
  const seen = asSeen(state);
  if (seen === state || mayLeaveStandIn.get(state)) return seen;
  throw new UserError("Cannot change windows while working in a hidden buffer");
}

/** Goes to a window on any tab page, in Normal mode. */
export function focusWindow(state: State, id: number): State {
  if (id !== state.window.id) state = onScreen(state);
  const from = state.window;
  if (id === from.id) return state;
  state = swapWindow(offerFolds(leaveBuffer(state)), id);
  const { window, buffer } = state;
  if (window.tab !== from.tab) state = previousPageFocus.set(state, from.id);
  const { focus } = currentPage(state);
  if (focus !== id) state = updatePage(state, window.tab, { focus: id, previous: focus });
  state = moveCursor(state, onCharacter(buffer.text, window.cursor), window.goal);
  return makeRoomForFocus(arrange(state));
}
