/** Runs patterns over the focused buffer, with its cursor, marks and Visual area. */

import type { Shape, State } from "../../engine/state.ts";
import type { Pattern } from "../../base/pattern/pattern.ts";
import type { Span } from "../../base/pattern/places.ts";
import { Scanner } from "../../base/pattern/scanner.ts";
import { offsetAt } from "../../base/text/lines.ts";
import { rowOfBlock } from "../regions/block.ts";
import { findMark, lastSelection } from "../memory/marks.ts";
import { blockRegion } from "../regions/region.ts";

interface VisualArea {
  readonly shape: Shape;
  readonly start: number;
  readonly end: number;
  readonly goal: number | undefined;
}

export function markOffset(state: State, name: string): number | undefined {
  const place = findMark(state, name);
  return place?.buffer === state.buffer.id ? offsetAt(state.buffer.text, place) : undefined;
}

/** The selection, or outside Visual mode the last one. */
function visualArea(state: State): VisualArea | undefined {
  const { mode, buffer, window: { cursor, goal } } = state;
  if (mode.kind === "visual") {
    const [start, end] = [Math.min(mode.anchor, cursor), Math.max(mode.anchor, cursor)];
    return { shape: mode.shape, start, end, goal };
  }
  const start = markOffset(state, "<"), end = markOffset(state, ">");
  if (start === undefined || end === undefined) return undefined;
  const last = lastSelection.get(buffer);
  return { shape: last?.shape ?? "char", start, end, goal: last?.goal };
}

function visualSpan(state: State, line: number): Span | undefined {
  const area = visualArea(state), { buffer } = state, { text } = buffer;
  if (!area || line < text.lineAt(area.start) || line > text.lineAt(area.end)) return undefined;
  const { shape, start, end, goal } = area;
  if (shape === "line") return { from: 0, to: Infinity };
  if (shape === "char") return { from: start, to: end + 1 };
  const { left, right } = blockRegion(buffer, start, end, goal === Infinity ? goal : undefined);
  const { from, to, toColumn, before } = rowOfBlock(
    text,
    line,
    left,
    right,
    buffer.options.tabstop,
  );
  // The end of a short line is in the block too, and a character that starts left of it is not.
  return {
    from: before > 0 ? from + 1 : from,
    to: toColumn >= left && toColumn < right ? to + 1 : to,
  };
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
