import { type Buffer, bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, showBuffer } from "../../engine/buffer/buffer_list.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { emit } from "../../engine/action.ts";
import { fire } from "../../engine/fire.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, later, pushTask, sequence } from "../../engine/tasks.ts";
import { closeWindow, isLastWindow } from "../../layout/windows/close.ts";
import { launch } from "../../engine/launch.ts";
import { revert } from "./reload.ts";

/** Ends the editor, whatever is unsaved. */
export function quit(state: State, status: number): State {
  const end = (state: State): State => {
    const failed = status === 0 && state.world.headless && launch.get(state).failed;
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

/** `:qall` */
export function quitAll(state: State, force: boolean): State {
  return announceQuit(state, true, (state) => quitAllNow(state, force));
}

function announceQuit(state: State, exits: boolean, next: Transition): State {
  const exiting = later(state, next);
  return fire(exits ? fire(exiting, "ExitPre") : exiting, "QuitPre");
}

function quitAllNow(state: State, force: boolean): State {
  const unsaved = force ? undefined : [state.buffer, ...allBuffers(state)].find(isModified);
  return unsaved ? refuse(state, unsaved) : quit(state, 0);
}

/** `:quit`. With `force` it gives up this buffer's changes, but not those of any other. */
export function quitWindow(state: State, force: boolean): State {
  return announceQuit(state, isLastWindow(state), (state) => quitWindowNow(state, force));
}

function quitWindowNow(state: State, force: boolean): State {
  const left = state.buffer.driver?.quit?.(state, force);
  if (left) return left;
  if (!isLastWindow(state)) {
    const isShown = state.otherWindows.values().some(({ buffer }) => buffer === state.buffer.id);
    return closeWindow(force && !isShown ? revert(state) : state);
  }
  if (!force) return quitAllNow(state, false);
  const unsaved = state.otherBuffers.values().find(isModified);
  return unsaved ? refuse(revert(state), unsaved) : quit(state, 0);
}

function refuse(state: State, unsaved: Buffer): State {
  const discard = allBuffers(state).filter(isModified).length > 1 ? ":qa!" : ":q!";
  return fail(
    showBuffer(state, unsaved.id),
    `No write since last change to ${bufferName(state, unsaved)}: :w saves, ${discard} discards`,
  );
}
