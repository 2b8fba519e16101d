/** The dashboard's offer to use a vimrc. It is only looked for, and not read until the user accepts. */
import { joinPath, relativeTo } from "../../base/path.ts";
import { stateField } from "../../engine/field.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { scripted } from "../../workbench/config/loaded.ts";
import { writeConfig } from "../../workbench/config/write.ts";
import { findExisting } from "../../workbench/files/requests.ts";

const USUAL_PLACES = [
  ".vimrc",
  ".vim/vimrc",
  ".config/vim/vimrc",
  "_vimrc",
  ".config/nvim/init.vim",
];

export const offeredVimrc = stateField<string | undefined>(undefined);

export function lookForVimrc(state: State): State {
  const { home, clean } = state.world;
  if (clean || scripted.get(state)) return state;
  return ask(
    state,
    findExisting,
    USUAL_PLACES.map((name) => joinPath(home, name)),
    offeredVimrc.set,
  );
}

/** Saving the config loads it again, and with it the vimrc. */
export function adoptVimrc(state: State): State {
  const vimrc = `~/${relativeTo(state.world.home, offeredVimrc.get(state) ?? "")}`;
  return writeConfig({
    ...offeredVimrc.set(state, undefined),
    options: { ...state.options, vimrc },
  });
}
