/** `:diffget` and `:diffput`. */
import { type Buffer, bufferName } from "../../engine/buffer/buffer.ts";
import { findBuffer, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { replaceAll } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { linesOf } from "../../workbench/files/disk.ts";
import { lastLine, offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import { bufferNamed } from "../../workbench/windows/buffers.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { type DiffView, diffViewOf, refreshDiffs } from "./diff_windows.ts";
import { hunksBetween } from "./group.ts";
import {
  adoption,
  type Hunk,
  isEmptyHunk,
  opposite,
  partBeside,
  type Run,
  type Side,
  sizeOf,
} from "./hunks.ts";

export interface Transfer {
  readonly direction: "get" | "put";
  /** By default, the hunk at the cursor. */
  readonly lines?: Run;
  /** A name or number for the other buffer, or "". */
  readonly other: string;
}

export function transfer(state: State, { direction, lines, other }: Transfer): State {
  state = refreshDiffs(state);
  const view = diffViewOf(state, state.window);
  if (!view) throw new UserError("This window is not compared with another: see :diffthis", 99);
  const side = partnerOf(state, view, direction, other);
  const partner = findBuffer(state, view.group.sides[side].id)!;
  const all = hunksBetween(view.group, view.side, side);
  const hunks = lines ? partsIn(all, lines) : atCursor(state, all);
  if (hunks.length === 0) return state;
  if (direction === "get") return refreshDiffs(adopt(state, hunks, 0, partner));
  if (!partner.options.modifiable) {
    throw new UserError(`Cannot change ${bufferName(state, partner)}: 'modifiable' is off`, 793);
  }
  const { buffer } = state;
  return sequence(
    state,
    (state) => inBuffer(state, partner.id, (state) => adopt(state, hunks, 1, buffer)),
    refreshDiffs,
  );
}

/** Of several other buffers one must be named, unless only one can take what is put. */
function partnerOf(
  state: State,
  view: DiffView,
  direction: Transfer["direction"],
  name: string,
): number {
  const ids = view.group.sides.map(({ id }) => id);
  const others = ids.filter((id) => id !== state.buffer.id);
  if (name !== "") {
    const id = bufferNamed(state, name);
    if (!others.includes(id)) {
      throw new UserError(`Buffer ${name} is not another side of this comparison`, 103);
    }
    return ids.indexOf(id);
  }
  const able = others.filter((id) =>
    direction === "get" || findBuffer(state, id)!.options.modifiable
  );
  if (able.length > 1) {
    throw new UserError(
      `More than two buffers are compared: name one, as in :diff${direction} ${able[0]}`,
      101,
    );
  }
  return ids.indexOf(able[0] ?? others[0]);
}

/** A range takes lines that are missing here only if it has the lines on both sides of the gap. */
function partsIn(hunks: readonly Hunk[], lines: Run): Hunk[] {
  return hunks.filter(([own]) => own.to > lines.from && own.from < lines.to)
    .map((hunk) => partBeside(hunk, 0, lines, hunk[0].to - 1))
    .filter((part) => !isEmptyHunk(part));
}

/** The hunk at or just above the cursor; on the last line, failing that, the one below it. */
function atCursor(state: State, hunks: readonly Hunk[]): Hunk[] {
  const line = cursorLine(state);
  const touches = (line: number): Hunk[] =>
    hunks.filter(([{ from, to }]) => from <= line && line <= to);
  const found = touches(line);
  return found.length === 0 && line === lastLine(state.buffer.text) ? touches(line + 1) : found;
}

/** Gives the focused buffer, which is on `side`, the lines of `source`. */
function adopt(state: State, hunks: readonly Hunk[], side: Side, source: Buffer): State {
  const { buffer: { text }, window: { cursor } } = state;
  const { line, column } = positionAt(text, cursor);
  const growth = hunks.filter((hunk) => hunk[side].to <= line)
    .reduce((sum, hunk) => sum + sizeOf(hunk[opposite(side)]) - sizeOf(hunk[side]), 0);
  const edits = adoption(hunks, side, text, source.text)
    .map((edit) => source.lineless ? { ...edit, insert: linesOf(source) } : edit);
  const shrunk = hunks.find(({ [side]: own, [opposite(side)]: other }) =>
    own.from <= line && line < own.to && sizeOf(other) < sizeOf(own)
  );
  const kept = { line: (shrunk?.[side].from ?? line) + growth, column };
  const edited = replaceAll(state, edits);
  const now = edited.buffer.text;
  return moveCursor(edited, onCharacter(now, offsetAt(now, kept)));
}
