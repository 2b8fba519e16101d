/**
 * The events about buffers, windows and tab pages coming, going and getting the focus. The code that
 * does those things cannot wait for hooks, so they are found by comparing two steps of a command.
 */
import { inBuffer, lastBufferId, swapIn } from "./buffer/buffer_list.ts";
import { fateOf, fireAbout, releaseBuffer } from "./buffer/release.ts";
import { findKnownBuffer } from "./buffer/unloaded.ts";
import type { Details, VimEvent } from "./events.ts";
import { stateField } from "./field.ts";
import { fire, isHeard } from "./fire.ts";
import { NORMAL, type State, type Transition } from "./state.ts";
import { ensure } from "./tasks.ts";
import { findWindow, pages, scriptId } from "./window/pages.ts";
import { allWindows, type Window } from "./window/window.ts";

export const FOCUS_EVENTS: readonly VimEvent[] = [
  "BufNew",
  "BufAdd",
  "BufEnter",
  "BufLeave",
  "BufWinEnter",
  "BufWinLeave",
  "BufHidden",
  "WinNew",
  "WinEnter",
  "WinLeave",
  "WinClosed",
  "TabNew",
  "TabEnter",
  "TabLeave",
  "TabClosed",
];

/** A buffer whose file is being read is entered only afterwards (`:help autocmd-events`). */
export const beingRead = stateField<number | undefined>(undefined);

/** A buffer that leaves its windows to be closed is not hidden. */
export const beingDeleted = stateField<number | undefined>(undefined);

/** A window that has the focus only so that its hooks can run. */
export const visitedWindow = stateField<number | undefined>(undefined);

/** A window that was closed while another was visited, and so was never left. */
const closedUnseen = stateField<number | undefined>(undefined);

export function hasFocusMoved(before: State, after: State): boolean {
  return before.window.id !== after.window.id || before.buffer.id !== after.buffer.id ||
    before.otherWindows !== after.otherWindows || before.otherBuffers !== after.otherBuffers ||
    beingRead.get(before) !== beingRead.get(after) ||
    lastBufferId.get(before) !== lastBufferId.get(after);
}

/** What happened between the two states, in Vim's order. */
export function focusEvents(before: State, after: State): Transition[] {
  const events: Transition[] = [];
  const add = (name: VimEvent, buffer: number, window?: number, details?: Details): void => {
    if (isHeard(after, name)) events.push((state) => fireAt(state, name, buffer, window, details));
  };
  const [was, is] = [allWindows(before), allWindows(after)];
  const [from, to] = [before.window, after.window];
  const isIn = (windows: readonly Window[], id: number): boolean =>
    windows.some((each) => each.id === id);
  const changesWindow = from.id !== to.id;
  const changesTab = changesWindow &&
    !is.some(({ id, tab }) => tab === to.tab && findWindow(before, id)?.tab === from.tab);
  const addedTabs = pages.get(after).length - pages.get(before).length;

  const isReused = beingRead.get(after) === from.buffer && before.buffer.path === undefined;
  const newest = lastBufferId.get(before);
  const added = Array.from(
    { length: lastBufferId.get(after) - newest },
    (_, at) => newest + at + 1,
  );
  for (const id of isReused ? [from.buffer, ...added] : added) {
    for (
      const name of findKnownBuffer(after, id)?.listed
        ? ["BufNew", "BufAdd"] as const
        : ["BufNew"] as const
    ) {
      if (isHeard(after, name)) events.push((state) => fireAbout(state, name, id));
    }
  }
  if (closedUnseen.get(after) !== from.id) {
    if (from.buffer !== to.buffer) add("BufLeave", from.buffer, from.id);
    if (changesWindow) add("WinLeave", from.buffer, from.id);
    if (changesTab) add("TabLeave", from.buffer, from.id);
  }
  for (const { id, buffer } of was.filter(({ id }) => !isIn(is, id))) {
    add("WinClosed", buffer, undefined, { match: String(scriptId(id)) });
  }
  for (const id of new Set(was.map(({ buffer }) => buffer))) {
    if (is.some(({ buffer }) => buffer === id)) continue;
    add("BufWinLeave", id);
    if (beingDeleted.get(after) === id) continue;
    const fate = fateOf(after, id);
    if (fate) events.push((state) => releaseBuffer(state, id, fate));
    else add("BufHidden", id);
  }
  for (let tab = addedTabs; tab < 0; tab++) events.push((state) => fire(state, "TabClosed"));
  for (const { id, buffer } of is.filter(({ id }) => !isIn(was, id))) add("WinNew", buffer, id);
  if (changesWindow) add("WinEnter", to.buffer);
  for (let tab = 0; tab < addedTabs; tab++) add("TabNew", to.buffer);
  if (changesTab) add("TabEnter", to.buffer);
  if (beingRead.get(after) === to.buffer) return events;
  const wasRead = beingRead.get(before) === to.buffer;
  // An earlier hook may have left the buffer again.
  const entering = (name: VimEvent): Transition => (state) =>
    state.buffer.id === to.buffer ? fire(state, name) : state;
  if (wasRead || from.buffer !== to.buffer) events.push(entering("BufEnter"));
  // A split starts as a copy of the window that it was made from.
  const shownBefore = (findWindow(before, to.id) ?? from).buffer;
  if (wasRead || shownBefore !== to.buffer) events.push(entering("BufWinEnter"));
  return events;
}

/** Fires in the window if that still shows the buffer, and else in the buffer if that is still there. */
function fireAt(
  state: State,
  name: VimEvent,
  buffer: number,
  window: number | undefined,
  details: Details | undefined,
): State {
  const body: Transition = (state) => fire(state, name, details);
  const other = window === undefined ? undefined : state.otherWindows.get(window);
  if (other?.buffer !== buffer) return inBuffer(state, buffer, body);
  return visitWindow(state, other.id, body);
}

/** Runs `body`, which may wait, as though that window had the focus. No event tells of the visit. */
export function visitWindow(state: State, id: number, body: Transition): State {
  const { window: { id: home }, mode } = state;
  if (id === home) return body(state);
  const outer = visitedWindow.get(state);
  const back: Transition = (state) => {
    const returned = visitedWindow.set(hold(state, home), outer);
    return returned.window.id === home ? { ...returned, mode } : closedUnseen.set(returned, home);
  };
  return ensure({ ...visitedWindow.set(hold(state, id), id), mode: NORMAL }, body, back);
}

function hold(state: State, id: number): State {
  const window = state.otherWindows.get(id);
  if (!window) return state;
  const otherWindows = state.otherWindows.delete(id).set(state.window.id, state.window);
  return swapIn({ ...state, otherWindows }, window);
}
