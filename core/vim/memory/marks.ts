import { type Buffer, updateBuffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import type { Shape, State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import {
  lastLine,
  offsetAt,
  onCharacter,
  type Position,
  positionAt,
} from "../../base/text/lines.ts";
import { type BufferPosition, updateWindow } from "../../engine/window/window.ts";
import { motionTarget } from "./motion_target.ts";
import { cursorPosition } from "../../layout/goal.ts";

const JUMP_LIST_LENGTH = 100;

/** True under `:keepjumps` and inside `:g`, where jumps leave no trace. */
export const keepingJumps = stateField(false);

/** Marks A to Z in files that are not open. Opening the file moves them into its buffer. */
export const closedFileMarks = stateField<
  ReadonlyMap<string, Position & { readonly path: string }>
>(
  new Map(),
);

/** What `gv` needs beside the marks `<` and `>`. With `reversed`, the cursor was at `<`. */
export const lastSelection = bufferField<
  { readonly shape: Shape; readonly reversed: boolean; readonly goal: number | undefined }
>({ shape: "char", reversed: false, goal: undefined });

export function isFileMark(name: string): boolean {
  return name.length === 1 && name >= "A" && name <= "Z";
}

/** Where a mark is, if it is set. Only marks A to Z can be in another buffer. */
export function findMark(state: State, name: string): BufferPosition | undefined {
  if (name.length === 1 && "(){}".includes(name)) return motionMark(state, name);
  for (const buffer of isFileMark(name) ? allBuffers(state) : [state.buffer]) {
    const position = markIn(buffer, name);
    if (position) return { ...position, buffer: buffer.id };
  }
  return undefined;
}

/** The marks `(`, `)`, `{` and `}` are where those motions would go. */
function motionMark(state: State, key: string): BufferPosition | undefined {
  const offset = motionTarget(state, key);
  const { id, text } = state.buffer;
  return offset === undefined
    ? undefined
    : { ...positionAt(text, onCharacter(text, offset)), buffer: id };
}

function markIn(buffer: Buffer, name: string): Position | undefined {
  const { text, marks, lastEdit } = buffer;
  switch (name) {
    case "[":
      return positionAt(text, buffer.changeStart);
    case "]":
      return positionAt(text, Math.min(buffer.changeEnd, text.length - 1));
    case ".":
      return lastEdit === undefined ? undefined : positionAt(text, lastEdit);
    case "'":
    case "`":
      return marks.get("'") ?? { line: 0, column: 0 };
    case '"':
      return buffer.left.cursor;
    case "<":
    case ">": {
      const mark = marks.get(name);
      if (!mark || lastSelection.get(buffer).shape !== "line") return mark;
      return { line: mark.line, column: name === "<" ? 0 : Infinity };
    }
    default:
      return marks.get(name);
  }
}

/** A mark in the focused buffer. Throws when it is not set, or is in another file. */
export function localMark(state: State, name: string): Position {
  const place = findMark(state, name);
  if (place?.buffer === state.buffer.id) {
    if (place.line <= lastLine(state.buffer.text)) return place;
    throw new UserError(`The line of mark ${name} no longer exists`, 19);
  }
  if (place || closedFileMarks.get(state).has(name)) {
    throw new UserError(`The mark ${name} is in another file`, 20);
  }
  const known = /^[a-zA-Z0-9.^<>]$/.test(name);
  throw new UserError(
    known ? `The mark ${name} is not set` : `There is no mark named ${name}`,
    known ? 20 : 78,
  );
}

export function setMark(state: State, name: string, position: Position): State {
  if (name === "[" || name === "]") {
    const offset = offsetAt(state.buffer.text, position);
    return updateBuffer(state, name === "[" ? { changeStart: offset } : { changeEnd: offset });
  }
  if (name === "<" || name === ">") return setSelectionEnd(state, name, position);
  if (isFileMark(name)) state = deleteMark(state, name);
  const marks = new Map(state.buffer.marks).set(name === "`" ? "'" : name, position);
  return updateBuffer(state, { marks });
}

/** `<` is the end where the selection began and `>` the other, but they are read in the text's order. */
function setSelectionEnd(state: State, name: "<" | ">", position: Position): State {
  const { marks } = state.buffer;
  const last = lastSelection.get(state.buffer);
  const other = marks.get((name === "<") === last.reversed ? "<" : ">");
  if (!other) return updateBuffer(state, { marks: new Map(marks).set(name, position) });
  const [anchor, cursor] = name === "<" ? [position, other] : [other, position];
  const reversed = (cursor.line - anchor.line || cursor.column - anchor.column) < 0;
  const ends = new Map(marks).set("<", reversed ? cursor : anchor).set(
    ">",
    reversed ? anchor : cursor,
  );
  return lastSelection.set(updateBuffer(state, { marks: ends }), { ...last, reversed });
}

export function deleteMark(state: State, name: string): State {
  const without = <T>(marks: ReadonlyMap<string, T>): ReadonlyMap<string, T> =>
    marks.has(name) ? new Map([...marks].filter(([other]) => other !== name)) : marks;
  const id = findMark(state, name)?.buffer ?? state.buffer.id;
  const unmark = (buffer: Buffer): Buffer => ({ ...buffer, marks: without(buffer.marks) });
  return closedFileMarks.update(changeBuffer(state, id, unmark), without);
}

/** Moves the marks that were kept for the focused buffer's file into the buffer. */
export function adoptFileMarks(state: State): State {
  return [...closedFileMarks.get(state)]
    .filter(([, { path }]) => path === state.buffer.path)
    .reduce((state, [name, { line, column }]) => setMark(state, name, { line, column }), state);
}

/** The marks A to Z outlive the focused buffer. */
export function keepFileMarks(state: State): State {
  const { path, marks } = state.buffer;
  if (path === undefined) return state;
  const kept = new Map(closedFileMarks.get(state));
  for (const [name, mark] of marks) if (isFileMark(name)) kept.set(name, { ...mark, path });
  return closedFileMarks.set(state, kept);
}

/** Sets `[` and `]`, both included, where a command's idea of them differs from its edit's. */
export function markChanged(state: State, start: number, end: number): State {
  const limit = state.buffer.text.length - 1;
  const [changeStart, changeEnd] = [Math.min(start, limit), Math.max(0, Math.min(end, limit))];
  return { ...state, buffer: { ...state.buffer, changeStart, changeEnd } };
}

/** Sets the `.` mark, for a command that Vim takes to have changed the text elsewhere than it did. */
export function markEdited(state: State, offset: number): State {
  return { ...state, buffer: { ...state.buffer, lastEdit: offset } };
}

/** Notes the place that a jump leaves in the jump list, and as the `'` mark unless it stays there. */
export function recordJump(state: State, from: number = state.window.cursor, to?: number): State {
  if (keepingJumps.get(state)) return state;
  const position = from === state.window.cursor
    ? cursorPosition(state)
    : positionAt(state.buffer.text, from);
  const buffer = state.buffer.id;
  const others = state.window.jumps.filter((jump) =>
    jump.buffer !== buffer || jump.line !== position.line
  );
  const jumps = [...others.slice(1 - JUMP_LIST_LENGTH), { ...position, buffer }];
  const marked = from === to ? state : setMark(state, "'", position);
  return updateWindow(marked, { jumps, jumpIndex: jumps.length });
}
