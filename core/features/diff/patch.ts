/** `:diffpatch` */
import { baseName, resolvePath } from "../../base/path.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { UserError } from "../../base/user_error.ts";
import { addBuffer, changeBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { ask, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { linesOf } from "../../workbench/files/disk.ts";
import { readOrFail } from "../../workbench/files/open.ts";

/** Of a unified patch for several files, the part for `name` is used. Refused if it does not fit. */
export const applyPatch = requestType<
  { readonly text: Rope; readonly patch: Rope; readonly name: string },
  Rope
>("diff.patch");

/** Gives `next` a new buffer that has the focused one's text with the patch applied. */
export function withPatched(
  state: State,
  file: string,
  next: (state: State, buffer: number) => State,
): State {
  if (file === "") throw new UserError("Argument required: a patch file", 471);
  const apply = (state: State, patch: Rope): State => {
    const { path = "", options: { filetype } } = state.buffer;
    return ask(
      state,
      applyPatch,
      { text: linesOf(state.buffer), patch, name: path },
      (state, text) => {
        const added = addBuffer(state, text, {
          title: `${baseName(path) || "[No Name]"} (patched)`,
        });
        const id = lastBufferId.get(added);
        return next(
          changeBuffer(added, id, (one) => ({ ...one, options: { ...one.options, filetype } })),
          id,
        );
      },
    );
  };
  return readOrFail(
    state,
    { path: resolvePath(state.world, file), whole: true },
    (state, found) => {
      if (found.kind !== "file") throw new UserError(`Cannot open the patch ${file}`, 484);
      return whenLoaded(state, (state) => apply(state, found.block.text));
    },
  );
}
