/** Stores a file's undo tree when it is saved, and brings it back while the file holds that text. */
import { onOpen } from "../../engine/events.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { revisionAt } from "../../engine/buffer/history.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { checksum, MAX_DIGESTED } from "./digest.ts";
import { changeDocument, readDocument, type StoredDocument } from "./document.ts";
import { storedPath } from "./places.ts";
import { isScripted, isStarting, whenLoadedPast } from "./timing.ts";
import { describeUndo, parseUndo, restoreUndo, type StoredUndo } from "./undo_format.ts";

/** The tree is to be read behind the first frame. */
const isDeferred = bufferField(false);

function documentFor(path: string): StoredDocument<StoredUndo | undefined> {
  return { name: `undo/${checksum(path)}`, version: 1, empty: undefined, parse: parseUndo };
}

function storeTree(state: State): State {
  const { history, saved } = state.buffer;
  const path = storedPath(state.buffer);
  const isSaved = revisionAt(history, history.current).text === saved.text;
  const isWorthIt = history.revisions.size > 1 && saved.text.length <= MAX_DIGESTED;
  if (path === undefined || !isSaved || !isWorthIt) return state;
  return changeDocument(state, documentFor(path), () => describeUndo(history));
}

function read(state: State, id: number, path: string, send: typeof ask): State {
  const next = (state: State, stored: StoredUndo | undefined): State =>
    stored ? inBuffer(state, id, (state) => adopt(state, stored)) : state;
  return readDocument(state, documentFor(path), next, send);
}

function adopt(state: State, stored: StoredUndo): State {
  return whenLoadedPast(state, stored.length, (state) => {
    const { buffer } = state;
    const isFresh = buffer.history.newest === 0 && !buffer.history.open;
    const history = isFresh && restoreUndo(stored, buffer);
    return history ? updateBuffer(state, { history }) : state;
  });
}

function opened(state: State): State {
  const path = storedPath(state.buffer);
  if (path === undefined || state.world.clean) return state;
  if (isStarting.get(state) && !isScripted(state)) return isDeferred.set(state, true);
  return read(state, state.buffer.id, path, ask);
}

/** The host answers right after the frame, and so before the first key. */
function readDeferred(state: State): State {
  return allBuffers(state).filter(isDeferred.get)
    .reduce((state, { id, path }) => path ? read(state, id, path, request) : state, state);
}

export const storedUndo: Feature = {
  id: "storedUndo",
  hooks: { ...onOpen(opened), ArgumentsOpened: readDeferred, BufWritePost: storeTree },
};
