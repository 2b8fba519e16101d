/** Which files a name with wildcards means (`:help wildcards`). */
import { expandBraces, matchesFilePatterns } from "../../base/glob.ts";
import { baseName, resolvePath } from "../../base/path.ts";
import { ask, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";

export interface FileMatch {
  /** Spelled as the glob spells it: relative, if that is. */
  readonly name: string;
  readonly isFolder: boolean;
}

export interface Matching {
  /** With forward slashes, and no braces. `**N` goes down N folders at most. */
  readonly globs: readonly string[];
  readonly cwd: string;
  readonly ignoresCase?: boolean;
  readonly kind?: "file" | "folder";
  /** The search ends with this many matches. */
  readonly limit?: number;
  readonly withDeadLinks?: boolean;
}

/** Gives each glob's matches, those in a folder before those below it. */
export const findMatches = requestType<Matching, readonly (readonly FileMatch[])[]>("names.match");

export interface Manner {
  /** Neither 'wildignore' nor 'suffixes' applies. */
  readonly keepsAll?: boolean;
  readonly withDeadLinks?: boolean;
}

/** Goes on with each glob's matches, in the order that Vim gives them. */
export function withMatches(
  state: State,
  globs: readonly string[],
  { keepsAll, withDeadLinks }: Manner,
  next: (state: State, matches: readonly (readonly FileMatch[])[]) => State,
): State {
  const choices = globs.map(expandBraces);
  const { world: { cwd }, options: { wildignorecase: ignoresCase } } = state;
  const matching = { globs: choices.flat(), cwd, ignoresCase, withDeadLinks };
  return ask(state, findMatches, matching, (state, found) => {
    const rest = [...found];
    const matches = choices.map(({ length }) => rest.splice(0, length).flatMap(sortedByName));
    return next(state, keepsAll ? matches : matches.map((each) => preferred(state, each)));
  });
}

/** A folder's files come before a name that only starts like the folder's. */
function sortedByName(matches: readonly FileMatch[]): FileMatch[] {
  return matches.map((match) => ({ match, key: match.name.replaceAll("/", "\0") }))
    .sort((a, b) => a.key < b.key ? -1 : 1).map(({ match }) => match);
}

/** Without what 'wildignore' names, and with what 'suffixes' names last. */
export function preferred<T extends FileMatch>(state: State, matches: readonly T[]): T[] {
  return matches.filter(({ name }) => !isIgnored(state, name))
    .sort((a, b) => Number(isSecondRate(state, a.name)) - Number(isSecondRate(state, b.name)));
}

export function isIgnored({ options: { wildignore }, world }: State, name: string): boolean {
  return wildignore !== "" &&
    [name, resolvePath(world, name)].some((each) =>
      matchesFilePatterns(wildignore, each, world.home)
    );
}

export function isSecondRate({ options: { suffixes } }: State, name: string): boolean {
  return suffixes !== "" && suffixes.split(",")
    .some((suffix) => suffix === "" ? !baseName(name).includes(".") : name.endsWith(suffix));
}
