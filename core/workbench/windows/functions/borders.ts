/** Functions that move windows and their borders. */
import { UserError } from "../../../base/user_error.ts";
import { isTrue, toDict, toInteger } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { type Arguments, type FunctionTable, returning } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { type Axis, pathTo } from "../../../engine/window/frame.ts";
import { setFrame } from "../../../layout/windows/arrange.ts";
import { onScreen } from "../../../layout/windows/focus.ts";
import { fittedFrame, rulesFor } from "../../../layout/windows/page_frame.ts";
import { withBorderMoved } from "../../../layout/windows/sizing.ts";
import { windowArgument } from "../../../vim/functions/arguments.ts";
import { moveBeside } from "../rearrange.ts";

function movingBorder(axis: Axis): (state: State, args: Arguments) => State {
  return (given, [which, distance]) => {
    const state = onScreen(given), window = windowArgument(state, which);
    if (window?.tab !== state.window.tab) return state;
    const root = fittedFrame(state), path = pathTo(root, window.id);
    return returning(
      setFrame(state, withBorderMoved(root, path, rulesFor(state, axis), toInteger(distance))),
      1,
    );
  };
}

function splitMove(given: State, [which, beside, options = new Dict()]: Arguments): State {
  const state = onScreen(given),
    [window, target] = [which, beside].map((each) => windowArgument(state, each));
  if (window?.tab !== state.window.tab || target?.tab !== window.tab || window === target) {
    throw new UserError("Invalid window number", 957);
  }
  const isVertical = isTrue(toDict(options).get("vertical"));
  const isAfter = toDict(options).get("rightbelow") ??
    Number(state.options[isVertical ? "splitright" : "splitbelow"]);
  return moveBeside(
    state,
    window.id,
    target.id,
    isVertical ? "width" : "height",
    isTrue(isAfter) ? "after" : "before",
  );
}

export const borderFunctions: FunctionTable = {
  "win_move_separator(winnr, offset)": {
    help: "Move a window's right border",
    run: movingBorder("width"),
  },
  "win_move_statusline(winnr, offset)": {
    help: "Move a window's status line",
    run: movingBorder("height"),
  },
  "win_splitmove(winnr, target, options?)": {
    help: "Move a window beside another",
    run: splitMove,
  },
  "getwinpos(timeout?)": {
    help: "[-1, -1], since Jute does not know where its terminal is",
    compute: () => [-1, -1],
  },
};
