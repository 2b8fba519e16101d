import { UserError } from "../../base/user_error.ts";
import { type Buffer, bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, inBuffer, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { emit } from "../../engine/action.ts";
import { fire } from "../../engine/fire.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, fail, forEach, later, pushTask, sequence } from "../../engine/tasks.ts";
import { closeWindow, isLastWindow } from "../../layout/windows/close.ts";
import { launch } from "../../engine/launch.ts";
import { confirms } from "../../vim/ex/confirm.ts";
import { aboutChanges, closing } from "./leave.ts";
import { revert } from "./reload.ts";
import { saveBuffer } from "./save.ts";
import { bufferField } from "../../engine/field.ts";
import { askAboutJobs, runningJobs } from "./jobs.ts";
import { errorCount } from "../../engine/message.ts";
import { findWindow, windowOrder } from "../../engine/window/pages.ts";
import { focusWindow } from "../../layout/windows/focus.ts";

/** Ends the editor, whatever is unsaved. */
export function quit(state: State, status: number): State {
  const end = (state: State): State => {
    const failed = status === 0 && state.world.headless &&
      (launch.get(state).failed || (launch.get(state).ex === "batch" && errorCount.get(state) > 0));
    const ended = emit(state, { kind: "quit", status: failed ? 1 : status });
    // Keys typed behind the command must not run.
    return pushTask(ended, { kind: "until", ready: () => false });
  };
  return sequence(
    closeUndoStep(state),
    (state) => fire(state, "VimLeavePre"),
    (state) => fire(state, "VimLeave"),
    end,
  );
}

/** What `:cquit` does in place of quitting, in a buffer that another program waits for. */
export const onAbort = bufferField<Transition | undefined>(undefined);

/** `:cquit` */
export function abort(state: State, status: number): State {
  return onAbort.get(state.buffer)?.(state) ?? quit(state, status);
}

/** `:qall` */
export function quitAll(state: State, force: boolean): State {
  return announceQuit(state, true, (state) => quitAllNow(state, force));
}

function announceQuit(state: State, exits: boolean, next: Transition): State {
  const exiting = later(state, next);
  return fire(exits ? fire(exiting, "ExitPre") : exiting, "QuitPre");
}

function quitAllNow(state: State, force: boolean): State {
  return force ? quit(state, 0) : quitExcusing(state, []);
}

/** `excused` are the buffers whose changes the user has agreed to lose. */
function quitExcusing(state: State, excused: readonly number[]): State {
  const [unsaved, ...others] = [...new Set([state.buffer, ...allBuffers(state)])]
    .filter((buffer) => isModified(buffer) && !excused.includes(buffer.id));
  if (!unsaved) return quitAfterJobs(state);
  if (!confirms(state)) return refuse(state, unsaved);
  const next: Transition = (state) => quitExcusing(state, [...excused, unsaved.id]);
  const saveRest: Transition = (state) =>
    forEach(
      state,
      [unsaved, ...others],
      (state, { id }) => inBuffer(state, id, (state) => saveBuffer(state, false)),
    );
  const forAll = {
    "save All": (state: State) => sequence(state, saveRest, next),
    "discard all": quitAfterJobs,
  };
  return aboutChanges(state, unsaved, next, next, others.length > 0 ? forAll : {});
}

/** `:quit`. With `force` it gives up this buffer's changes, but not those of any other. */
export function quitWindow(state: State, force: boolean): State {
  const { id, buffer } = state.window;
  return announceQuit(state, isLastWindow(state), (state) =>
    // A hook may have left the window, or closed it.
    findWindow(state, id)?.buffer === buffer
      ? quitWindowNow(focusWindow(state, id), force)
      : state);
}

/** `:2quit` */
export function quitNumbered(state: State, force: boolean, number: number | undefined): State {
  if (number === undefined) return quitWindow(state, force);
  const order = windowOrder(state), { id: home } = state.window;
  const target = order[Math.max(1, Math.min(number, order.length)) - 1];
  const back: Transition = (state) => findWindow(state, home) ? focusWindow(state, home) : state;
  return ensure(focusWindow(state, target), (state) => quitWindow(state, force), back);
}

function quitWindowNow(state: State, force: boolean): State {
  const left = state.buffer.driver?.quit?.(state, force);
  if (left) return left;
  if (!isLastWindow(state)) {
    const isShown = state.otherWindows.values().some(({ buffer }) => buffer === state.buffer.id);
    if (!force) return closing(state, [state.window.id], "none", closeWindow);
    return closeWindow(isShown ? state : revert(state));
  }
  if (!force) return quitAllNow(state, false);
  const unsaved = state.otherBuffers.values().find(isModified);
  if (unsaved) return refuse(revert(state), unsaved);
  const endsAnother = runningJobs(state).some(({ buffer }) => buffer !== state.buffer.id);
  return endsAnother ? quitAfterJobs(state) : quit(state, 0);
}

function quitAfterJobs(state: State): State {
  return askAboutJobs(state, (state) => quit(state, 0));
}

function refuse(state: State, unsaved: Buffer): State {
  const discard = allBuffers(state).filter(isModified).length > 1 ? ":qa!" : ":q!";
  return fail(
    showBuffer(state, unsaved.id),
    new UserError(
      `No write since last change to ${bufferName(state, unsaved)}: :w saves, ${discard} discards`,
      unsaved.id === state.buffer.id ? 37 : 162,
    ),
  );
}
