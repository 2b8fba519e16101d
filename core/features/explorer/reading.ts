/** Reads folders into explorers. */
import { shortPath, updateBuffer } from "../../engine/buffer/buffer.ts";
import { inBuffer } from "../../engine/buffer/buffer_list.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { forEach } from "../../engine/tasks.ts";
import { joinPath } from "../../base/path.ts";
import { clampLine } from "../../base/text/lines.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { allWindows, cursorLine, moveCursor } from "../../engine/window/window.ts";
import { labelOf } from "./identity.ts";
import { type Entry, listFolder } from "./requests.ts";
import { catchUpAll, explorers, fill, isEdited, listing } from "./tracking.ts";

/** Puts the cursor on the line of `path`, if there is one. */
export function pointAt(state: State, path: string | undefined): State {
  const identities = listing.get(state.buffer)?.lines.identities ?? [];
  const line = identities.findIndex((entry) => entry && entry.path === path);
  return line < 0 ? state : moveCursor(state, state.buffer.text.lineStart(line));
}

/** Fills the focused buffer. Each window on it stays on its name, or else on its line. */
export function showEntries(state: State, folder: string, entries: readonly Entry[]): State {
  const { id, text } = state.buffer;
  const names = text.toString().split("\n");
  const labels = entries.map(labelOf);
  const place = (line: number) => (state: State): State => {
    const found = labels.indexOf(names[line]);
    const { text } = state.buffer;
    return moveCursor(state, text.lineStart(found < 0 ? clampLine(text, line) : found));
  };
  const title = joinPath(shortPath(state, folder), "");
  const filled = place(cursorLine(state))(updateBuffer(fill(state, folder, entries), { title }));
  return state.otherWindows.values().filter(({ buffer }) => buffer === id).reduce(
    (state, window) => inWindow(state, window.id, place(text.lineAt(window.cursor))),
    filled,
  );
}

/** Reads the focused explorer's folder again, and drops its edits. One that is gone shows empty. */
export function reread(state: State): State {
  const folder = listing.get(state.buffer)?.folder;
  if (folder === undefined) return state;
  const show = (state: State, entries: readonly Entry[]): State =>
    showEntries(state, folder, entries);
  return ask(state, listFolder, folder, show, (state) => show(state, []));
}

/** Reads again the explorers that are in windows. Edited ones are left alone, unless `all` is set. */
export function refreshExplorers(state: State, all: boolean = false): State {
  state = catchUpAll(state);
  const shown = new Set(allWindows(state).map(({ buffer }) => buffer));
  const due = explorers(state).filter((buffer) => {
    const listed = listing.get(buffer);
    return listed && isEdited(listed) ? all : shown.has(buffer.id);
  });
  return forEach(state, due, (state, { id }) => inBuffer(state, id, reread));
}
