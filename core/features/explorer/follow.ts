/** Makes buffers, pins and lists follow files that have moved. */
import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { changeKnownBuffer, knownBuffers } from "../../engine/buffer/unloaded.ts";
import { fire } from "../../engine/fire.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { lineage } from "../../base/path.ts";
import { pins, recentFiles } from "../../workbench/workspace/recent_files.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { allOwners, mapAllEntries } from "../quickfix/list.ts";
import { redrawList } from "../quickfix/window.ts";
import type { Moves } from "./requests.ts";
import { listing } from "./tracking.ts";

/** What went to the trash keeps its path. */
export function movedPath(moves: Moves, path: string): string {
  const old = lineage(path).find((path) => moves.has(path));
  return old === undefined ? path : (moves.get(old) ?? old) + path.slice(old.length);
}

function hasMoved(moves: Moves, { path }: Buffer): boolean {
  return path !== undefined && movedPath(moves, path) !== path;
}

/** The buffers whose names other buffers are about to take. */
export function displacedBuffers(state: State, moves: Moves): Buffer[] {
  const buffers = allBuffers(state);
  const taken = new Set(
    buffers.filter((buffer) => hasMoved(moves, buffer)).map(({ path = "" }) =>
      movedPath(moves, path)
    ),
  );
  return buffers.filter((buffer) => taken.has(buffer.path ?? "") && !hasMoved(moves, buffer));
}

function followLists(state: State, moves: Moves): State {
  const follow = (path: string): string => movedPath(moves, path);
  const isMoved = (path: string | undefined): boolean =>
    path !== undefined && follow(path) !== path;
  if (pins.get(state).some(isMoved)) {
    state = pins.update(state, (slots) => slots.map((path) => path && follow(path)));
  }
  if (recentFiles.get(state).some(isMoved)) {
    state = recentFiles.update(state, (paths) => [...new Set(paths.map(follow))]);
  }
  return mapAllEntries(
    state,
    ({ entries }) => entries.map((entry) => ({ ...entry, path: entry.path && follow(entry.path) })),
  );
}

function followBuffer(buffer: Buffer, moves: Moves): Buffer {
  const listed = listing.get(buffer);
  if (listed) return listing.setIn(buffer, { ...listed, folder: movedPath(moves, listed.folder) });
  return hasMoved(moves, buffer)
    ? { ...buffer, path: movedPath(moves, buffer.path ?? "") }
    : buffer;
}

export function followMoves(state: State, moves: Moves): State {
  const displaced = displacedBuffers(state, moves);
  const renamed = allBuffers(state).filter((buffer) => hasMoved(moves, buffer));
  // All take their new names at once, since two may have swapped.
  for (const { id } of knownBuffers(state)) {
    state = changeKnownBuffer(state, id, (buffer) => followBuffer(buffer, moves));
  }
  const world = { ...state.world, cwd: movedPath(moves, state.world.cwd) };
  const drop = (state: State, { id }: Buffer): State =>
    sequence(
      state,
      (state) => inBuffer(state, id, (state) => updateBuffer(state, { path: undefined })),
      (state) => attempt(state, (state) => deleteBuffer(state, id)),
    );
  const announce = (state: State, { id }: Buffer): State =>
    inBuffer(state, id, (state) => fire(state, "BufFilePost"));
  return sequence(
    followLists({ ...state, world }, moves),
    (state) => forEach(state, displaced, drop),
    (state) => forEach(state, renamed, announce),
    (state) => forEach(state, allOwners(state), redrawList),
  );
}
