import type { State } from "../../engine/state.ts";
import { graphemesOf } from "../../base/text/cells.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { eraseTo } from "./erase.ts";
import { verbatimKey } from "./private_keys.ts";
import { putText } from "./put_text.ts";
import { atEachCursor } from "../cursors/each_cursor.ts";
import { record } from "./stroke.ts";

/**
 * Replaces the text from `from` up to the cursor with exactly `text`, at every cursor, in a way
 * that `.` repeats.
 */
export function replaceBeforeCursor(state: State, from: number, text: string): State {
  const old = graphemesOf(state.buffer.text.sliceString(from, state.window.cursor));
  let [kept, keptLength] = [0, 0];
  while (kept < old.length && text.startsWith(old[kept], keptLength)) {
    keptLength += old[kept++].length;
  }
  const [erased, added] = [old.length - kept, text.slice(keptLength)];
  const keys = [...Array<string>(erased).fill("\b"), verbatimKey(added)];
  return atEachCursor(record(state, keys), (state) => {
    let start = state.window.cursor;
    for (let left = erased; left > 0; left--) start = previousGrapheme(state.buffer.text, start);
    return putText(erased > 0 ? eraseTo(state, start) : state, added);
  });
}
