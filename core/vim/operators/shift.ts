import { checkInsertion, edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder, type Replacement } from "../../base/change/change_set.ts";
import { counted } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { additions, type Operator, type Region } from "../../engine/keys/entry.ts";
import { columnAt, seekColumn } from "../../base/text/columns.ts";
import {
  blanksBetween,
  indentWidth,
  reindent,
  shiftedWidth,
  shiftWidth,
} from "../../base/text/indent.ts";
import {
  firstNonBlank,
  isBlank,
  isEmptyLine,
  skipBlanks,
  skipBlanksBack,
} from "../../base/text/lines.ts";
import { freshFolds, unfoldCursor } from "../../layout/folds.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rowOfBlock, spaces, wholeCharacters } from "../regions/block.ts";
import { markChanged, markEdited } from "../memory/marks.ts";
import { reportLines } from "../regions/report.ts";
import { keepColumn } from "./delete.ts";
import { listHas } from "../../engine/options/access.ts";

/** Shifts lines by `levels`, leftwards when negative. The cursor goes to the first line's text. */
export function shiftLines(state: State, first: number, last: number, levels: number): State {
  const { text, options } = state.buffer;
  const shifted = shiftEach(state, first, last, levels, (line) => {
    if (keepsDirectives(state) && text.charCodeAt(text.lineStart(line)) === HASH) return undefined;
    const width = indentWidth(text, line, options.tabstop);
    const wanted = shiftedWidth(width, levels, shiftWidth(options), state.options.shiftround);
    return reindent(text, line, wanted, options);
  });
  const moved = moveCursor(shifted, firstNonBlank(shifted.buffer.text, first));
  // The shift may have put the line into a closed fold.
  return unfoldCursor(freshFolds(moved));
}

const HASH = 35;

/** Where Vim's rules for C apply, a `#` in the first column stays there (`:help >>`). */
function keepsDirectives(state: State): boolean {
  const { cindent, cinkeys, smartindent, filetype } = state.buffer.options;
  const isLikeC = !additions(state) || /^(?:c|cpp|objc|cs)$/.test(filetype);
  return cindent ? isLikeC && listHas(cinkeys, "0#") : smartindent && !additions(state);
}

function shiftEach(
  state: State,
  first: number,
  last: number,
  levels: number,
  shift: (line: number) => Replacement | undefined,
): State {
  const { text, options } = state.buffer;
  checkInsertion(levels * shiftWidth(options) * (last - first + 1));
  const change = new ChangeBuilder(text.length);
  for (let line = first; line <= last; line++) {
    const replacement = isEmptyLine(text, line) ? undefined : shift(line);
    if (replacement) change.replace(replacement.from, replacement.to, replacement.insert);
  }
  const shifted = markEdited(edit(state, change.finish()), text.lineStart(first));
  const after = shifted.buffer.text;
  const end = Math.max(after.lineStart(last), after.lineEnd(last) - 1);
  const marked = markChanged(shifted, Math.min(state.window.cursor, after.lineEnd(first)), end);
  const times = counted(Math.abs(levels), "time");
  return reportLines(marked, last - first + 1, `${levels > 0 ? ">" : "<"}ed ${times}`);
}

/** Widens or narrows the white space at the block's left edge (`:help v_b_>`). */
function shiftBlock(state: State, region: Region, levels: number): State {
  const { text, options } = state.buffer;
  const { firstLine, lastLine, left, right } = region;
  const distance = levels * shiftWidth(options);
  const column = (offset: number): number => columnAt(text, offset, options.tabstop);
  const shifted = shiftEach(state, firstLine, lastLine, levels, (line) => {
    const row = rowOfBlock(text, line, left, right, options.tabstop);
    if (row.short) return undefined;
    const inside = isBlank(text.charCodeAt(row.from)) || levels > 0
      ? row.from
      : wholeCharacters(text, row).from;
    const to = skipBlanks(text, inside);
    if (levels > 0) {
      const from = skipBlanksBack(text, row.from);
      return { from, to, insert: blanksBetween(column(from), column(to) + distance, options) };
    }
    const wanted = Math.max(left, column(to) + distance);
    const kept = seekColumn(text, text.lineStart(line), wanted, options.tabstop);
    return { from: kept.offset, to, insert: spaces(wanted - kept.column) };
  });
  return moveCursor(shifted, Math.min(region.start, shifted.buffer.text.lineEnd(firstLine)));
}

function shifting(help: string, direction: 1 | -1): Operator {
  const apply: Operator["apply"] = (state, region, { count }) => {
    if (region.shape === "block") return shiftBlock(state, region, direction * count);
    const shifted = shiftLines(state, region.firstLine, region.lastLine, direction * count);
    return keepColumn(shifted, state, region);
  };
  return { help, apply };
}

export const indent = shifting("Indent", 1);
export const outdent = shifting("Outdent", -1);
