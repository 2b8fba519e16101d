import { isModified } from "../../engine/buffer/buffer.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { isIdle } from "../../engine/tasks.ts";
import { saveUnasked } from "./autowrite.ts";
import { option } from "../../engine/dependency.ts";

const afterPause = debouncer(1000);

/** Saving may trim or format the text, which must not happen under the user's fingers. */
function endPause(state: State): State {
  const atRest = isIdle(state) && state.mode.kind === "normal" && !state.commandLine;
  if (!atRest) return afterPause(state, endPause);
  return state.options.autosave ? saveUnasked(state) : state;
}

function settled(state: State, before: State): State {
  if (!state.options.autosave) return state;
  const changed = state.buffer.text !== before.buffer.text && isModified(state.buffer);
  const switched = state.buffer.id !== before.buffer.id && isModified(before.buffer);
  return (changed || switched) && state.tasks === undefined ? afterPause(state, endPause) : state;
}

export const autosave: Feature = {
  id: "autosave",
  dependsOn: [option("autosave")],
  hooks: { Settled: settled },
};
