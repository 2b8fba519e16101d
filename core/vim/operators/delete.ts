import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { checkModifiable, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import { clampLine, endOfLine, indentEnd, lastLine, onCharacter } from "../../base/text/lines.ts";
import { moveCursor, updateWindow } from "../../engine/window/window.ts";
import { rowsOfBlock, spaces } from "../regions/block.ts";
import { goalColumn, offsetAtColumn } from "../../layout/goal.ts";
import { markChanged, markEdited } from "../memory/marks.ts";
import { storeDeletion } from "../memory/registers.ts";
import { reportGrowth } from "../regions/report.ts";
import { announceYank, contentOfRegion } from "./yank.ts";
import { autoFormat } from "../format/automatic.ts";
import { lastMarkStart, nextGrapheme } from "../../base/text/grapheme.ts";
import { given } from "../memory/given.ts";

/** Puts text that is about to be deleted in the registers. */
export function keepDeleted(state: State, region: Region, register: string | undefined): State {
  checkModifiable(state);
  if (register === "_" || state.buffer.lineless) return state;
  const content = contentOfRegion(state, region);
  const operator = given.get(state).operator?.role === "change" ? "c" : "d";
  return announceYank(
    storeDeletion(state, register, content, region.numbered),
    operator,
    region,
    register,
    content,
  );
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
  const deleted = shape === "line" ? deleteLines(kept, region) : deleteCharacters(kept, region);
  return reportGrowth(deleted, state);
}

function deleteCharacters(state: State, { from, to, firstLine }: Region): State {
  const deleted = moveCursor(
    markChanged(replaceText(state, from, to, "", "joins"), from, from),
    from,
  );
  const { text } = deleted.buffer;
  if (text.lineCount === state.buffer.text.lineCount) return markEdited(deleted, from);
  // `U` outlasts a join, also one from the start of its line.
  const { lineUndo } = state.buffer;
  const joined = lineUndo && lineUndo.line <= firstLine
    ? updateBuffer(deleted, { lineUndo })
    : deleted;
  return markEdited(joined, endOfLine(text, from) + 1);
}

function deleteLines(state: State, { from, to, start, firstLine }: Region): State {
  const deleted = replaceText(state, from, to, "");
  const { text } = deleted.buffer;
  const atEnd = firstLine > lastLine(text);
  const cursor = onCharacter(text, indentEnd(text, clampLine(text, firstLine)));
  const mark = atEnd ? cursor : Math.min(start, text.lineEnd(firstLine));
  const marked = moveCursor(markEdited(markChanged(deleted, mark, mark), from), cursor);
  return atEnd ? strandBelow(marked, state, firstLine) : marked;
}

/** A selection or jump in the deleted last lines stays below the text, out of reach. */
function strandBelow(state: State, before: State, line: number): State {
  const jumps = before.window.jumps.map((jump) =>
    jump.buffer === before.buffer.id && jump.line > line ? { ...jump, line } : jump
  );
  const stranded = [...before.buffer.marks]
    .filter(([name, mark]) => "<>".includes(name) && mark.line >= line)
    .map(([name, mark]) => [name, { ...mark, line }] as const);
  const marks = new Map([...state.buffer.marks, ...stranded]);
  return updateBuffer(updateWindow(state, { jumps }), { marks });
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
  if (state.options.startofline) return state;
  const goal = goalColumn(moveCursor(before, region.origin));
  const line = state.buffer.text.lineAt(state.window.cursor);
  return moveCursor(state, offsetAtColumn(state, line, goal), goal);
}

export const remove: Operator = {
  help: "Delete",
  role: "delete",
  apply(state: State, region: Region, { register }): State {
    const { shape, from, to } = region;
    const { text } = state.buffer;
    const isOne = state.options.delcombine && shape === "char" && nextGrapheme(text, from) === to;
    const mark = isOne && lastMarkStart(text, to);
    if (mark) return replaceText(keepDeleted(state, region, register), mark, to, "");
    const deleted = deleteRegion(state, region, register);
    if (shape === "block") return deleted;
    return autoFormat(shape === "line" ? keepColumn(deleted, state, region) : deleted);
  },
};
