import { type Buffer, isModified } from "../buffer/buffer.ts";
import { allBuffers, inBuffer } from "../buffer/buffer_list.ts";
import type { Feature } from "../engine/feature.ts";
import { stateField } from "../engine/field.ts";
import { cancel, delay, request } from "../engine/request.ts";
import type { State } from "../engine/state.ts";
import { attempt, forEach, isIdle } from "../engine/tasks.ts";
import { saveBuffer } from "./save.ts";

const PAUSE = 1000;

/** The request that ends the pause, while there are changes to save. */
const timer = stateField<number | undefined>(undefined);

/** With 'autosave', saves each modified buffer that has a file and may be written. */
export function autosaveAll(state: State): State {
  if (!state.options.autosave) return state;
  const isDue = (buffer: Buffer): boolean =>
    buffer.path !== undefined && !buffer.driver && !buffer.options.readonly && isModified(buffer);
  const save = (state: State, { id }: Buffer): State =>
    attempt(state, (state) => inBuffer(state, id, (state) => saveBuffer(state, false)));
  return forEach(state, allBuffers(state).filter(isDue), save);
}

function startPause(state: State): State {
  const running = timer.get(state);
  const stopped = running === undefined ? state : cancel(state, running);
  const asked = request(stopped, delay, PAUSE, endPause);
  return timer.set(asked, asked.requests.lastId);
}

/** Saving may trim or format the text, which must not happen under the user's fingers. */
function endPause(state: State): State {
  const atRest = isIdle(state) && state.mode.kind === "normal" && !state.commandLine;
  return atRest ? autosaveAll(timer.set(state, undefined)) : startPause(state);
}

function settled(state: State, before: State): State {
  if (!state.options.autosave) return state;
  const changed = state.buffer.text !== before.buffer.text && isModified(state.buffer);
  const switched = state.buffer.id !== before.buffer.id && isModified(before.buffer);
  return (changed || switched) && state.tasks === undefined ? startPause(state) : state;
}

export const autosave: Feature = { hooks: { settled } };
