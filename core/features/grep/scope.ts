/** What follows ` -- ` in a live grep's query: the folders, files and globs to search. */
import { joinPath, resolvePath } from "../../base/path.ts";
import type { State } from "../../engine/state.ts";
import type { Grep } from "./requests.ts";
import { wordsOf } from "./search.ts";

interface Scope extends Pick<Grep, "places" | "excluded"> {
  readonly source: string;
}

/** As in `.gitignore`, a glob without a slash holds in every folder. */
function isLoose(word: string): boolean {
  return /[*?]/.test(word) && !word.includes("/");
}

export function readScope({ world }: State, query: string): Scope {
  const [, source = query, rest = ""] = /^(.*) -- (.*)$/s.exec(query) ?? [];
  const words = wordsOf(rest);
  const wanted = words.filter((word) => word[0] !== "!");
  const globs = wanted.filter(isLoose);
  const named = wanted.filter((word) => !isLoose(word)).map((word) => resolvePath(world, word));
  const places = globs.length === 0 ? named : (named.length > 0 ? named : [world.cwd])
    .flatMap((folder) => globs.map((glob) => joinPath(folder, `**/${glob}`)));
  const excluded = words.filter((word) => /^!./.test(word))
    .map((word) => word.slice(1).replace(/\/$/, ""))
    .map((glob) => glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`);
  return { source, places, excluded };
}
