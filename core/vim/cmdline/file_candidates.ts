/** Completes the names of files on the command line. */
import { hasWildcards, unescapeGlob } from "../../base/glob.ts";
import { joinPath, resolvePath } from "../../base/path.ts";
import { ask, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { escapeName, expandFileArgument, globOf } from "../ex/file_names.ts";
import { relativeName } from "../ex/name_modifiers.ts";
import { folderGlobs } from "../names/search_path.ts";
import { type FileMatch, preferred, withMatches } from "../names/wildcards.ts";
import type { Candidate, Candidates } from "./candidates.ts";

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export const listFolder = requestType<string, readonly FolderEntry[]>("shell.list-folder");

type Next = (state: State, candidates: Candidates) => State;

function candidateOf(state: State, { name, isFolder }: FolderEntry): Candidate {
  const label = isFolder ? joinPath(name, "") : name;
  return { text: escapeName(state, label), label };
}

export function withPaths(state: State, typed: string, foldersOnly: boolean, next: Next): State {
  if (/^[%#~][^/]*$/.test(typed)) {
    const text = expandFileArgument(state, typed).split("/").map((part) => escapeName(state, part));
    return next(state, {
      typed,
      items: [{ text: text.join("/") + (/^~$|:h$/.test(typed) ? "/" : "") }],
    });
  }
  const offer = (state: State, typed: string, entries: readonly FolderEntry[]): State => {
    const wanted = entries.filter(({ isFolder }) => isFolder || !foldersOnly);
    return next(state, { typed, items: wanted.map((entry) => candidateOf(state, entry)) });
  };
  const glob = globOf(state, typed);
  if (/[*?]/.test(typed) && hasWildcards(glob)) {
    const globs = [glob.endsWith("*") ? glob : `${glob}*`];
    return withMatches(state, globs, {}, (state, [matches]) => offer(state, typed, matches));
  }
  const cut =
    Math.max(typed.lastIndexOf("/"), state.world.windows ? typed.search(/\\(?! )[^\\]*$/) : -1) + 1;
  const folder = resolvePath(state.world, expandFileArgument(state, typed.slice(0, cut)));
  const fold = (name: string): string => state.options.wildignorecase ? name.toLowerCase() : name;
  const start = fold(unescapeGlob(typed.slice(cut)));
  const onList = (state: State, entries: readonly FolderEntry[]): State => {
    const matches = entries
      .filter(({ name }) => fold(name).startsWith(start) && (name[0] !== "." || start !== ""))
      .map((entry) => ({ entry, name: joinPath(folder, entry.name), isFolder: entry.isFolder }))
      .sort((a, b) => a.name < b.name ? -1 : 1);
    return offer(state, typed.slice(cut), preferred(state, matches).map(({ entry }) => entry));
  };
  return ask(state, listFolder, folder, onList, (state) => onList(state, []));
}

/** For `:find`: a name alone where only one file has it, and else its path. */
export function withNamesInPath(state: State, typed: string, next: Next): State {
  if (/^(?:[/~$%#]|\.\.?\/)/.test(typed)) return withPaths(state, typed, false, next);
  const glob = globOf(state, typed).replace(/\*?$/, "*");
  const globs = folderGlobs(state, state.buffer.options.path).map((folder) =>
    joinPath(folder, glob)
  );
  const tailOf = ({ name }: FileMatch): string =>
    name.split("/").slice(-glob.split("/").length).join("/");
  return withMatches(state, globs, {}, (state, found) => {
    const matches = new Map(found.flat().map((match) => [match.name, match])).values();
    const items = [...Map.groupBy(matches, tailOf)].flatMap(([tail, same]) =>
      same.map(({ name, isFolder }) => {
        const placed = relativeName(state, name).replace(/^(?!\/|[A-Z]:\/)/, "./");
        return candidateOf(state, { name: same.length === 1 ? tail : placed, isFolder });
      })
    );
    return next(state, { typed, items: items.sort((a, b) => a.text < b.text ? -1 : 1) });
  });
}
