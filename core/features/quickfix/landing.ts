/** Picks the window in which an entry is shown (`:help quickfix-window`, `:help 'switchbuf'`). */
import { bufferOf, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { listHas } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { currentPage, findWindow, windowById, windowOrder } from "../../engine/window/pages.ts";
import { allWindows, type Window } from "../../engine/window/window.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { openTabPage, splitWindow } from "../../layout/windows/split.ts";
import { fileOf, fileOfBuffer, type QuickfixEntry } from "./entry.ts";
import { historyOf, listBuffer, type Owner, QUICKFIX, setHistory, shownLists } from "./list.ts";
import { shownOwner } from "./window.ts";

/** With `splits`, in a new window whatever others there are. */
export function focusLanding(
  state: State,
  owner: Owner,
  entry: QuickfixEntry,
  splits: boolean,
): State {
  const switches = (how: string): boolean => listHas(state.options.switchbuf, how);
  const isInList = shownOwner(state.buffer) !== undefined;
  const showsIt = (window: Window): boolean =>
    fileOfBuffer(bufferOf(state, window)) === fileOf(entry);
  if (!splits && showsIt(state.window)) return state;
  const windows = windowsUpwards(state);
  const own = isInList ? windows.find(({ id }) => id === owner) : undefined;
  const open = (isInList || switches("useopen") ? windows.find(showsIt) : undefined) ??
    (switches("usetab") ? allWindows(state).find(showsIt) : undefined);
  if (open && !own && !splits) return adopt(focusWindow(state, open.id), owner);
  if (isInList) {
    const usable = windows.filter((window) => holdsFiles(state, window));
    const last = switches("uselast") ? currentPage(state).previous : undefined;
    const target = own ?? usable.find(({ id }) => id === last) ?? usable[0];
    if (!target) return adopt(splitWindow(state, { side: "before" }), owner);
    state = adopt(focusWindow(state, target.id), owner);
  }
  if (splits) return splitWindow(state);
  if (showsIt(state.window)) return state;
  if (switches("newtab")) return openTabPage(state);
  const vertical = switches("vsplit");
  return vertical || switches("split") ? splitWindow(state, { vertical }) : state;
}

/** This page's other windows, from the one before the focused one, round to the one after it. */
function windowsUpwards(state: State): Window[] {
  const order = windowOrder(state);
  const own = order.indexOf(state.window.id);
  return [...order.slice(own + 1), ...order.slice(0, own)].reverse()
    .map((id) => windowById(state, id));
}

function holdsFiles(state: State, window: Window): boolean {
  const { driver, listed, path, options } = bufferOf(state, window);
  if (options.buftype !== "") return false;
  return driver ? listed : listed || path !== undefined;
}

/** A location list whose window has closed goes to the focused one, unless that has its own. */
function adopt(state: State, owner: Owner): State {
  const { id } = state.window;
  const buffer = listBuffer(state, owner);
  if (owner === QUICKFIX || findWindow(state, owner) || !buffer) return state;
  if (historyOf(state, id).lists.length > 0) return state;
  const history = historyOf(state, owner);
  state = changeBuffer(state, buffer.id, (one) => shownLists.setIn(one, { owner: id, history }));
  return setHistory(state, id, history);
}
