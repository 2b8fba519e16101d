/** The files that the name in an import may stand for. */
import { parentOf, resolvePath } from "../../base/path.ts";
import type { State } from "../../engine/state.ts";
import type { Language } from "./entry.ts";
import { languageOf } from "./language.ts";

/** Where a project keeps its modules, below any folder that holds the file. */
const SOURCES = ["", "src/", "lib/", "lua/"];

/** The name as paths. Its last parts may be names within a module, so shorter paths follow. */
function stemsOf(name: string, { moduleSeparator }: Language): string[] {
  if (moduleSeparator === undefined || name.includes("/")) {
    // TypeScript imports `a.ts` as `a.js`, and Sass `_a.scss` as `a`.
    return [name, name.replace(/\.[cm]?jsx?$/, ""), name.replace(/[^/]*$/, "_$&")];
  }
  // Each of Python's leading dots after the first, like Rust's `super`, goes up a folder.
  const [, dots, rest] = /^(\.*)(.*)$/.exec(name.replace(/^(?:(?:crate|self|super)::)+/, ""))!;
  const up = dots === "" ? "" : "./" + "../".repeat(dots.length - 1);
  const parts = rest.split(moduleSeparator);
  return parts.map((_, cut) => up + parts.slice(0, parts.length - cut).join("/")).slice(0, 3);
}

function foldersAbove(path: string): string[] {
  const parent = parentOf(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** Likeliest first. */
export function importPaths(state: State, name: string): string[] {
  const { world, buffer: { path } } = state;
  const language = languageOf(state);
  if (!language?.suffixes) return [];
  const above = path === undefined ? [world.cwd] : foldersAbove(path);
  return stemsOf(name, language).flatMap((stem) => {
    const starts = stem.startsWith(".")
      ? [resolvePath(world, stem, above[0])]
      : [...above, world.cwd].flatMap((folder) =>
        SOURCES.map((source) => resolvePath(world, source + stem, folder))
      );
    return starts.flatMap((start) => language.suffixes!.map((suffix) => start + suffix));
  });
}
