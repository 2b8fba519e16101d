import { followMarkedLines, type Removal } from "./marked_lines.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import type { Mode, State } from "../state.ts";
import type { Position } from "../../base/text/lines.ts";
import type { Window } from "../window/window.ts";
import type { Buffer, Content, Marks } from "./buffer.ts";
import { logChange } from "./change_log.ts";
import type { History } from "./history.ts";
import { type LineShift, lineShift } from "./line_shift.ts";

/** How near, on one line, a change must be to the last to share its entry in the change list. */
const NEARBY_COLUMNS = 79;
const CHANGE_LIST_LENGTH = 100;

/**
 * The one place where a buffer's text is replaced: `content` is the result of `change`. Cursors,
 * marks and other windows follow here; buffer fields follow through the change log.
 */
export function applyChange(
  state: State,
  change: ChangeSet,
  content: Content,
  history: History,
  removal: Removal = "deletes",
): State {
  const old = state.buffer;
  const { text, lineless } = content;
  if (change.isEmpty) return { ...state, buffer: { ...old, history, lineless } };
  const shift = lineShift(change, old.text, text);
  const limit = text.length - 1;
  const changeStart = Math.min(change.newFrom(0), limit);
  const changeList = old.history.open ? old.changeList : extendChangeList(old, change.from(0));
  const buffer: Buffer = {
    ...old,
    text,
    lineless,
    version: old.version + 1,
    log: logChange(old.log, change),
    history,
    marks: shift ? shiftMarks(old.marks, shift) : old.marks,
    markedLines: shift && old.markedLines
      ? followMarkedLines(old.markedLines, change, old.text, shift, removal)
      : old.markedLines,
    changeStart,
    changeEnd: Math.max(changeStart, change.newTo(change.size - 1) - 1),
    lastEdit: change.newFrom(0),
    changeList: shift && changeList.length > 0 ? changeList.map(shift) : changeList,
  };
  let { otherWindows } = state;
  if (otherWindows.size > 0) {
    for (const other of otherWindows.values()) {
      otherWindows = otherWindows.set(other.id, follow(other, old.id, change, shift));
    }
  }
  const window = follow(state.window, old.id, change, shift);
  return { ...state, buffer, window, otherWindows, mode: followMode(state.mode, change) };
}

function mapOffset(change: ChangeSet, offset: number): number {
  return Math.min(change.map(offset, -1), change.newLength - 1);
}

/** A cursor at the start of a line stays with that line when lines are put above it. */
function mapCursor(change: ChangeSet, offset: number): number {
  const index = change.indexAt(offset);
  const pushed = index < change.size && change.to(index) === offset;
  return Math.min(change.map(offset, pushed ? 1 : -1), change.newLength - 1);
}

function follow(
  window: Window,
  buffer: number,
  change: ChangeSet,
  shift: LineShift | undefined,
): Window {
  const jumps = shift && window.jumps.some((jump) => jump.buffer === buffer && shift(jump) !== jump)
    ? window.jumps.map((jump) => jump.buffer === buffer ? { ...shift(jump), buffer } : jump)
    : window.jumps;
  if (window.buffer !== buffer) return jumps === window.jumps ? window : { ...window, jumps };
  const { scroll, extraCursors } = window;
  // The top stays put when lines are added right above it, so that they show.
  const top = shift && scroll.top > 0 ? shift({ line: scroll.top - 1, column: 0 }) : undefined;
  return {
    ...window,
    cursor: mapCursor(change, window.cursor),
    extraCursors: extraCursors.length === 0 ? extraCursors : extraCursors.map((cursor) => ({
      offset: mapCursor(change, cursor.offset),
      anchor: mapOffset(change, cursor.anchor),
      goal: cursor.goal,
    })),
    scroll: top ? { ...scroll, top: top.deleted ? top.line : top.line + 1 } : scroll,
    jumps,
  };
}

function followMode(mode: Mode, change: ChangeSet): Mode {
  if (mode.kind === "visual") return { ...mode, anchor: mapCursor(change, mode.anchor) };
  if (mode.kind === "normal") return mode;
  const start = mapOffset(change, mode.start);
  return start === mode.start ? mode : { ...mode, start };
}

/** Lowercase marks go with their line; the others move to the next. */
function shiftMarks(marks: Marks, shift: LineShift): Marks {
  if (marks.values().every((mark) => shift(mark) === mark)) return marks;
  const shifted = new Map<string, Position>();
  for (const [name, mark] of marks) {
    const { line, column, deleted } = shift(mark);
    if (!deleted || name < "a" || name > "z") shifted.set(name, { line, column });
  }
  return shifted;
}

/** Moves the `.` mark into the list, unless the new edit at `offset` is near it. */
function extendChangeList(buffer: Buffer, offset: number): readonly Position[] {
  const { text, lastEdit, changeList, options } = buffer;
  if (lastEdit === undefined) return changeList;
  const line = text.lineAt(lastEdit);
  const near = Math.abs(offset - lastEdit) <= (options.textwidth || NEARBY_COLUMNS);
  if (near && text.lineAt(offset) === line) return changeList;
  const entry = { line, column: lastEdit - text.lineStart(line) };
  return [...changeList.slice(2 - CHANGE_LIST_LENGTH), entry];
}
