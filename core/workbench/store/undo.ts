/** Stores a file's undo tree when it is saved, and brings it back while the file holds that text. */
import { onOpen } from "../../engine/events.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { reformat } from "../../engine/buffer/edit.ts";
import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { type History, revisionAt, updateRevision } from "../../engine/buffer/history.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { checksum, MAX_DIGESTED } from "./digest.ts";
import { changeDocument, readDocument, type StoredDocument } from "./document.ts";
import { storedPath } from "./places.ts";
import { whenLoadedPast } from "./timing.ts";
import { describeUndo, parseUndo, restoreUndo, type StoredUndo } from "./undo_format.ts";
import { forEach } from "../../engine/tasks.ts";
import { givesSameBytes, imageOf, isStoredAlike, knownFile } from "../files/disk.ts";
import { anchorEnds, withHistory } from "../files/mixed_ends.ts";

function documentFor(path: string): StoredDocument<StoredUndo | undefined> {
  return { name: `undo/${checksum(path)}`, version: 2, empty: undefined, parse: parseUndo };
}

function storeTree(state: State): State {
  const { history, saved } = state.buffer;
  const path = storedPath(state, state.buffer);
  const isSaved = revisionAt(history, history.current).text === saved.text;
  const isWorthIt = history.revisions.size > 1 && saved.text.length <= MAX_DIGESTED;
  const image = knownFile.get(state.buffer)?.image;
  if (path === undefined || !image || !isSaved || !isWorthIt) return state;
  const noted = anchorEnds(state.buffer, { text: saved.text, ends: image.oddEnds }).history;
  return changeDocument(state, documentFor(path), () => describeUndo(noted, image.format));
}

/** What a reload has replaced is in no file, and no save has stored it. */
function storeIfReloaded(state: State): State {
  const { history } = state.buffer;
  const { reformat, write } = revisionAt(history, history.current);
  return reformat && write === undefined ? storeTree(state) : state;
}

function storeAllReloaded(state: State): State {
  return forEach(state, allBuffers(state), (state, { id }) => inBuffer(state, id, storeIfReloaded));
}

function adopt(state: State, stored: StoredUndo): State {
  return whenLoadedPast(state, stored.length, (state) => {
    const { buffer } = state;
    const isFresh = buffer.history.newest === 0 && !buffer.history.open;
    const history = isFresh && restoreUndo(stored, buffer);
    return history ? takeTree(state, history, stored) : state;
  });
}

/** If the file has been converted since it was saved, that becomes the newest step. */
function takeTree(state: State, history: History, stored: StoredUndo): State {
  const { text, options } = state.buffer;
  const now = imageOf(state.buffer);
  const then = stored.format && { format: stored.format, oddEnds: stored.steps[0].oddEnds ?? [] };
  state = { ...state, buffer: withHistory(state.buffer, history) };
  if (!then || isStoredAlike(then, now)) {
    return { ...state, buffer: anchorEnds(state.buffer, { text, ends: now.oddEnds }) };
  }
  if (givesSameBytes({ ...then, text: now.text }, now)) {
    // Only detection differs, as when the last accent was deleted: that is no step of its own.
    const before = revisionAt(history, history.current).reformat?.before ?? then.format;
    const joined = updateRevision(history, history.current, {
      reformat: { before, after: now.format },
    });
    const buffer = withHistory(state.buffer, joined);
    return { ...state, buffer: anchorEnds(buffer, { text, ends: now.oddEnds }) };
  }
  const earlier = updateBuffer(state, {
    options: { ...options, ...then.format, modifiable: true },
  });
  const { buffer } = reformat(earlier, now.format, (state) => state);
  const ends = [now, then].map(({ oddEnds }) => ({ text, ends: oddEnds }));
  return { ...state, buffer: anchorEnds({ ...buffer, options }, ...ends) };
}

function opened(state: State): State {
  const path = storedPath(state, state.buffer);
  if (path === undefined || state.world.clean) return state;
  const { id } = state.buffer;
  return readDocument(
    state,
    documentFor(path),
    (state, stored) => stored ? inBuffer(state, id, (state) => adopt(state, stored)) : state,
  );
}

export const storedUndo: Feature = {
  id: "storedUndo",
  hooks: {
    ...onOpen(opened),
    BufWritePost: storeTree,
    BufUnload: storeIfReloaded,
    VimLeavePre: storeAllReloaded,
  },
};
