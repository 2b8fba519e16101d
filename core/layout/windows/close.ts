/** Closes windows and tab pages. Their buffers stay open, so no change is ever lost here. */
import { bufferOf } from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { arrange, setFrame } from "./arrange.ts";
import { focusWindow, onScreen } from "./focus.ts";
import {
  type Axis,
  type Frame,
  isLeaf,
  joined,
  parentAt,
  pathTo,
  replaceAt,
  windowsIn,
} from "../../engine/window/frame.ts";
import { fittedFrame, rulesFor } from "./page_frame.ts";
import {
  currentPage,
  findWindow,
  pages,
  pageWith,
  updatePage,
  windowById,
  windowOrder,
} from "../../engine/window/pages.ts";
import { equalizeWindows, makeRoomForFocus, staysEqual } from "./resize.ts";
import { isFixed, stretched } from "./sizing.ts";

/** Whether there is no other window, on any tab page. */
export function isLastWindow(state: State): boolean {
  return pages.get(state).length === 1 && windowOrder(state).length === 1;
}

/** Closes a window at once, and its tab page if it was alone there. Throws for the last of all. */
export function closeWindow(state: State, id: number = state.window.id): State {
  state = onScreen(state);
  if (!findWindow(state, id)) throw new UserError("Cannot close the window of an autocommand", 813);
  if (isLastWindow(state)) throw new UserError("Cannot close the last window", 444);
  const window = windowById(state, id);
  const page = pages.get(state)[window.tab - 1];
  const removal = withoutWindow(state, fittedFrame(state, page), id);
  if (!removal) return closeTabPage(state, window.tab);
  // Leaving a list or a help page goes back to where the user came from.
  const origin = bufferOf(state, window).listed ? undefined : findWindow(state, page.previous);
  const heir = origin?.tab === window.tab && origin.id !== id ? origin.id : removal.heir;
  const focus = page.focus === id ? heir : page.focus;
  if (id === state.window.id) state = focusWindow(state, focus);
  const previous = page.previous === id ? undefined : page.previous;
  state = updatePage(forget(state, [id]), window.tab, { focus, previous });
  state = setFrame(state, removal.frame, window.tab);
  if (staysEqual(state, removal.axis)) {
    state = equalizeWindows(state, removal.axis, window.tab, removal.neighbours.includes(focus));
  }
  return makeRoomForFocus(state);
}

/** `:only` */
export function closeOtherWindows(state: State): State {
  state = onScreen(state);
  const { id, tab } = state.window;
  const others = windowsIn(currentPage(state).frame).filter((other) => other !== id);
  return arrange(
    updatePage(forget(state, others), tab, { ...pageWith(id), id: pages.get(state)[tab - 1].id }),
  );
}

export function closeTabPage(state: State, tab: number = state.window.tab): State {
  state = onScreen(state);
  const all = pages.get(state);
  if (all.length === 1) throw new UserError("Cannot close the last tab page", 784);
  if (tab === state.window.tab) state = focusWindow(state, (all[tab] ?? all[tab - 2]).focus);
  const rest = pages.update(state, (all) => all.toSpliced(tab - 1, 1));
  return arrange(forget(rest, windowsIn(all[tab - 1].frame)));
}

/** `:tabonly` */
export function closeOtherTabPages(state: State): State {
  while (pages.get(state).length > 1) state = closeTabPage(state, state.window.tab === 1 ? 2 : 1);
  return state;
}

function forget(state: State, ids: readonly number[]): State {
  const otherWindows = ids.reduce((windows, id) => windows.delete(id), state.otherWindows);
  return { ...state, otherWindows };
}

interface Removal {
  readonly frame: Frame;
  readonly axis: Axis;
  /** A window beside it, which has got the room unless its size is fixed. */
  readonly heir: number;
  /** The windows of its row or column, if that still has several parts. */
  readonly neighbours: readonly number[];
}

/** The room goes back to the side that a split takes it from. Nothing, for a window that is alone. */
export function withoutWindow(state: State, root: Frame, id: number): Removal | undefined {
  const path = pathTo(root, id);
  const parent = parentAt(root, path);
  if (!parent) return undefined;
  const { axis, children } = parent;
  const rules = rulesFor(state, axis);
  const own = path[path.length - 1];
  const backwards = axis === "height" ? state.options.splitbelow : state.options.splitright;
  const sides = (backwards ? [own - 1, own + 1] : [own + 1, own - 1]).filter((at) => children[at]);
  const farther = [...children.keys()].sort((a, b) => Math.abs(a - own) - Math.abs(b - own));
  const taker = [...sides, ...farther].find((at) => at !== own && !isFixed(children[at], rules)) ??
    sides[0];
  const size = children[taker][axis] + children[own][axis];
  const grown = stretched(children[taker], size, rules, taker > own ? "start" : "end");
  const rest = joined(axis, children.with(taker, grown).toSpliced(own, 1));
  return {
    frame: replaceAt(root, path.slice(0, -1), rest),
    axis,
    heir: windowsIn(sides.includes(taker) ? grown : children[sides[0]])[0],
    neighbours: children.length > 2 ? children.filter(isLeaf).map(({ window }) => window) : [],
  };
}
