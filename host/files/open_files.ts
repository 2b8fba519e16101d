import { type Buffer, hasFile } from "../../core/engine/buffer/buffer.ts";
import { allBuffers, changedBuffers, findBuffer } from "../../core/engine/buffer/buffer_list.ts";
import type { State } from "../../core/engine/state.ts";
import { knownFile } from "../../core/workbench/files/disk.ts";

/** A path is `opened` again when a save has made its file, and with it perhaps the folder. */
export type FilesChanged = (opened: readonly string[], closed: readonly string[]) => void;

/** An observer that tells which files have got a buffer, and which have lost theirs. */
export function followOpenFiles(changed: FilesChanged): (state: State) => void {
  /** How many buffers have each path. */
  const holders = new Map<string, number>();
  const count = (path: string, more: number): void => {
    const total = (holders.get(path) ?? 0) + more;
    if (total > 0) holders.set(path, total);
    else holders.delete(path);
  };
  let seen: State | undefined;
  return (state) => {
    const ids = seen ? changedBuffers(seen, state) : allBuffers(state).map(({ id }) => id);
    const opened: string[] = [], left: string[] = [];
    for (const id of ids) {
      const before = seen && withFile(seen, id), after = withFile(state, id);
      if (before?.path === after?.path && isOnDisk(before) === isOnDisk(after)) continue;
      if (before) left.push(before.path!);
      if (after) opened.push(after.path!);
    }
    seen = state;
    if (opened.length + left.length === 0) return;
    for (const path of opened) count(path, 1);
    for (const path of left) count(path, -1);
    changed(opened, left.filter((path) => !holders.has(path)));
  };
}

function withFile(state: State, id: number): Buffer | undefined {
  const buffer = findBuffer(state, id);
  return buffer && hasFile(buffer) ? buffer : undefined;
}

function isOnDisk(buffer: Buffer | undefined): boolean {
  return buffer !== undefined && knownFile.get(buffer) !== undefined;
}
