import { hasFile } from "../../core/engine/buffer/buffer.ts";
import { allBuffers } from "../../core/engine/buffer/buffer_list.ts";
import type { State } from "../../core/engine/state.ts";
import { knownFile } from "../../core/workbench/files/disk.ts";

/** An observer that calls `changed` with the buffers' files, whenever they may be other ones. */
export function followOpenFiles(changed: (paths: string[]) => void): (state: State) => void {
  let seen: State | undefined;
  let listed = "";
  return (state) => {
    const { buffer, otherBuffers } = state;
    const isSame = seen?.otherBuffers === otherBuffers && seen.buffer.path === buffer.path &&
      knownFile.get(seen.buffer) === knownFile.get(buffer);
    seen = state;
    if (isSame) return;
    const files = allBuffers(state).filter(hasFile);
    // A save can make the file, and with it the folder to watch.
    const list = files.map((file) => `${file.path}\0${!knownFile.get(file)}`).join("\0");
    if (list !== listed) changed(files.flatMap(({ path }) => path ?? []));
    listed = list;
  };
}
