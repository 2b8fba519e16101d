/** Paints the matches on the screen: of the pattern being typed, or else of the last one. */

import { searchBriefly } from "./runaways.ts";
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
import { unlessMistaken } from "./work.ts";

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

export function shownPattern(state: State): Pattern | undefined {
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

/** A pattern's matches in what a window shows, unless it is known to take too long. */
export function briefMatches(
  whole: State,
  pattern: Pattern,
  view: VisibleText,
): Span[] | undefined {
  const { buffer, window } = view, state = { ...whole, buffer, window };
  const length = Math.min(buffer.text.length, view.to - view.from + 2 * BRIEF_REACH);
  return searchBriefly(state, pattern, length, () => visibleMatches(state, pattern, view));
}

export function highlightMatches(state: State, view: VisibleText): Decoration[] {
  return unlessMistaken(() => paintMatches(state, view)) ?? [];
}

export function paintMatches(whole: State, view: VisibleText): Decoration[] {
  const { buffer, window } = view, focused = window.id === whole.window.id;
  const state = { ...whole, buffer, window }, pattern = shownPattern(state);
  const all = pattern && briefMatches(whole, pattern, view);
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
