/** Lays the windows out again when an option changes the room that they have or need. */
import { UserError } from "../../base/user_error.ts";
import type { OptionChange } from "../../engine/events.ts";
import type { State } from "../../engine/state.ts";
import { currentPage } from "../../engine/window/pages.ts";
import { arrange } from "../../layout/windows/arrange.ts";
import { makeRoomForFocus } from "../../layout/windows/resize.ts";
import { checkRoom } from "../../layout/windows/split.ts";

const SIZES = /^(?:showtabline|cmdheight|winmin(?:height|width))$/;

export function followSizes(state: State, { name }: OptionChange): State {
  const { winheight, winminheight, winwidth, winminwidth } = state.options;
  if (/^win(?:min)?height$/.test(name) && winheight < winminheight) {
    throw new UserError("'winheight' cannot be smaller than 'winminheight'", 591);
  }
  if (/^win(?:min)?width$/.test(name) && winwidth < winminwidth) {
    throw new UserError("'winwidth' cannot be smaller than 'winminwidth'", 592);
  }
  if ((name === "lines" || name === "columns") && state.world.headless) {
    const world = { ...state.world, [name === "lines" ? "rows" : "columns"]: state.options[name] };
    return arrange({ ...state, world });
  }
  if (name.startsWith("winmin")) checkRoom(state, currentPage(state).frame);
  if (name === "winheight" || name === "winwidth") return makeRoomForFocus(state);
  return SIZES.test(name) ? arrange(state) : state;
}
