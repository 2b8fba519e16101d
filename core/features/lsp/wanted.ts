import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { isAmong } from "../../workbench/languages/former_names.ts";
import { serverDefinitions } from "./definitions.ts";

/** Whether the buffer is the kind that a server could be started for. */
export function isServable({ path, driver, loading, options }: Buffer): boolean {
  return options.lsp && path !== undefined && driver === undefined && loading === undefined;
}

/** Until this holds, the host loads nothing of the client. */
export function wantsServers(state: State): boolean {
  const { filetype } = state.buffer.options;
  if (state.world.headless || filetype === "" || !isServable(state.buffer)) return false;
  return Object.values(serverDefinitions.get(state))
    .some(({ filetypes }) => isAmong(filetype, filetypes));
}
