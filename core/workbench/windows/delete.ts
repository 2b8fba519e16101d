import { beingDeleted } from "../../engine/focus_events.ts";
import type { VimEvent } from "../../engine/events.ts";
import { bufferName, isModified, type Marks } from "../../engine/buffer/buffer.ts";
import { findBuffer, inBuffer, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { fire } from "../../engine/fire.ts";
import type { State, Transition } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { closedFileMarks, isFileMark } from "../../vim/memory/marks.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { buffersByUse, showNewBuffer } from "./buffers.ts";
import { closeWindow, isLastWindow } from "../../layout/windows/close.ts";
import { deletedFiles } from "../../engine/buffer/deleted.ts";
import { checkOnScreen } from "../../layout/windows/focus.ts";
import { allWindows, updateWindow, type Window } from "../../engine/window/window.ts";

/**
 * Schedules the closing of a buffer and its windows. The last window of all shows another buffer
 * instead. Throws for a modified buffer, unless `force` is set.
 */
export function deleteBuffer(
  state: State,
  id: number,
  force: boolean = false,
  wipes: boolean = false,
): State {
  checkOnScreen(state);
  const buffer = findBuffer(state, id);
  if (!buffer) return state;
  if (!force && isModified(buffer)) {
    const name = bufferName(state, buffer);
    throw new UserError(`No write since last change to ${name}: :w saves, :bd! discards`);
  }
  const announce = (name: VimEvent): Transition => (state) =>
    inBuffer(state, id, (state) => fire(state, name));
  return sequence(
    state,
    (state) => vacate(beingDeleted.set(state, id), id),
    announce("BufUnload"),
    ...buffer.listed ? [announce("BufDelete")] : [],
    ...wipes ? [announce("BufWipeout")] : [],
    // A hook may have shown it again.
    (state) => forget(vacate(state, id), id),
  );
}

function vacate(state: State, id: number): State {
  const showsIt = ({ buffer }: Window): boolean => buffer === id;
  for (const window of [...state.otherWindows.values(), state.window].filter(showsIt)) {
    if (!isLastWindow(state)) state = closeWindow(state, window.id);
  }
  if (state.buffer.id !== id) return state;
  const next = buffersByUse(state).find((buffer) => buffer.id !== id);
  return next ? showBuffer(state, next.id) : showNewBuffer(state);
}

function forget(state: State, id: number): State {
  const { path, marks } = findBuffer(state, id) ?? {};
  for (const window of allWindows(state)) {
    const jumps = window.jumps.filter(({ buffer }) => buffer !== id);
    const alternate = window.alternate === id && path === undefined ? undefined : window.alternate;
    if (jumps.length === window.jumps.length && alternate === window.alternate) continue;
    const changes = { jumps, jumpIndex: jumps.length, alternate };
    state = inWindow(state, window.id, (state) => updateWindow(state, changes));
  }
  if (path !== undefined && marks) state = remember(state, id, path, marks);
  const mappings = state.mappings.filter(({ buffer }) => buffer !== id);
  return { ...state, mappings, otherBuffers: state.otherBuffers.delete(id) };
}

/** A file's number and its marks A to Z outlive its buffer. */
function remember(state: State, id: number, path: string, marks: Marks): State {
  const kept = new Map(closedFileMarks.get(state));
  for (const [name, mark] of marks) if (isFileMark(name)) kept.set(name, { ...mark, path });
  return deletedFiles.update(closedFileMarks.set(state, kept), (files) => files.set(id, path));
}
