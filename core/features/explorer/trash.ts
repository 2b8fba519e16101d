/** The picker that restores from the trash. */
import { shortPath } from "../../engine/buffer/buffer.ts";
import { tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { launch } from "../../engine/launch.ts";
import { joinPath, parentOf } from "../../base/path.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { listTrash, restoreTrashed, type Trashed } from "./requests.ts";

/**
 * The user's trash by the rules of freedesktop.org, which file managers share.
 * On macOS and Windows, the host prefers the system's own.
 */
export function trashFolder(state: State): string {
  return joinPath(parentOf(launch.get(state).folders.data), "Trash");
}

function restore(state: State, item: Trashed): State {
  const name = shortPath(state, item.path);
  return ask(
    state,
    restoreTrashed,
    item,
    (state) =>
      sequence(
        state,
        (state) => fire(state, "FilesChanged"),
        (state) => tell(state, `Restored ${name}`),
      ),
    (state, reason) => fail(state, `Cannot restore ${name}: ${reason}. It is still in the trash.`),
  );
}

export function openTrash(state: State): State {
  return ask(state, listTrash, trashFolder(state), (state, items) => {
    if (items.length === 0) return tell(state, "The trash is empty");
    return openPicker<Trashed>(state, {
      transient: true,
      title: "Trash",
      source: items,
      describe: ({ path, isFolder, date }) => ({
        label: shortPath(state, path) + (isFolder ? "/" : ""),
        aside: [{ text: date.replace("T", " "), role: "ui.muted" }],
      }),
      accept: restore,
      hint: "Enter restores",
    });
  });
}
