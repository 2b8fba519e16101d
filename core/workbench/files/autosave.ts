import { type Buffer, isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach, isIdle } from "../../engine/tasks.ts";
import { saveBuffer } from "./save.ts";

const afterPause = debouncer(1000);

/** With 'autosave', saves each modified buffer that has a file and may be written. */
export function autosaveAll(state: State): State {
  if (!state.options.autosave) return state;
  const isDue = (buffer: Buffer): boolean =>
    buffer.path !== undefined && !buffer.driver && !buffer.options.readonly && isModified(buffer);
  const save = (state: State, { id }: Buffer): State =>
    attempt(state, (state) => inBuffer(state, id, (state) => saveBuffer(state, false)));
  return forEach(state, allBuffers(state).filter(isDue), save);
}

/** Saving may trim or format the text, which must not happen under the user's fingers. */
function endPause(state: State): State {
  const atRest = isIdle(state) && state.mode.kind === "normal" && !state.commandLine;
  return atRest ? autosaveAll(state) : afterPause(state, endPause);
}

function settled(state: State, before: State): State {
  if (!state.options.autosave) return state;
  const changed = state.buffer.text !== before.buffer.text && isModified(state.buffer);
  const switched = state.buffer.id !== before.buffer.id && isModified(before.buffer);
  return (changed || switched) && state.tasks === undefined ? afterPause(state, endPause) : state;
}

export const autosave: Feature = { id: "autosave", hooks: { Settled: settled } };
