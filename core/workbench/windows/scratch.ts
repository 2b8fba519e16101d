import type { Buffer } from "../../engine/buffer/buffer.ts";
import { addBuffer, changeBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";

/** Adds a buffer that is only to be read. Its number is then `lastBufferId`. */
export function addScratch(
  state: State,
  text: Rope,
  details: Pick<Buffer, "title" | "driver">,
  options: Partial<Buffer["options"]> = {},
): State {
  const added = addBuffer(state, text, { ...details, listed: false });
  return changeBuffer(added, lastBufferId.get(added), (buffer) => (
    { ...buffer, options: { ...buffer.options, ...options, modifiable: false } }
  ));
}
