/** What becomes of a buffer that is closed, or that has left its last window (`:help abandon`). */
import type { VimEvent } from "../events.ts";
import { stateField } from "../field.ts";
import { fire } from "../fire.ts";
import type { State, Transition } from "../state.ts";
import { sequence } from "../tasks.ts";
import { allWindows, type Window } from "../window/window.ts";
import { type Buffer, createBuffer, isModified } from "./buffer.ts";
import { findBuffer, inBuffer } from "./buffer_list.ts";
import { findKnownBuffer, unloadedBuffers } from "./unloaded.ts";

/** It loses its text; also its place in the list; or also its number. */
export type Release = "unload" | "delete" | "wipe";

/** True under `:hide`. */
export const hiding = stateField(false);

/** The buffer whose changes the running command has been told to give up. */
export const discarding = stateField<number | undefined>(undefined);

/** Until 'bufhidden' has been set, nothing needs to look for buffers that have left their windows. */
export const usesBufhidden = stateField(false);

/** What would happen to the buffer, were it unmodified, if it left its last window now. */
export function releaseOf(state: State, { options, driver }: Buffer): Release | undefined {
  const { bufhidden } = options;
  if (bufhidden !== "") return bufhidden === "hide" ? undefined : bufhidden as Release;
  return state.options.hidden || hiding.get(state) || driver ? undefined : "unload";
}

/** What happens to a buffer that has just left its last window. Changes keep it hidden. */
export function fateOf(state: State, id: number): Release | undefined {
  const buffer = findBuffer(state, id);
  if (!buffer || (isModified(buffer) && discarding.get(state) !== id)) return undefined;
  return releaseOf(state, buffer);
}

/** Fires an event in the buffer, or if it is unloaded, where the focus is. */
export function fireAbout(state: State, name: VimEvent, id: number): State {
  const unloaded = unloadedBuffers.get(state).get(id);
  return unloaded
    ? fire(state, name, { unloaded })
    : inBuffer(state, id, (state) => fire(state, name));
}

/** Releases a buffer, changes and all. `vacate` is called for one that a window still shows. */
export function releaseBuffer(
  state: State,
  id: number,
  wanted: Release,
  vacate: Transition = (state) => state,
): State {
  const buffer = findKnownBuffer(state, id);
  if (!buffer) return state;
  const how = buffer.path === undefined ? "wipe" : wanted;
  const announce = (name: VimEvent): Transition => (state) => fireAbout(state, name, id);
  return sequence(
    state,
    vacate,
    ...findBuffer(state, id) ? [announce("BufUnload")] : [],
    ...buffer.listed && how !== "unload" ? [announce("BufDelete")] : [],
    ...wanted === "wipe" ? [announce("BufWipeout")] : [],
    // A hook may have shown it again.
    (state) => forget(vacate(state), id, how),
  );
}

function forget(state: State, id: number, how: Release): State {
  const buffer = findKnownBuffer(state, id);
  if (!buffer || allWindows(state).some((window) => window.buffer === id)) return state;
  const mappings = state.mappings.filter(({ buffer }) => how === "unload" || buffer !== id);
  state = { ...state, mappings, otherBuffers: state.otherBuffers.delete(id) };
  if (how !== "wipe") {
    return unloadedBuffers.update(state, (all) => all.set(id, remainsOf(state, buffer, how)));
  }
  const otherWindows = state.otherWindows.values()
    .reduce((all, window) => all.set(window.id, withoutTrace(window, id)), state.otherWindows);
  const wiped = { ...state, window: withoutTrace(state.window, id), otherWindows };
  return unloadedBuffers.update(wiped, (all) => all.delete(id));
}

function remainsOf(state: State, buffer: Buffer, how: Release): Buffer {
  const { id, path, left, listed, options, windowOptions } = buffer;
  const marks = new Map([...buffer.marks].filter(([name]) => /^[a-z]$/.test(name)));
  const remains = { ...createBuffer(id, state.options), path, left, marks, listed: false };
  if (how === "delete") return remains;
  return { ...remains, listed, options, windowOptions, saved: { ...remains.saved, options } };
}

function withoutTrace(window: Window, id: number): Window {
  const jumps = window.jumps.filter(({ buffer }) => buffer !== id);
  const jumpIndex = jumps.length === window.jumps.length ? window.jumpIndex : jumps.length;
  const alternate = window.alternate === id ? undefined : window.alternate;
  return { ...window, jumps, jumpIndex, alternate };
}
