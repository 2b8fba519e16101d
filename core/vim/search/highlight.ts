/** Paints the matches on the screen: of the pattern being typed, or else of the last one. */

import type { VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import type { Pattern } from "../../base/pattern/pattern.ts";
import type { Span } from "../../base/pattern/places.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { scannerFor } from "./buffer_scanner.ts";
import { matchesIn, runUp } from "./find.ts";
import { compileSaved, latestPattern, memory } from "./memory.ts";
import { unlessMistaken, watched } from "./work.ts";

/** What a command that is still being typed wants shown. */
interface Tentative {
  /** Its matches are painted in place of the last pattern's. */
  readonly pattern: Pattern | undefined;
  /** In the focused window: the match that Enter would go to, or what `:s` would put in. */
  readonly current: readonly Span[];
}

export const tentative = stateField<Tentative | undefined>(undefined);

/** Bounds on the cost of a frame: how far one match may look, and how many are painted. */
export const BRIEF_REACH = 1 << 14;
const MOST_PAINTED = 20_000;

/** Patterns that had to be stopped, which must not hold up each later frame as well. */
const runaways = new WeakSet<Pattern>();

/** Matches for display only: gives `undefined` for a runaway, at once from its second time on. */
export function searchBriefly<T>(
  state: State,
  pattern: Pattern,
  length: number,
  look: () => T,
): T | undefined {
  if (runaways.has(pattern)) return undefined;
  const result = unlessMistaken(() => ({
    value: watched(state, pattern.isHarmless(length), look),
  }));
  if (!result) runaways.add(pattern);
  return result?.value;
}

function shownPattern(state: State): Pattern | undefined {
  if (!state.options.hlsearch) return undefined;
  const typing = tentative.get(state), saved = latestPattern(state);
  if (typing) return typing.pattern;
  if (!saved || memory.get(state).hidden) return undefined;
  return unlessMistaken(() => compileSaved(state, saved));
}

function visibleMatches(state: State, pattern: Pattern, { from, to }: Span): Span[] {
  const spans: Span[] = [];
  const start = runUp(state.buffer.text, from);
  for (const match of matchesIn(scannerFor(state, pattern, BRIEF_REACH), start, to + 1)) {
    if (match.to >= from && spans.push(match) === MOST_PAINTED) break;
  }
  return spans;
}

export function highlightMatches(whole: State, view: VisibleText): Decoration[] {
  const { buffer, window } = view, focused = window.id === whole.window.id;
  const state = { ...whole, buffer, window }, pattern = shownPattern(state);
  const length = Math.min(buffer.text.length, view.to - view.from + 2 * BRIEF_REACH);
  const all = pattern &&
    searchBriefly(state, pattern, length, () => visibleMatches(state, pattern, view));
  const atCursor = ({ from, to }: Span): boolean => from <= window.cursor && window.cursor < to;
  const current = focused ? tentative.get(state)?.current ?? all?.filter(atCursor) : undefined;
  const paint = (spans: readonly Span[] | undefined, role: string): Decoration[] =>
    (spans ?? []).map(({ from, to }) => ({
      kind: "highlight",
      from,
      to: to > from ? to : nextGrapheme(buffer.text, from),
      role,
    }));
  return [...paint(all, "ui.search"), ...paint(current, "ui.search.current")];
}
