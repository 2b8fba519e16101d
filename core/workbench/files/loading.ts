import type { Feature } from "../../engine/feature.ts";
import { type Buffer, shortPath, updateBuffer } from "../../engine/buffer/buffer.ts";
import { changeBuffer, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { appendLoaded, resetText } from "../../engine/buffer/edit.ts";
import { bufferField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { cancel, request, startRequest } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { formatOf, knownFile, linesOf } from "./disk.ts";
import { anchorEnds } from "./mixed_ends.ts";
import { type Block, type FileFormat, readEnding, readRest, type Stamp } from "./requests.ts";

/** The request that brings the rest of the file. */
const loadRequest = bufferField<number | undefined>(undefined);

/** The file's last lines, until it is loaded. */
export const fileEnding = bufferField<Rope | undefined>(undefined);

/** Fills the focused, empty buffer with a first block, and has any others follow. */
export function startLoading(state: State, block: Block, stamp: Stamp | undefined): State {
  const formatted = updateBuffer(state, { options: { ...state.buffer.options, ...block.format } });
  const filled = moveCursor(resetText(formatted, block.text), 0);
  state = { ...filled, buffer: noteProgress(filled.buffer, block, stamp) };
  if (block.progress === undefined) return state;
  const { id } = state.buffer;
  const asked = startRequest(
    state,
    readRest,
    undefined,
    (state, block) => changeBuffer(state, id, (buffer) => addBlock(buffer, block, stamp)),
    (state, reason) => giveUp(state, id, reason),
  );
  return fetchEnding(loadRequest.set(asked.state, asked.id), block.format, stamp);
}

function fetchEnding(state: State, format: FileFormat, stamp: Stamp | undefined): State {
  const { id, path, options: { binary } } = state.buffer;
  if (path === undefined || !stamp) return state;
  const note = (state: State, text: Rope): State =>
    changeBuffer(state, id, (buffer) => buffer.loading ? fileEnding.setIn(buffer, text) : buffer);
  return request(state, readEnding, { path, stamp, format, binary }, note, (state) => state);
}

export function stopLoading(state: State): State {
  const id = loadRequest.get(state.buffer);
  if (id === undefined) return state;
  return updateBuffer(loadRequest.set(cancel(state, id), undefined), { loading: undefined });
}

function addBlock(buffer: Buffer, block: Block, stamp: Stamp | undefined): Buffer {
  const grown = block.text.length === 0 ? buffer : appendLoaded(buffer, block.text);
  return noteProgress(learnFormat(grown, block.format), block, stamp);
}

/** Later blocks can show the encoding, and the last its line end. The user's own choices stay. */
function learnFormat(buffer: Buffer, format: FileFormat): Buffer {
  const { options, saved } = buffer;
  const chosen = Object.entries(formatOf(options))
    .filter(([name, value]) => value !== saved.options[name as keyof FileFormat]);
  return {
    ...buffer,
    options: { ...options, ...format, ...Object.fromEntries(chosen) },
    saved: { ...saved, options: { ...saved.options, ...format } },
  };
}

function noteProgress(buffer: Buffer, block: Block, stamp: Stamp | undefined): Buffer {
  const { progress, format, oddEnds } = block;
  const noted = { ...buffer, loading: progress };
  if (progress !== undefined) return noted;
  const { saved, options } = buffer;
  const ends = options.fileformat === format.fileformat ? oddEnds : [];
  const image = { text: linesOf(saved), format, oddEnds };
  const anchored = anchorEnds(fileEnding.setIn(noted, undefined), { text: saved.text, ends });
  return knownFile.setIn(anchored, stamp && { stamp, image });
}

/** The buffer holds only the start of its file, so saving it must take a `!`. */
function giveUp(state: State, id: number, reason: string): State {
  const path = findBuffer(state, id)?.path;
  const name = path === undefined ? "the input" : shortPath(state, path);
  const stopped = changeBuffer(state, id, (buffer) => ({
    ...buffer,
    loading: undefined,
    options: { ...buffer.options, readonly: true },
  }));
  const message = `Cannot read all of ${name}: ${reason}. The buffer holds only its start.`;
  return tell(stopped, message, "error");
}

export const largeFiles: Feature = { id: "largeFiles", hooks: { BufUnload: stopLoading } };
