/**
 * Buffers that have a number and a name, but no text (`:help inactive-buffer`). They are kept apart
 * from the loaded ones, so that no code takes their emptiness for what the file holds.
 */
import { IntMap } from "../../base/collections/int_map.ts";
import { stateField } from "../field.ts";
import type { State } from "../state.ts";
import { type Buffer, createBuffer } from "./buffer.ts";
import {
  allBuffers,
  bufferWithPath,
  changeBuffer,
  findBuffer,
  lastBufferId,
} from "./buffer_list.ts";

export const unloadedBuffers = stateField<IntMap<Buffer>>(IntMap.empty);

/** Loaded or not, in the order of their numbers. */
export function knownBuffers(state: State): Buffer[] {
  return [...allBuffers(state), ...unloadedBuffers.get(state).values()].sort((a, b) => a.id - b.id);
}

export function findKnownBuffer(state: State, id: number): Buffer | undefined {
  return findBuffer(state, id) ?? unloadedBuffers.get(state).get(id);
}

export function unloadedWithPath(state: State, path: string): Buffer | undefined {
  return unloadedBuffers.get(state).find((buffer) => buffer.path === path);
}

export function pathOfBuffer(state: State, id: number): string | undefined {
  return findKnownBuffer(state, id)?.path;
}

/** As `changeBuffer`, whether the buffer is loaded or not. */
export function changeKnownBuffer(
  state: State,
  id: number,
  change: (buffer: Buffer) => Buffer,
): State {
  const unloaded = unloadedBuffers.get(state).get(id);
  if (!unloaded) return changeBuffer(state, id, change);
  return unloadedBuffers.update(state, (all) => all.set(id, change(unloaded)));
}

export function listBuffer(state: State, id: number): State {
  if (findKnownBuffer(state, id)?.listed !== false) return state;
  return changeKnownBuffer(state, id, (buffer) => ({ ...buffer, listed: true }));
}

/** The number of the file's buffer. If there is none, one is made without reading the file. */
export function numberFor(
  state: State,
  path: string | undefined,
  listed: boolean,
): [State, number] {
  const known = path && (bufferWithPath(state, path) ?? unloadedWithPath(state, path));
  if (known) return [listed ? listBuffer(state, known.id) : state, known.id];
  const added = addUnloaded(state, path, listed);
  return [added, lastBufferId.get(added)];
}

/** For a file that has no buffer. Its number is then `lastBufferId`. */
export function addUnloaded(state: State, path: string | undefined, listed: boolean): State {
  const id = lastBufferId.get(state) + 1;
  const buffer = { ...createBuffer(id, state.options), path, listed };
  return unloadedBuffers.update(lastBufferId.set(state, id), (all) => all.set(id, buffer));
}

/** Makes an unloaded buffer a loaded, empty one. If it has a path, it must be filled in this step. */
export function revive(state: State, buffer: Buffer): State {
  const rest = unloadedBuffers.update(state, (all) => all.delete(buffer.id));
  return { ...rest, otherBuffers: rest.otherBuffers.set(buffer.id, buffer) };
}
