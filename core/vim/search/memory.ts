/** The last patterns, and how they were used (`:help last-pattern`). */

import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { compilePattern, type Pattern, type PatternOptions } from "../../base/pattern/pattern.ts";
import { registerOf, setRegister } from "../memory/registers.ts";
import { personalField } from "../../engine/confinement.ts";

export interface SavedPattern {
  readonly source: string;
  readonly magic: boolean;
  /** 'smartcase' applies only to what the user typed, not to the word that `*` picked. */
  readonly typed: boolean;
}

/** Where a search leaves the cursor (`:help search-offset`). */
export interface Offset {
  readonly from: "start" | "end" | "line";
  readonly by: number;
}

export const NO_OFFSET: Offset = { from: "start", by: 0 };

/** Searches and substitutions each keep a pattern of their own. */
export type Slot = "search" | "substitute";

interface Memory {
  readonly search?: SavedPattern;
  readonly substitute?: SavedPattern;
  readonly latest: Slot;
  readonly backward: boolean;
  readonly offset: Offset;
  /** What `~` stands for: the last substitute string. */
  readonly tilde?: string;
  /** `:noh` has turned the highlighting off until the next search. */
  readonly hidden: boolean;
}

export const memory = personalField<Memory>({
  latest: "search",
  backward: false,
  offset: NO_OFFSET,
  hidden: false,
});

export function remember(state: State, changes: Partial<Memory>): State {
  return memory.update(state, (old) => ({ ...old, ...changes }));
}

export function latestPattern(state: State): SavedPattern | undefined {
  const saved = memory.get(state);
  return saved[saved.latest];
}

/** The pattern that `source` means: itself, or when empty the one in `slot`, or the latest. */
export function resolvePattern(state: State, source: string, slot?: Slot): SavedPattern {
  if (source !== "") return { source, magic: state.options.magic, typed: true };
  const saved = slot ? memory.get(state)[slot] : latestPattern(state);
  if (!saved) throw new UserError(`No previous ${slot ?? "search"} pattern`, 35);
  return saved;
}

/** Makes `pattern` the latest, which `n` finds, `"/` holds and 'hlsearch' shows. */
export function rememberPattern(state: State, pattern: SavedPattern, slot: Slot): State {
  if (latestPattern(state)?.source !== pattern.source) {
    state = setRegister(state, "/", registerOf(pattern.source, "char"));
  }
  return remember(state, { [slot]: pattern, latest: slot, hidden: false });
}

export function patternOptions(state: State): PatternOptions {
  const { iskeyword } = state.buffer.options;
  return { ignoreCase: state.options.ignorecase, iskeyword, tilde: memory.get(state).tilde };
}

/** `overrides` win over the options. Throws a UserError if the pattern is wrong. */
export function compileSaved(
  state: State,
  { source, magic, typed }: SavedPattern,
  overrides?: PatternOptions,
): Pattern {
  const smartCase = typed && state.options.smartcase;
  return compilePattern(source, { ...patternOptions(state), magic, smartCase, ...overrides });
}
