import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { checkModifiable, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { startOnEmptiedLine } from "../insert/line_break.ts";
import { startInsert } from "../../engine/insert_mode.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import { indentEnd, isLineEnd } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { atBlockEdge, spreading } from "./block_insert.ts";
import { deleteRegion, keepDeleted } from "./delete.ts";

function changeLines(state: State, region: Region, register: string | undefined): State {
  const { text, options: { autoindent } } = state.buffer;
  const { firstLine, lastLine, from, to } = region;
  const [start, end] = [autoindent ? indentEnd(text, firstLine) : from, text.lineEnd(firstLine)];
  state = keepDeleted(state, region, register);
  if (lastLine > firstLine) {
    // Vim deletes the lower lines from the second one, and undo comes back there.
    const second = Math.min(end + 1 + region.start - from, text.lineEnd(firstLine + 1));
    state = replaceText(moveCursor(state, second), end + 1, to, "");
  }
  const emptied = moveCursor(replaceText(state, start, end, ""), start);
  return startOnEmptiedLine(
    lastLine > firstLine ? updateBuffer(emptied, { lineUndo: undefined }) : emptied,
  );
}

export const change: Operator = {
  help: "Change",
  role: "change",
  apply(state: State, region: Region, { register }): State {
    checkModifiable(state);
    if (region.shape === "line") return changeLines(state, region, register);
    // Unlike `D`, `C` on an empty line empties the register.
    const bare = region.inclusive && region.from === region.to;
    const deleted = bare && !state.buffer.lineless
      ? replaceAll(keepDeleted(state, region, register), [])
      : deleteRegion(state, region, register);
    if (region.shape === "char") return startInsert(deleted);
    // Where the rest of a split tab ends the line, Vim types before the last of its spaces.
    const { buffer: { text }, window: { cursor } } = deleted;
    const short = cursor > region.start && isLineEnd(text, cursor);
    const ready = atBlockEdge(short ? moveCursor(deleted, cursor - 1) : deleted, region);
    return startInsert(ready, { onLeave: spreading(ready, region, "change") });
  },
};
