/** Looks for a file in a list of folders such as 'path' (`:help file-searching`). */
import { escapeGlob } from "../../base/glob.ts";
import { joinPath, lineage, parentOf, type PathBase, resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { counted } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { expandHome } from "../ex/file_names.ts";
import { findMatches, isIgnored } from "./wildcards.ts";

export interface Search {
  /** By default 'path'. */
  readonly folders?: string;
  readonly kind?: "file" | "folder";
  /** How many of the matches are wanted, at most. */
  readonly count?: number;
}

/** The items of an option, between commas or blanks. An empty one counts, but not at the end. */
export function folderEntries(list: string): string[] {
  return [...list.matchAll(/((?:\\.|[^\\, ])*)(?:[, ] *|$)/gs)].filter(([whole]) => whole !== "")
    .map(([, entry]) => entry.replace(/\\([, ])/g, "$1"));
}

function isAbsolute(world: PathBase, name: string): boolean {
  return name[0] === "/" || (world.windows && /^(?:\\|[a-z]:)/i.test(name));
}

function ownFolder({ buffer: { path }, world }: State): string {
  return path === undefined ? world.cwd : parentOf(path);
}

/** The absolute globs of the folders that a list names, in order. */
export function folderGlobs(state: State, list: string): string[] {
  const { world } = state;
  return folderEntries(list).flatMap((entry) => {
    const [start, ...stops] = entry.split(";").map((part) => expandHome(state, part));
    const [, fixed, wild] = /^(.*?)((?:(?:^|\/)[^/]*\*.*)?)$/s.exec(start)!;
    const from = /^\.(?:\/|$)/.test(start) ? ownFolder(state) : world.cwd;
    const named = fixed || (wild[0] === "/" ? "/" : "");
    // Upwards, a relative name is tried in each folder above the one that it starts from.
    const [bottom, inner] = isAbsolute(world, named)
      ? [resolvePath(world, named), ""]
      : [from, named];
    const above = stops.length === 0 ? [bottom] : lineage(bottom);
    const stop = above.findIndex((each) =>
      stops.some((stop) => stop && resolvePath(world, stop) === each)
    );
    const below = escapeGlob(wild.replace(/^\//, "")).replaceAll("\\*", "*");
    return above.slice(0, stop < 0 ? undefined : stop + 1)
      .map((each) => joinPath(escapeGlob(resolvePath(world, inner, each)), below));
  });
}

/** Goes on with the paths at which the name is found, with any of 'suffixesadd' after it. */
export function searchFor(
  state: State,
  name: string,
  { folders = state.buffer.options.path, kind, count }: Search,
  next: (state: State, paths: readonly string[]) => State,
): State {
  const { world, buffer: { options } } = state;
  const endings = ["", ...kind === "folder" ? [] : options.suffixesadd.split(",").filter(Boolean)];
  const names = endings.map((ending) => name + ending);
  const isPlaced = /^\.\.?(?:\/|$)/.test(name) ||
    isAbsolute(world, name);
  const globs = isPlaced
    ? [ownFolder(state), world.cwd]
      .flatMap((folder) => names.map((name) => escapeGlob(resolvePath(world, name, folder))))
    : folderGlobs(state, folders)
      .flatMap((folder) => names.map((name) => joinPath(folder, escapeGlob(name))));
  // A later match may be one that was found before.
  const limit = count === 1 && state.options.wildignore === "" ? 1 : undefined;
  const matching = { globs: [...new Set(globs)], cwd: world.cwd, kind, limit };
  return ask(state, findMatches, matching, (state, found) => {
    const paths = new Set(found.flat().map(({ name }) => resolvePath(world, name)));
    const wanted = [...paths].filter((path) => isPlaced || !isIgnored(state, path));
    return next(state, wanted.slice(0, count));
  });
}

/** Goes on with the `count`th place in 'path' that has the name, or fails. */
export function findInPath(
  state: State,
  name: string,
  count: number,
  next: (state: State, path: string) => State,
): State {
  return searchFor(state, name, { count }, (state, paths) => {
    if (paths.length >= count) return next(state, paths[count - 1]);
    if (paths.length === 0) throw new UserError(`Cannot find the file ${name} in 'path'`, 345);
    throw new UserError(`'path' has only ${counted(paths.length, "file")} named ${name}`, 347);
  });
}
