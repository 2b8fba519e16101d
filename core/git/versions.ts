/** `:git diff`: the file beside what the index or a revision has. */
import type { Driver } from "../buffer/buffer.ts";
import { allBuffers, bufferOf, lastBufferId } from "../buffer/buffer_list.ts";
import { diffSplit } from "../diff/mod.ts";
import { refreshDiffs } from "../diff/diff_windows.ts";
import { ask } from "../engine/request.ts";
import type { State } from "../engine/state.ts";
import { forEach, later, sequence, whenLoaded } from "../engine/tasks.ts";
import { baseName } from "../files/path.ts";
import { deleteBuffer } from "../windows/delete.ts";
import { focusWindow } from "../windows/focus.ts";
import { allWindows, visibleWindows } from "../windows/window.ts";
import { draftOf, readVersion } from "./requests.ts";
import { addScratch } from "./scratch.ts";

const VERSION: Driver = { name: "git version" };

/** Without a revision, it closes the version that is open, if one is. */
export function diffWithVersion(state: State, revision: string): State {
  const open = visibleWindows(state).find((window) => bufferOf(state, window).driver === VERSION);
  const shown = new Set(allWindows(state).map(({ buffer }) => buffer));
  const done = allBuffers(state)
    .filter(({ id, driver }) => driver === VERSION && (id === open?.buffer || !shown.has(id)));
  return sequence(
    state,
    (state) => forEach(state, done, (state, { id }) => deleteBuffer(state, id)),
    refreshDiffs,
    (state) =>
      open && revision === "" ? state : whenLoaded(state, (state) => show(state, revision)),
  );
}

function show(state: State, revision: string): State {
  const draft = draftOf(state.buffer);
  return ask(state, readVersion, { ...draft, revision }, (state, { text }) => {
    const { window, buffer: { options: { filetype, tabstop } } } = state;
    const title = `${baseName(draft.path)} (${revision || "index"})`;
    state = addScratch(state, text, { title, driver: VERSION }, { filetype, tabstop });
    const home = later(state, (state) => focusWindow(state, window.id));
    return diffSplit(home, lastBufferId.get(state), "before");
  });
}
