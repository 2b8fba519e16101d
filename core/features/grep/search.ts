/** What the commands that search the project share. */
import { clearMessage, remark } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { expandFileArgument } from "../../vim/ex/file_names.ts";
import { resolvePath } from "../../base/path.ts";
import { compilePattern, type PatternOptions } from "../../base/pattern/pattern.ts";
import { patternOptions, type SavedPattern } from "../../vim/search/memory.ts";
import { freshTree } from "../finder/requests.ts";
import { grepFiles, type Hits, type Needle, type Sought, textsOf } from "./requests.ts";

export const MOST_HITS = 200_000;

/** Splits at blanks as a shell does, minding quotes. A backslash is kept unless a blank follows. */
export function wordsOf(text: string): string[] {
  return (text.match(/(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\S)+/gs) ?? []).map((word) =>
    word.replace(
      /"((?:\\.|[^"\\])*)"|'([^']*)'|\\( )|\\./gs,
      (whole, double?: string, single?: string, blank?: string) =>
        double?.replaceAll('\\"', '"') ?? single ?? blank ?? whole,
    )
  );
}

/** Throws a UserError if the pattern is wrong. */
export function vimNeedle(state: State, saved: SavedPattern, overrides?: PatternOptions): Needle {
  const { source, magic, typed } = saved;
  const smartCase = typed && state.options.smartcase;
  const options = { ...patternOptions(state), magic, smartCase, ...overrides };
  compilePattern(source, options);
  return { kind: "vim", source, options };
}

/** Searches the files, folders and globs named, or the whole project, and holds keys back. */
export function searchProject(
  state: State,
  sought: Sought,
  names: readonly string[],
  next: (state: State, found: Hits) => State,
): State {
  const places = names.map((name) => resolvePath(state.world, expandFileArgument(state, name)));
  const manner = { limit: MOST_HITS, streams: false };
  const grep = { ...freshTree(state), ...sought, ...manner, places, ...textsOf(state) };
  const waiting = remark(state, "Searching (Ctrl-C stops it)");
  return ask(waiting, grepFiles, grep, (state, found) => next(clearMessage(state), found));
}
