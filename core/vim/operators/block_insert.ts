import { checkInsertion, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { insertMode, type InsertSetup, startInsert } from "../../engine/insert_mode.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { columnAt, seekColumn, widthAt } from "../../base/text/columns.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, isLineStart, onCharacter, TAB_CODE } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rowOfBlock, spaces } from "../regions/block.ts";
import { lastSelection, markEdited } from "../memory/marks.ts";
import { including } from "../regions/region.ts";
import { makeReal } from "../regions/virtual.ts";
import { hasVirtualBlocks } from "../../layout/goal.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";

type Kind = "insert" | "append" | "change";

/**
 * Puts `insert` at a screen column of a line. A tab that is in the way is split into spaces, and a
 * wide character is pushed right.
 */
export function insertionAt(
  text: Rope,
  line: number,
  column: number,
  tabstop: number,
  insert: string,
): Replacement & { readonly padding: number } {
  const { offset, column: reached } = seekColumn(text, text.lineStart(line), column, tabstop);
  const padding = column === Infinity ? 0 : column - reached;
  if (padding === 0 || text.charCodeAt(offset) !== TAB_CODE) {
    return { from: offset, to: offset, insert: spaces(padding) + insert, padding };
  }
  const rest = spaces(widthAt(text, offset, reached, tabstop) - padding);
  return { from: offset, to: offset + 1, insert: spaces(padding) + insert + rest, padding };
}

/** Repeats on the block's other lines what is typed from `state` on (`:help v_b_I`). */
export function spreading(state: State, region: Region, kind: Kind): InsertSetup["onLeave"] {
  const { firstLine, lastLine } = region;
  const before = state.buffer.text;
  const offset = state.window.cursor - before.lineStart(firstLine);
  const { version } = state.buffer;
  const edge = kind === "append" ? region.right : region.left;
  const fills = kind === "append" ||
    (kind === "change" && hasVirtualBlocks(state));
  return (state, interrupted) => {
    const { text, options: { tabstop } } = state.buffer;
    const onFirstLine = text.lineAt(state.window.cursor) === firstLine;
    if (interrupted || !onFirstLine || text.lineCount !== before.lineCount) return state;
    // Moving the cursor before the first character moves the column for all lines.
    const usual = text.lineStart(firstLine) + offset;
    const change = insertMode(state).phase === "first"
      ? undefined
      : changesSince(state.buffer, version);
    const start = change && !change.isEmpty ? change.from(0) : usual;
    if (start < text.lineStart(firstLine) || start > text.lineEnd(firstLine)) return state;
    const [column, pads] = start === usual
      ? [edge, fills]
      : [columnAt(text, start, tabstop), false];
    const growth = text.lineEnd(firstLine) - before.lineEnd(firstLine);
    if (growth <= 0 || (kind === "change" && lastLine === firstLine)) return state;
    checkInsertion((growth + (pads && column !== Infinity ? column : 0)) * (lastLine - firstLine));
    const typed = text.sliceString(start, start + growth);
    const replacements: Replacement[] = [];
    for (let line = firstLine + 1; line <= lastLine; line++) {
      const isShort = !pads && rowOfBlock(text, line, column, column, tabstop).short;
      if (isShort && edge !== Infinity) continue;
      replacements.push(insertionAt(text, line, isShort ? edge : column, tabstop, typed));
    }
    const spread = markEdited(
      replaceAll(state, replacements),
      text.lineStart(firstLine + 1),
    );
    // Leaving Insert mode steps back once more.
    return kind === "change" ? spread : moveCursor(
      spread,
      including(text, kind === "insert" && start !== usual ? start : region.start),
    );
  };
}

/** With 'virtualedit', a block's first row may start in a tab or past the end of its line. */
export function atBlockEdge(state: State, { from, left }: Region): State {
  return hasVirtualBlocks(state) ? makeReal(state, from, left) : state;
}

function appendToBlock(state: State, region: Region, count: number): State {
  const { text, options: { tabstop } } = state.buffer;
  const { to, toColumn } = rowOfBlock(text, region.firstLine, region.left, region.right, tabstop);
  if (region.right !== Infinity) {
    checkInsertion(region.right * (region.lastLine - region.firstLine + 1));
  }
  const padding = region.right === Infinity ? "" : spaces(region.right - toColumn);
  const padded = padding === "" ? state : replaceText(state, to, to, padding);
  const ready = hasVirtualBlocks(state) && region.right !== Infinity
    ? makeReal(state, region.from, region.right)
    : moveCursor(padded, to + padding.length);
  return startInsert(ready, { count, onLeave: spreading(ready, region, "append") });
}

export const insertBefore: Operator = {
  help: "Insert before the selection; before a block, on each line",
  widens: "to lines unless block",
  apply(state: State, region: Region, { count }): State {
    if (region.shape !== "block") return startInsert(state, { count });
    const ready = atBlockEdge(state, region);
    return startInsert(ready, { count, onLeave: spreading(ready, region, "insert") });
  },
};

export const appendAfter: Operator = {
  help: "Append after the selection; after a block, on each line",
  widens: "to lines unless block",
  apply(state: State, region: Region, { count }): State {
    if (region.shape === "block") return appendToBlock(state, region, count);
    const { text } = state.buffer;
    const { end } = region;
    const { tabstop } = state.buffer.options;
    // After `$`, Vim takes the selection to have no width.
    if (lastSelection.get(state.buffer).goal === Infinity) {
      return startInsert(moveCursor(state, onCharacter(text, end)), { count });
    }
    const narrow = isLineStart(text, end) && widthAt(text, end, 0, tabstop) === 1;
    const stays = narrow || isLineEnd(text, end);
    return startInsert(moveCursor(state, stays ? end : nextGrapheme(text, end)), { count });
  },
};
