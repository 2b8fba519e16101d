/** Guards a buffer's changes against the commands that would drop them (`:help abandon`). */
import { UserError } from "../../base/user_error.ts";
import { type Buffer, bufferName, isModified } from "../../engine/buffer/buffer.ts";
import { findBuffer, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { discarding, releaseOf } from "../../engine/buffer/release.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { windowById } from "../../engine/window/pages.ts";
import { allWindows } from "../../engine/window/window.ts";
import { choose, confirms } from "../../vim/ex/confirm.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { autowriting } from "./autowrite.ts";
import { saveBuffer } from "./save.ts";

/** What `!` does to changes: `:e!` gives them up, while `:b!` and `:close!` keep them hidden. */
export type Force = "none" | "discard" | "hide";

export function forceOf(bang: boolean, meaning: Force): Force {
  return bang ? meaning : "none";
}

/** Whether the buffer has changes, and would be unloaded if those windows stopped showing it. */
export function isAtRisk(state: State, buffer: Buffer, windows: readonly number[]): boolean {
  return releaseOf(state, buffer) !== undefined && isModified(buffer) &&
    allWindows(state).every((window) => window.buffer !== buffer.id || windows.includes(window.id));
}

/** Runs `go`, which takes the focused buffer out of the focused window, unless that is refused. */
export function leaving(state: State, force: Force, go: Transition): State {
  const guarded: Transition = (state) => closing(state, [state.window.id], force, go);
  return state.options.autowriteall
    ? autowriting(state, force !== "none", guarded)
    : guarded(state);
}

/** As `leaving`, for the commands that 'autowrite' applies to, such as `:next` and `:buffer`. */
export function movingOn(state: State, force: Force, go: Transition): State {
  return autowriting(state, force !== "none", (state) => leaving(state, force, go));
}

/** Runs `go`, after which those windows no longer show their buffers, unless that is refused. */
export function closing(
  state: State,
  windows: readonly number[],
  force: Force,
  go: Transition,
): State {
  const ids = new Set(windows.map((id) => windowById(state, id).buffer));
  const atRisk = [...ids].flatMap((id) => findBuffer(state, id) ?? [])
    .filter((buffer) => isAtRisk(state, buffer, windows));
  const guard = (next: Transition, buffer: Buffer): Transition => (state) => {
    const discard: Transition = (state) => during(state, discarding, buffer.id, next);
    if (force === "none") return aboutChanges(state, buffer, next, discard);
    return force === "discard" || buffer.options.bufhidden !== "" ? discard(state) : next(state);
  };
  return atRisk.reduce(guard, go)(state);
}

/** With 'confirm', asks whether to save the buffer, and goes on. Without it, refuses. */
export function aboutChanges(
  state: State,
  buffer: Buffer,
  saved: Transition,
  discard: Transition,
  more: Readonly<Record<string, Transition>> = {},
): State {
  const name = bufferName(state, buffer);
  if (!confirms(state)) {
    throw new UserError(`No write since last change to ${name}: :w saves, ! discards`, 37);
  }
  const save: Transition = (state) =>
    inBuffer(state, buffer.id, (state) => saveBuffer(state, false));
  return choose(state, `Save changes to ${name}?`, {
    yes: (state) => sequence(state, save, saved),
    no: discard,
    ...more,
    cancel: fail,
  });
}
