import { findBuffer } from "./buffer_list.ts";
import { IntMap } from "../../base/collections/int_map.ts";
import { stateField } from "../field.ts";
import type { State } from "../state.ts";

/** The files of buffers that `:bdelete` has closed, by number, so that Ctrl-^ can go back. */
export const deletedFiles = stateField<IntMap<string>>(IntMap.empty);

export function pathOfBuffer(state: State, id: number): string | undefined {
  return findBuffer(state, id)?.path ?? deletedFiles.get(state).get(id);
}
