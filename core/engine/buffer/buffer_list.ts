import { bufferIndex } from "./buffer_index.ts";
import { catchUpFields, stateField } from "../field.ts";
import { NORMAL, type State, type Transition } from "../state.ts";
import { ensure, later } from "../tasks.ts";
import { cover, uncover } from "../options/window_local.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, offsetAt, positionAt } from "../../base/text/lines.ts";
import type { Window } from "../window/window.ts";
import { type Buffer, createBuffer } from "./buffer.ts";
import { trimChangeLog } from "./change_log.ts";
import { closeUndoStep } from "./edit.ts";

/** Buffer numbers are never used twice. */
export const lastBufferId = stateField(1);
const switches = stateField(0);

/** In the order of their numbers. */
export function allBuffers(state: State): Buffer[] {
  return state.otherBuffers.set(state.buffer.id, state.buffer).values();
}

export function findBuffer(state: State, id: number): Buffer | undefined {
  return id === state.buffer.id ? state.buffer : state.otherBuffers.get(id);
}

export function bufferOf(state: State, window: Window): Buffer {
  const buffer = findBuffer(state, window.buffer);
  if (!buffer) throw new Error(`Window ${window.id} shows a buffer that is gone`);
  return buffer;
}

const byPath = bufferIndex(({ path }) => path);

export function bufferWithPath(state: State, path: string): Buffer | undefined {
  return byPath(state, path)[0];
}

/** The numbers of the buffers that came, went or changed in any way. The others cost nothing. */
export function changedBuffers(before: State, after: State): number[] {
  const others = before.otherBuffers.differences(after.otherBuffers);
  if (others.length === 0 && before.buffer === after.buffer) return others;
  return [...new Set([...others, before.buffer.id, after.buffer.id])]
    .filter((id) => findBuffer(before, id) !== findBuffer(after, id))
    .sort((a, b) => a - b);
}

/** Adds a buffer that no window shows yet. Its number is then `lastBufferId`. */
export function addBuffer(state: State, text: Rope, details: Partial<Buffer> = {}): State {
  const id = lastBufferId.get(state) + 1;
  const buffer = { ...createBuffer(id, state.options, text), ...details };
  return lastBufferId.set({ ...state, otherBuffers: state.otherBuffers.set(id, buffer) }, id);
}

/** Changes anything but the text of a buffer, if it still exists. */
export function changeBuffer(state: State, id: number, change: (buffer: Buffer) => Buffer): State {
  if (id === state.buffer.id) return { ...state, buffer: change(state.buffer) };
  const buffer = state.otherBuffers.get(id);
  if (!buffer) return state;
  return { ...state, otherBuffers: state.otherBuffers.set(id, catchUpFields(change(buffer))) };
}

/** Puts `window` in the place of the focused one, and its buffer in the place of that one's. */
export function swapIn(state: State, window: Window): State {
  if (window.buffer === state.buffer.id) return { ...state, window };
  const buffer = trimChangeLog(bufferOf(state, window));
  const old = catchUpFields(state.buffer);
  const otherBuffers = state.otherBuffers.delete(buffer.id).set(old.id, old);
  return { ...state, window, buffer, otherBuffers };
}

/** Ends the undo step, and notes where the cursor is for the next window to show this buffer. */
export function leaveBuffer(state: State): State {
  const order = switches.get(state) + 1;
  const closed = closeUndoStep(switches.set(state, order));
  const { buffer, window: { cursor, scroll } } = closed;
  const left = { cursor: positionAt(buffer.text, cursor), scroll, order };
  return { ...closed, buffer: { ...buffer, left }, mode: NORMAL };
}

/** `window`, showing `buffer` as it was left. */
export function showing(window: Window, { id, text, left, windowOptions }: Buffer): Window {
  const scroll = { ...left.scroll, top: clampLine(text, left.scroll.top) };
  const cursor = offsetAt(text, left.cursor);
  const dressed = cover(uncover(window), windowOptions);
  return { ...dressed, buffer: id, cursor, goal: undefined, extraCursors: [], scroll };
}

/** Shows another buffer in the focused window. The one before stays open, as the alternate. */
export function showBuffer(state: State, id: number): State {
  const target = state.otherBuffers.get(id);
  if (!target) return state;
  const window = { ...showing(state.window, target), alternate: state.buffer.id };
  return swapIn(leaveBuffer(state), window);
}

/** The id of the stand-in window of `inBuffer`, which is never on screen. */
const HIDDEN_WINDOW = 0;

/** The user's window, while the stand-in has the focus. */
const homeWindow = stateField(1);

/**
 * Schedules `body` with a buffer focused, in a window that is not drawn, and then brings the focus
 * back. `body` may wait. Its edits make one undo step.
 */
export function inBuffer(state: State, id: number, body: Transition): State {
  return later(state, (state) => {
    const target = findBuffer(state, id);
    if (!target) return state;
    if (target === state.buffer) return body(state);
    const { window, mode } = state, stood = standIn(state, target);
    const back = (state: State): State => {
      const seen = asSeen(closeUndoStep(state));
      const outer = window.id === HIDDEN_WINDOW && findBuffer(seen, window.buffer);
      if (outer) return { ...standIn(seen, outer, window), mode };
      // A hook may have gone to another window or buffer.
      const isHome = seen.window.id === window.id && seen.buffer.id === window.buffer;
      return isHome ? { ...seen, mode } : seen;
    };
    return ensure(stood, body, back);
  });
}

function standIn(
  state: State,
  buffer: Buffer,
  hidden: Window = showing(state.window, buffer),
): State {
  const { window } = state;
  const parked = window.id === HIDDEN_WINDOW ? state : homeWindow.set(
    { ...state, otherWindows: state.otherWindows.set(window.id, window) },
    window.id,
  );
  const cursor = Math.min(hidden.cursor, buffer.text.length - 1);
  return { ...swapIn(parked, { ...hidden, id: HIDDEN_WINDOW, jumps: [], cursor }), mode: NORMAL };
}

/** True while a script runs for an event. Unlike Jute's own code, it may leave the stand-in window. */
export const mayLeaveStandIn = stateField(false);

/** Runs `body`, which may do that, and then comes back to the stand-in if its buffer is still there. */
export function lendingStandIn(state: State, body: Transition): State {
  const { window } = state, before = mayLeaveStandIn.get(state);
  if (window.id !== HIDDEN_WINDOW) return body(state);
  return ensure(mayLeaveStandIn.set(state, true), body, (state) => {
    const buffer = findBuffer(state = mayLeaveStandIn.set(state, before), window.buffer);
    const isThere = state.window.id === HIDDEN_WINDOW && state.buffer === buffer;
    return buffer && !isThere ? standIn(closeUndoStep(state), buffer, window) : state;
  });
}

/** The state to draw: during `inBuffer`, the one with the focus back in the user's window. */
export function asSeen(state: State): State {
  const home = state.window.id === HIDDEN_WINDOW && state.otherWindows.get(homeWindow.get(state));
  return home
    ? { ...swapIn(state, home), otherWindows: state.otherWindows.delete(home.id) }
    : state;
}
