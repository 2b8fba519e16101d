import type { State } from "./state.ts";

/** A line is new after Enter or after `o` and `O`, has just become a closer, or is given to `=`. */
export type IndentReason = "enter" | "open" | "typed" | "reindent";

/** A width for each line; none for a line that is to stay as it is. */
export type Indents = readonly (number | undefined)[];

/** What knows how a buffer is indented. That of the last feature which `applies` is asked. */
export interface Indenter {
  readonly applies: (state: State, reason?: IndentReason) => boolean;
  /**
   * Works out the indent of each line from `first` to `last`, and may wait for it. A new line
   * already holds the indent that 'autoindent' gives it, which stands where the rules are silent.
   */
  readonly askIndents: (
    state: State,
    first: number,
    last: number,
    reason: IndentReason,
    next: (state: State, widths: Indents) => State,
  ) => State;
  /** Whether `offset` lies between an opener and its closer, which Enter then moves apart. */
  readonly splitsPair?: (state: State, offset: number) => boolean;
  /** For each character typed in Insert mode: moves a line that has just become a closer. */
  readonly afterTyping?: (state: State) => State;
  /** Tidies the line that Enter is about to break. */
  readonly beforeEnter?: (state: State) => State;
  /** The keys that have the line indented again, as in 'cinkeys'. Without it, only new lines are. */
  readonly keys?: (state: State) => string;
  /** How a line opened at `offset` starts, indent included, when it goes on with a comment. */
  readonly commentPrefix?: (
    state: State,
    offset: number,
    side: "enter" | "below" | "above",
  ) => string | undefined;
}

export function indenterOf(state: State, reason?: IndentReason): Indenter | undefined {
  if (state.options.paste && reason !== "reindent") return undefined;
  return state.registry.all("indenter").findLast((indenter) => indenter.applies(state, reason));
}
