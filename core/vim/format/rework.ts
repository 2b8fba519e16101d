import { edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder, type ChangeSet } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";

/**
 * Makes a change to a range of lines so that undo returns to the cursor, wherever in the range that
 * is. Undo does so only near the first replacement, which is therefore stretched to reach it.
 */
export function rework(state: State, change: ChangeSet): State {
  if (change.isEmpty) return edit(state, change);
  const { buffer: { text }, window: { cursor } } = state;
  let merged = 0;
  while (merged + 1 < change.size && change.from(merged + 1) <= cursor) merged++;
  const from = Math.min(cursor, change.from(0));
  const to = Math.max(cursor, change.to(merged));
  const insert = change.apply(text).slice(from, change.newTo(merged) + to - change.to(merged));
  const builder = new ChangeBuilder(text.length);
  builder.replace(from, to, insert);
  for (let index = merged + 1; index < change.size; index++) {
    builder.replace(change.from(index), change.to(index), change.inserted(index));
  }
  return edit(state, builder.finish());
}
