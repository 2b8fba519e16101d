/** Finds files in 'runtimepath' and 'packpath'. */
import { resolvePath } from "../../base/path.ts";
import type { State } from "../../engine/state.ts";
import { expandHome } from "../ex/file_names.ts";
import { withMatches } from "../names/wildcards.ts";

/** As for `:runtime`. Without one, only 'runtimepath' is searched. */
export type Where = "" | "START" | "OPT" | "PACK" | "ALL";

type WithPaths = (state: State, paths: readonly string[]) => State;

/** The entries of such an option, as they are written. */
export function entriesOf(list: string): string[] {
  return list.split(/(?<!\\),/).filter(Boolean);
}

export function folderOf(state: State, entry: string): string {
  return resolvePath(state.world, expandHome(state, entry.replaceAll("\\,", ",")));
}

export function foldersIn(state: State, option: "runtimepath" | "packpath"): string[] {
  return entriesOf(state.options[option]).map((entry) => folderOf(state, entry));
}

export function packageFolders(state: State, kind: "start" | "opt", name: string = "*"): string[] {
  return foldersIn(state, "packpath").map((folder) => `${folder}/pack/*/${kind}/${name}`);
}

/** What the globs match, in their order, and each once. */
export function findAll(
  state: State,
  globs: readonly string[],
  next: WithPaths,
  wantsFolders: boolean = false,
): State {
  if (globs.length === 0) return next(state, []);
  return withMatches(state, globs, { keepsAll: true }, (state, found) => {
    const paths = found.flat().filter(({ isFolder }) => isFolder === wantsFolders).map(({ name }) =>
      name
    );
    return next(state, [...new Set(paths)]);
  });
}

export function findInFolders(
  state: State,
  folders: readonly string[],
  names: readonly string[],
  next: WithPaths,
): State {
  return findAll(
    state,
    folders.flatMap((folder) => names.map((name) => `${folder}/${name}`)),
    next,
  );
}

export function findInRuntime(
  state: State,
  names: readonly string[],
  where: Where,
  next: WithPaths,
): State {
  const folders = [
    ...where === "" || where === "ALL" ? foldersIn(state, "runtimepath") : [],
    ...where === "" || where === "OPT" ? [] : packageFolders(state, "start"),
    ...where === "" || where === "START" ? [] : packageFolders(state, "opt"),
  ];
  return findInFolders(state, folders, names, next);
}
