/** How scripts name buffers (`:help bufname()`). */
import { UserError } from "../../../base/user_error.ts";
import { resolvePath } from "../../../base/path.ts";
import { toText } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import type { Buffer } from "../../../engine/buffer/buffer.ts";
import { findKnownBuffer, knownBuffers } from "../../../engine/buffer/unloaded.ts";
import type { State } from "../../../engine/state.ts";
import { relativeName } from "../../../vim/ex/name_modifiers.ts";
import { bufferNamed } from "../buffers.ts";

/** As `bufname()` gives it. */
export function nameOf(state: State, { path, title }: Buffer): string {
  return path === undefined ? title ?? "" : relativeName(state, path);
}

/** By its number, or by its whole name. */
export function exactBuffer(state: State, value: Value): Buffer | undefined {
  if (typeof value === "number") {
    return findKnownBuffer(state, value || (state.window.alternate ?? 0));
  }
  const name = toText(value), path = resolvePath(state.world, name);
  return name === ""
    ? undefined
    : knownBuffers(state).find((buffer) => buffer.path === path || buffer.title === name);
}

/** By its number, "%", "#", "$", or a pattern that fits one name. It may be unloaded. */
export function bufferArgument(state: State, value: Value = ""): Buffer | undefined {
  if (value === "" || value === "%") return state.buffer;
  if (value === "$") return knownBuffers(state).at(-1);
  if (typeof value === "number" || value === "#") {
    return exactBuffer(state, value === "#" ? 0 : value);
  }
  if (typeof value !== "string") return undefined;
  const whole = /^\^(.*)\$$/s.exec(value)?.[1];
  const exact = exactBuffer(state, whole?.replace(/\\(.)/g, "$1") ?? value);
  if (exact || whole !== undefined) return exact;
  try {
    // Digits in a string are a part of a name.
    return findKnownBuffer(state, bufferNamed(state, /^\d+$/.test(value) ? `*${value}` : value));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
