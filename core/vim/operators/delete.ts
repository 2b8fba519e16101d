import type { Marks } from "../../buffer/buffer.ts";
import { checkModifiable, replaceAll, replaceText } from "../../buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import type { Operator, Region } from "../../keys/entry.ts";
import { clampLine, endOfLine, indentEnd, lastLine, onCharacter } from "../../text/lines.ts";
import { moveCursor } from "../../windows/window.ts";
import { rowsOfBlock, spaces } from "../block.ts";
import { goalColumn, offsetAtColumn } from "../goal.ts";
import { markChanged, markEdited, setMark } from "../marks.ts";
import { storeDeletion } from "../registers.ts";
import { reportGrowth } from "../report.ts";
import { contentOfRegion } from "./yank.ts";

/** Puts text that is about to be deleted in the registers. */
export function keepDeleted(state: State, region: Region, register: string | undefined): State {
  checkModifiable(state);
  if (register === "_" || state.buffer.lineless) return state;
  return storeDeletion(state, register, contentOfRegion(state, region), region.numbered);
}

/** Deletes the region into a register, and leaves the cursor where it was, past the line's end too. */
export function deleteRegion(state: State, region: Region, register: string | undefined): State {
  const { shape, from, to } = region;
  if (state.buffer.lineless) return state;
  if (shape === "char" && from === to) {
    // Vim makes an undo step of deleting nothing, except for `D` and the like on an empty line.
    return region.inclusive ? state : replaceText(state, from, to, "");
  }
  const kept = keepDeleted(state, region, register);
  if (shape === "block") return deleteBlock(kept, region);
  const deleted = replaceText(kept, from, to, "");
  const { text } = deleted.buffer;
  const cursor = shape === "char"
    ? from
    : onCharacter(text, indentEnd(text, Math.min(region.firstLine, lastLine(text))));
  const mark = shape === "char"
    ? from
    : Math.min(region.start, text.lineEnd(clampLine(text, region.firstLine)));
  const joined = shape === "char" && text.lineCount < state.buffer.text.lineCount;
  const marked = markEdited(
    markChanged(deleted, mark, mark),
    joined ? endOfLine(text, from) + 1 : from,
  );
  const atEnd = shape === "line" && region.firstLine > lastLine(text);
  const settled = atEnd ? strandSelection(marked, state.buffer.marks, region.firstLine) : marked;
  return reportGrowth(moveCursor(settled, cursor), state);
}

/** A selection in the deleted last lines stays below the text, where `gv` cannot reach it. */
function strandSelection(state: State, before: Marks, line: number): State {
  return ["<", ">"].reduce((state, name) => {
    const mark = before.get(name);
    return mark && mark.line >= line ? setMark(state, name, { ...mark, line }) : state;
  }, state);
}

function deleteBlock(state: State, region: Region): State {
  const { text, options } = state.buffer;
  const rows = rowsOfBlock(text, region, options.tabstop);
  const replacements = rows.filter(({ from, to }) => from < to)
    .map(({ from, to, before, after }) => ({ from, to, insert: spaces(before + after) }));
  const deleted = markEdited(replaceAll(state, replacements), rows[0].from);
  const cursor = rows[0].from + rows[0].before;
  const bottom = deleted.buffer.text.lineStart(region.lastLine) + region.start - region.from;
  const end = Math.min(bottom, deleted.buffer.text.lineEnd(region.lastLine));
  return moveCursor(markChanged(deleted, region.start, end), cursor);
}

/** With 'nostartofline', an operator on whole lines leaves the cursor in its column. */
export function keepColumn(state: State, before: State, region: Region): State {
  if (state.options.startofline || region.shape !== "line") return state;
  const goal = goalColumn(moveCursor(before, region.origin));
  const line = state.buffer.text.lineAt(state.window.cursor);
  return moveCursor(state, offsetAtColumn(state, line, goal), goal);
}

export const remove: Operator = {
  help: "Delete",
  role: "delete",
  apply: (state, region, { register }) =>
    keepColumn(deleteRegion(state, region, register), state, region),
};
