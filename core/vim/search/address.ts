/** The Ex addresses `/pattern/`, `?pattern?`, `\/`, `\?` and `\&` (`:help :range`). */

import type { State } from "../../engine/state.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { find } from "./find.ts";
import {
  compileSaved,
  NO_OFFSET,
  remember,
  rememberPattern,
  resolvePattern,
  type Slot,
} from "./memory.ts";
import { missError, plainQuery } from "./query.ts";
import { atOnce } from "./work.ts";

export interface PatternAddress {
  /** Empty for the last pattern. */
  readonly source: string;
  readonly backward: boolean;
  /** Which last pattern: "search" for `\/` and `\?`, "substitute" for `\&`. */
  readonly slot?: Slot;
}

/**
 * The next line after `line` (-1 for above the first) with a match, or the previous one, and the
 * state that remembers the pattern. Throws a UserError if there is none.
 */
export function findLine(
  state: State,
  { source, backward, slot }: PatternAddress,
  line: number,
): { readonly state: State; readonly line: number } {
  const { text } = state.buffer;
  const saved = resolvePattern(state, source, slot), pattern = compileSaved(state, saved);
  const start = line < 0 ? -1 : backward ? text.lineStart(line) : text.lineEnd(line);
  const seek = { backward, wrap: state.options.wrapscan, count: 1 };
  const work = find(scannerFor(state, pattern), start, seek);
  const found = atOnce(state, work, pattern.isHarmless(text.length));
  if (!found) throw missError(state, plainQuery(saved, backward));
  if (!slot) {
    state = remember(rememberPattern(state, saved, "search"), { backward, offset: NO_OFFSET });
  }
  return { state, line: text.lineAt(found.offset) };
}
