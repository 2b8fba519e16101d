import { resolvePath } from "../../base/path.ts";
import type { State } from "../../engine/state.ts";
import { isSecretPath } from "../store/secrets.ts";
import type { KnownFile, Paging } from "./requests.ts";

/** How a buffer's file is held. Nothing of a secret one goes to disk. */
export function pagingOf(state: State, path: string | undefined, known?: KnownFile): Paging {
  const { maxmem, pagedir } = state.options;
  return {
    above: isSecretPath(state, path) ? Infinity : maxmem * 1024,
    folder: pagedir === "" ? undefined : resolvePath(state.world, pagedir),
    earlier: known?.image.text,
  };
}
