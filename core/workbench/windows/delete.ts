import { UserError } from "../../base/user_error.ts";
import { type Buffer, bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { findBuffer, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { type Release, releaseBuffer } from "../../engine/buffer/release.ts";
import { findKnownBuffer, knownBuffers } from "../../engine/buffer/unloaded.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { beingDeleted } from "../../engine/focus_events.ts";
import { counted, remark } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, fail, type Failure, rescue, sequence } from "../../engine/tasks.ts";
import { allWindows, type Window } from "../../engine/window/window.ts";
import { closeWindow, isLastWindow } from "../../layout/windows/close.ts";
import { onScreen } from "../../layout/windows/focus.ts";
import { confirms } from "../../vim/ex/confirm.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { aboutChanges } from "../files/leave.ts";
import { loadBuffer } from "../files/open.ts";
import {
  bufferCounts,
  bufferNamed,
  buffersByUse,
  listedBuffers,
  showNewBuffer,
} from "./buffers.ts";
import { numbersIn } from "./numbers.ts";
import { runningJobs } from "../files/jobs.ts";

/**
 * Closes a buffer and the windows that show it, but for the last of all, which gets another buffer.
 * It may wait.
 */
export function deleteBuffer(
  state: State,
  id: number,
  force: boolean = false,
  how: Release = "delete",
): State {
  state = onScreen(state);
  const steps: Transition = (state) =>
    sequence(
      state,
      (state) => attempt(state, (state) => loadHeir(state, id)),
      (state) => releaseBuffer(state, id, how, (state) => vacate(state, id)),
    );
  const release: Transition = (state) => during(state, beingDeleted, id, steps);
  const job = force ? undefined : runningJobs(state).find(({ buffer }) => buffer === id);
  if (job) throw new UserError(`${job.name} is still running: :bd! stops it`, 947);
  const buffer = findBuffer(state, id);
  if (force || !buffer || !isModified(buffer)) return release(state);
  if (confirms(state)) return aboutChanges(state, buffer, release, release);
  const name = bufferName(state, buffer);
  throw new UserError(`No write since last change to ${name}: :w saves, :bd! discards`, 89);
}

/** Makes sure that the last window has a listed buffer to go to, if there is one. */
function loadHeir(state: State, id: number): State {
  if (allWindows(state).some(({ buffer }) => buffer !== id)) return state;
  const others = listedBuffers(state).filter((buffer) => buffer.id !== id);
  if (others.some((buffer) => findBuffer(state, buffer.id))) return state;
  const heir = others.find((buffer) => buffer.id > id) ?? others.at(-1);
  return heir ? loadBuffer(state, heir.id) : state;
}

function vacate(state: State, id: number): State {
  const showsIt = ({ buffer }: Window): boolean => buffer === id;
  for (const window of [...state.otherWindows.values(), state.window].filter(showsIt)) {
    if (!isLastWindow(state)) state = closeWindow(state, window.id);
  }
  if (state.buffer.id !== id) return state;
  const next = buffersByUse(state).find((buffer) =>
    buffer.id !== id && findBuffer(state, buffer.id)
  );
  return next ? showBuffer(state, next.id) : showNewBuffer(state);
}

function targets(state: State, call: ExCall, how: Release): number[] {
  const { addresses, count, argument } = call;
  if (addresses === 2) {
    const isAffected = ({ id, listed }: Buffer): boolean =>
      how === "wipe" || findBuffer(state, id) !== undefined || (how === "delete" && listed);
    return numbersIn(call, knownBuffers(state).filter(isAffected).map(({ id }) => id));
  }
  const names = argument === "" ? [] : argument.split(/(?<!\\)\s+/);
  const ids = [...count === undefined ? [] : [count], ...names.map((n) => bufferNamed(state, n))];
  const missing = ids.find((id) => !findKnownBuffer(state, id));
  if (missing !== undefined) {
    throw new UserError(`There is no buffer ${missing}: :ls lists them`, 516);
  }
  return ids.length > 0 ? [...new Set(ids)] : [state.buffer.id];
}

const DONE = { unload: "unloaded", delete: "deleted", wipe: "wiped out" };

/** A modified buffer stays, but does not save the others from being deleted. */
function deleteBuffers(state: State, call: ExCall, how: Release): State {
  const isFocused = (id: number): number => Number(id === state.buffer.id);
  const ids = targets(state, call, how).sort((a, b) => isFocused(a) - isFocused(b));
  if (how === "unload" && listedBuffers(state).every(({ id }) => id === ids[0])) {
    throw new UserError("Cannot unload the last buffer", 90);
  }
  const from = (state: State, index: number, refusal: Failure | undefined): State => {
    if (index < ids.length) {
      return rescue(
        state,
        (state) => deleteBuffer(state, ids[index], call.bang, how),
        (state, failure) => from(state, index + 1, refusal ?? failure),
      );
    }
    if (refusal) return fail(state, refusal.error);
    const many = ids.length > state.options.report;
    return many ? remark(state, `${counted(ids.length, "buffer")} ${DONE[how]}`) : state;
  };
  return from(state, 0, undefined);
}

function deleting(help: string, how: Release): ExCommand {
  return {
    help,
    range: "number",
    counts: bufferCounts,
    count: true,
    bang: true,
    argument: "text",
    complete: "buffer",
    run: (state, call) => deleteBuffers(state, call, how),
  };
}

export const deleteCommands: ExTable = {
  "bun[load]": deleting("Close a buffer, and keep it in the list", "unload"),
  "bd[elete]": deleting("Close a buffer", "delete"),
  "bw[ipeout]": deleting("Close a buffer and forget its number", "wipe"),
};
