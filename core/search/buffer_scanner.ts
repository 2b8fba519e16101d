/** Runs patterns over the focused buffer, with its cursor, marks and Visual area. */

import type { State } from "../engine/state.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Span } from "../pattern/places.ts";
import { Scanner } from "../pattern/scanner.ts";
import { offsetAt } from "../text/lines.ts";
import { findMark } from "../vim/marks.ts";

export function markOffset(state: State, name: string): number | undefined {
  const place = findMark(state, name);
  return place?.buffer === state.buffer.id ? offsetAt(state.buffer.text, place) : undefined;
}

function visualSpan(state: State, _line: number): Span | undefined {
  const from = markOffset(state, "<"), to = markOffset(state, ">");
  return from === undefined || to === undefined ? undefined : { from, to: to + 1 };
}

/** `longest` bounds how far one match may look, for callers that must stay quick. */
export function scannerFor(state: State, pattern: Pattern, longest?: number): Scanner {
  return new Scanner(pattern, state.buffer.text, {
    cursor: state.window.cursor,
    tabstop: state.buffer.options.tabstop,
    mark: (name) => markOffset(state, name),
    visual: (line) => visualSpan(state, line),
  }, longest);
}
