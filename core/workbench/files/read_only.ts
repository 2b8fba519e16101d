import { isModified } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";

/** The first change is the time to learn that saving will be refused (`:help W10`). */
function warnOfChange(state: State, before: State): State {
  const { buffer } = state;
  const isEdited = buffer.id === before.buffer.id && buffer.version !== before.buffer.version;
  if (!isEdited || !buffer.options.readonly || buffer.driver) return state;
  const hasNews = state.message !== undefined && state.message !== before.message;
  if (hasNews || isModified(before.buffer) || !isModified(buffer)) return state;
  return tell(state, "You are changing a read-only file", "warning");
}

export const readOnlyWarning: Feature = { id: "readOnlyWarning", hooks: { Settled: warnOfChange } };
