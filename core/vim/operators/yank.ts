import { checkInsertion } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import type { Operator, Region } from "../../engine/keys/entry.ts";
import { Rope } from "../../base/rope/rope.ts";
import { type BlockRow, rowsOfBlock, spaces, wholeCharacters } from "../regions/block.ts";
import { markChanged } from "../memory/marks.ts";
import { type Register, registerLines, registerType, storeYank } from "../memory/registers.ts";
import { columnAt } from "../../base/text/columns.ts";
import { hasVirtualBlocks } from "../../layout/goal.ts";
import { fire, isHeard } from "../../engine/fire.ts";
import { counted, remark } from "../../engine/message.ts";

/** The region's text, as a register would hold it. */
export function contentOfRegion(state: State, region: Region): Register {
  const { text, options } = state.buffer;
  const { shape, from, to, left } = region;
  if (shape !== "block") return { text: text.slice(from, to), shape, width: 0 };
  const rows = rowsOfBlock(text, region, options.tabstop);
  const ragged = region.right === Infinity;
  const right = ragged
    ? rows.reduce((most, row) => Math.max(most, row.toColumn), left)
    : region.right;
  const fills = !ragged && hasVirtualBlocks(state);
  checkInsertion(fills ? (right - left) * rows.length : 0);
  const rowText = (row: BlockRow): string => {
    if (row.short) return spaces(right - left + Number(ragged));
    // The part of a tab or wide character that lies in the block becomes spaces.
    const whole = wholeCharacters(text, row);
    const inner = text.sliceString(whole.from, whole.to);
    if (row.before === 0 && row.after === 0) {
      return inner + spaces(fills ? right - row.toColumn : 0);
    }
    const column = (offset: number): number =>
      Math.min(columnAt(text, offset, options.tabstop), right);
    const trailing = row.after > 0 ? right - column(whole.to) : 0;
    return spaces(column(whole.from) - left) + inner + spaces(trailing);
  };
  return { text: Rope.from(rows.map(rowText).join("\n")), shape, width: Math.max(1, right - left) };
}

export function announceYank(
  state: State,
  operator: string,
  { visual, inclusive }: Region,
  regname: string = "",
  content: Register,
): State {
  if (regname === "_" || !isHeard(state, "TextYankPost")) return state;
  const [regcontents, regtype] = [registerLines(content), registerType(content)];
  return fire(state, "TextYankPost", {
    data: { operator, regname, regcontents, regtype, visual, inclusive },
  });
}

/** Copies the region to a register. The cursor stays. */
export function yankRegion(
  state: State,
  region: Region,
  register: string | undefined,
  content: Register = contentOfRegion(state, region),
): State {
  const stored = announceYank(storeYank(state, register, content), "y", region, register, content);
  const { shape, from, to, start, end, firstLine, lastLine } = region;
  // After an exclusive motion `]` is where the motion ended, one past the text.
  const takesEnd = to > from && (shape === "line" || region.inclusive || region.pulledBack);
  const marked = shape === "block"
    ? markChanged(stored, start, end)
    : markChanged(stored, from, to - Number(takesEnd));
  const lines = lastLine - firstLine + Number(shape !== "char" || lastLine > firstLine);
  if (lines <= state.options.report) return marked;
  const what = (shape === "block" ? "block of " : "") + counted(lines, "line");
  return remark(marked, `${what} yanked${register ? ` into "${register}` : ""}`);
}

export const yank: Operator = {
  help: "Yank",
  role: "yank",
  unrepeatable: true,
  apply: (state, region, { register }) => yankRegion(state, region, register),
};

export const yankTrimmed: Operator = {
  ...yank,
  help: "Yank, leaving out the blanks at the ends of a block's rows",
  apply(state: State, region: Region, { register }): State {
    const content = contentOfRegion(state, region);
    if (region.shape !== "block") return yankRegion(state, region, register, content);
    const rows = content.text.toString().split("\n").map((row) => row.trimEnd());
    return yankRegion(state, region, register, { ...content, text: Rope.from(rows.join("\n")) });
  },
};
