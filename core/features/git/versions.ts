/** `:git diff`: the file beside what the index or a revision has. */
import type { Buffer, Driver } from "../../engine/buffer/buffer.ts";
import {
  allBuffers,
  bufferOf,
  findBuffer,
  inBuffer,
  lastBufferId,
} from "../../engine/buffer/buffer_list.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import { diffSplit } from "../diff/mod.ts";
import { diffViewOf, refreshDiffs } from "../diff/diff_windows.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { forEach, later, sequence, whenLoaded } from "../../engine/tasks.ts";
import { baseName } from "../../base/path.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { allWindows, visibleWindows } from "../../engine/window/window.ts";
import { draftOf, readVersion } from "./requests.ts";

const INDEX: Driver = { name: "git index" };
const REVISION: Driver = { name: "git revision" };

function isVersion({ driver }: Buffer): boolean {
  return driver === INDEX || driver === REVISION;
}

/** Without a revision, it closes the version that is open, if one is. */
export function diffWithVersion(state: State, revision: string): State {
  const open = visibleWindows(state).find((window) => isVersion(bufferOf(state, window)));
  const shown = new Set(allWindows(state).map(({ buffer }) => buffer));
  const done = allBuffers(state)
    .filter((buffer) => isVersion(buffer) && (buffer.id === open?.buffer || !shown.has(buffer.id)));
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
    state = addScratch(state, text, { title, driver: revision ? REVISION : INDEX }, {
      filetype,
      tabstop,
    });
    const home = later(state, (state) => focusWindow(state, window.id));
    return diffSplit(home, lastBufferId.get(state), "before");
  });
}

/** After staging: reads the index's version again, if the focused window is compared with it. */
export function renewIndexVersion(state: State): State {
  const other = diffViewOf(state, state.window)?.group.sides
    .find(({ id }) => findBuffer(state, id)?.driver === INDEX);
  if (!other) return state;
  return ask(
    state,
    readVersion,
    { ...draftOf(state.buffer), revision: "" },
    (state, { text }) => inBuffer(state, other.id, (state) => resetText(state, text)),
  );
}
