import { type Buffer, bufferName, isModified } from "../buffer/buffer.ts";
import { allBuffers, showBuffer } from "../buffer/buffer_list.ts";
import { closeUndoStep } from "../buffer/edit.ts";
import { emit } from "../engine/action.ts";
import { runHooks } from "../engine/registry.ts";
import type { State } from "../engine/state.ts";
import { attempt, fail, pushTask } from "../engine/tasks.ts";
import { closeWindow, isLastWindow } from "../windows/close.ts";
import { launch } from "./launch.ts";
import { revert } from "./reload.ts";

/** Ends the editor, whatever is unsaved. */
export function quit(state: State, status: number): State {
  const end = (state: State): State => {
    const failed = status === 0 && state.world.headless && launch.get(state).failed;
    const ended = emit(state, { kind: "quit", status: failed ? 1 : status });
    // Keys typed behind the command must not run.
    return pushTask(ended, { kind: "until", ready: () => false });
  };
  return attempt(closeUndoStep(state), (state) => runHooks(state, "quitting"), end);
}

/** `:qall` */
export function quitAll(state: State, force: boolean): State {
  const unsaved = force ? undefined : [state.buffer, ...allBuffers(state)].find(isModified);
  return unsaved ? refuse(state, unsaved) : quit(state, 0);
}

/** `:quit`. With `force` it gives up this buffer's changes, but not those of any other. */
export function quitWindow(state: State, force: boolean): State {
  const left = state.buffer.driver?.quit?.(state, force);
  if (left) return left;
  if (!isLastWindow(state)) {
    const isShown = state.otherWindows.values().some(({ buffer }) => buffer === state.buffer.id);
    return closeWindow(force && !isShown ? revert(state) : state);
  }
  if (!force) return quitAll(state, false);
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
