/** `:help 'autowrite'`, as in a Vim that does not hide buffers. */
import { type Buffer, hasFile, isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { saveBuffer } from "./save.ts";

function isDue(buffer: Buffer): boolean {
  return hasFile(buffer) && !buffer.options.readonly && isModified(buffer);
}

/** Saves each modified buffer that has a file and may be written. */
export function saveUnasked(state: State): State {
  const save = (state: State, { id }: Buffer): State =>
    attempt(state, (state) => inBuffer(state, id, (state) => saveBuffer(state, false)));
  return state.options.write ? forEach(state, allBuffers(state).filter(isDue), save) : state;
}

function isOn({ options }: State): boolean {
  return options.autowrite || options.autowriteall;
}

/** Runs `leave`, which shows another buffer, after saving this one if that is due. `!` skips it. */
export function autowriting(state: State, bang: boolean, leave: Transition): State {
  const { buffer, otherWindows, options } = state;
  const staysShown = otherWindows.values().some((window) => window.buffer === buffer.id);
  if (!isOn(state) || bang || !options.write || staysShown || !isDue(buffer)) return leave(state);
  return sequence(state, (state) => saveBuffer(state, false), leave);
}

function writeAll(state: State): State {
  return isOn(state) ? saveUnasked(state) : state;
}

export const autowrite: Feature = {
  id: "autowrite",
  hooks: { ShellCmdPre: writeAll, VimSuspend: writeAll },
};
