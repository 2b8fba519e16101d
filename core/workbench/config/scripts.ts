import { joinPath } from "../../base/path.ts";
import { launch } from "../../engine/launch.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { findExisting } from "../files/requests.ts";

/** What Vim scripts live in, inside the config folder. */
const ENTRIES = ["init.vim", "plugin", "pack", "ftplugin", "ftdetect", "colors", "after"];

/** Goes on with `next` only if the user has Vim scripts, so that others pay nothing for them. */
export function ifAnyScripts(state: State, next: Transition): State {
  const { vimrc, firstCommands, folders } = launch.get(state), { options } = state;
  if (
    vimrc || firstCommands || options.vimrc || options.runtimepath || options.packpath ||
    options.exrc
  ) return next(state);
  if (state.world.clean) return state;
  const paths = ENTRIES.map((name) => joinPath(folders.config, name));
  return ask(state, findExisting, paths, (state, found) => found ? next(state) : state);
}
