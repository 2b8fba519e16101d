import { applyChange } from "../../engine/buffer/apply_change.ts";
import { type Marks, updateBuffer } from "../../engine/buffer/buffer.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import { checkModifiable, closeUndoStep } from "../../engine/buffer/edit.ts";
import {
  inverseOf,
  type Revision,
  revisionAt,
  route,
  updateRevision,
} from "../../engine/buffer/history.ts";
import { type LineShift, lineShift } from "../../engine/buffer/line_shift.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import { allCursors, placeCursors } from "../cursors/cursors.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import {
  clampLine,
  isLineStart,
  offsetAt,
  type Position,
  positionAt,
  startOfLine,
} from "../../base/text/lines.ts";
import { unfoldCursor } from "../../layout/folds.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { landingOn } from "../../layout/goal.ts";
import { deleteMark, markChanged, markEdited, recordJump, setMark } from "../memory/marks.ts";

const STAY: LineShift = (mark) => mark;

/** Undoes and redoes steps until the text is that of the revision `id`. */
export function goToRevision(state: State, id: number): State {
  checkModifiable(state);
  state = closeUndoStep(state);
  const { history } = state.buffer;
  const { undo, redo } = route(history, history.current, id);
  if (id === history.current) return unfoldCursor(state);
  const before = state;
  state = recordJump(state);
  for (const revision of undo) state = cross(state, revision, "undo");
  for (const revision of redo) state = cross(state, revision, "redo");
  return unfoldCursor(settleJump(state, before));
}

/** The `'` mark keeps its earlier place if the cursor has not moved, or the line it left is gone. */
function settleJump(state: State, before: State): State {
  const { buffer, window } = state;
  const { text, version, marks } = before.buffer;
  const change = changesSince(buffer, version);
  const shift = (change && !change.isEmpty && lineShift(change, text, buffer.text)) || STAY;
  const from = positionAt(text, before.window.cursor);
  const [left, arrived] = [shift(from), positionAt(buffer.text, window.cursor)];
  // A line that is split or joined counts as gone.
  const isGone = left.deleted || (text.lineCount !== buffer.text.lineCount &&
    !wholeLine(text, from.line).equals(wholeLine(buffer.text, left.line)));
  if (!isGone && (left.line !== arrived.line || left.column !== arrived.column)) return state;
  const earlier = marks.get("'");
  if (!earlier) return deleteMark(state, "'");
  const { line, column } = shift(earlier);
  return setMark(state, "'", { line, column });
}

function wholeLine(text: Rope, line: number): Rope {
  return text.slice(text.lineStart(line), text.lineEnd(line));
}

/** Undoes or redoes the one step that made `revision`. */
function cross(state: State, revision: Revision, direction: "undo" | "redo"): State {
  const { history, marks, text: before } = state.buffer;
  const parent = revisionAt(history, revision.parent ?? revision.id);
  const target = direction === "undo" ? parent : revision;
  const change = direction === "undo" ? inverseOf(history, revision) : revision.change;
  // The step keeps the marks of whichever side is being left, for the way back.
  const noted = updateRevision(
    updateRevision(history, parent.id, { redo: revision.id }),
    revision.id,
    { marks },
  );
  const changed = applyChange(state, change, target, { ...noted, current: target.id });
  const restored = updateBuffer(changed, {
    marks: restoreMarks(changed.buffer.marks, revision.marks),
    options: revision.reformat
      ? {
        ...changed.buffer.options,
        ...revision.reformat[direction === "undo" ? "before" : "after"],
      }
      : changed.buffer.options,
  });
  const { text } = target;
  const { cursor } = revision;
  // Several cursors have followed the text, and one of them must not leave the others.
  if (state.window.extraCursors.length > 0) return placeCursors(restored, allCursors(restored));
  if (change.isEmpty) {
    const offset = offsetAt(text, cursor);
    return moveCursor(markEdited(restored, startOfLine(text, offset)), offset, state.window.goal);
  }
  const line = clampLine(text, landingLine(change, before, text, cursor));
  const { offset, goal } = line === cursor.line
    ? { offset: offsetAt(text, cursor), goal: state.window.goal }
    : landingOn(restored, line);
  const lineStart = (offset: number): number =>
    text.lineStart(clampLine(text, text.lineAt(offset)));
  const { changeStart, changeEnd } = changed.buffer;
  const marked = markChanged(restored, lineStart(changeStart), lineStart(changeEnd));
  return moveCursor(
    markEdited(marked, lineStart(changeStart)),
    offset,
    goal,
  );
}

function restoreMarks(now: Marks, then: Marks): Marks {
  if (now === then) return now;
  return new Map([...now, ...[...then].filter(([name]) => /^[a-z<>]$/.test(name))]);
}

/** The cursor's own line if that is in or next to the first changed lines, or else the first of them. */
function landingLine(change: ChangeSet, before: Rope, after: Rope, cursor: Position): number {
  const [from, to] = [change.newFrom(0), change.newTo(0)];
  const first = after.lineAt(from);
  const wholeLines = isLineStart(after, from) && isLineStart(after, to) &&
    isLineStart(before, change.to(0));
  const below = after.lineAt(to) + Number(!wholeLines);
  if (cursor.line >= first - 1 && cursor.line <= below) return cursor.line;
  // Of lines that moved down, Vim goes to where they arrived before the old ones were removed.
  const last = change.size - 1;
  const moved = wholeLines && from === to && last > 0 && change.from(last) === change.to(last);
  if (moved) {
    const arrival = before.lineAt(change.from(last));
    const lines = after.lineAt(change.newTo(last)) - after.lineAt(change.newFrom(last));
    return cursor.line >= arrival - 1 && cursor.line <= arrival + lines ? cursor.line : arrival;
  }
  const same = after.slice(from, to).commonPrefix(before.slice(change.from(0), change.to(0)));
  return after.lineAt(from + same < to ? from + same : from);
}
