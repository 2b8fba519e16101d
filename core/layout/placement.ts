/** Which line goes at the top of a window, so that a given line sits at its top, middle or foot. */
import type { Bottom, Layout } from "./layout.ts";

/** The rows of the lines from `from` up to `to` (exclusive), counted until they reach `enough`. */
export function rowsUpTo(layout: Layout, from: number, to: number, enough: number): number {
  let rows = 0;
  for (let line = from; line < to && rows < enough; line = layout.next(line)) {
    rows += layout.size(line);
  }
  return rows;
}

interface Centring {
  /** The rows past the end of the buffer count as filled, as for `zz`. */
  readonly pastEnd?: boolean;
  /** An odd row goes above the line rather than below. */
  readonly lower?: boolean;
}

/** Lines are added in turn to whichever side of `line` has fewer rows, until the window is full. */
export function centredTop(layout: Layout, line: number, how: Centring = {}): number {
  let room = layout.height - layout.size(line);
  let top = line;
  let next = layout.next(line);
  /** The rows below the line, less those above. */
  let lead = 0;
  while (top > 0) {
    const growsUp = how.lower ? lead >= 0 : lead > 0;
    const isPastEnd = !growsUp && next > layout.lastLine;
    const added = growsUp ? layout.previous(top) : next;
    const size = isPastEnd ? 1 : layout.size(added);
    if (!isPastEnd || how.pastEnd) room -= size;
    if (room < 0) break;
    lead += growsUp ? -size : size;
    if (growsUp) top = added;
    else if (!isPastEnd) next = layout.next(next);
  }
  return top;
}

/** The top that leaves just 'scrolloff' rows above `line`; its centre if the margins do not fit. */
export function topWithMargin(layout: Layout, line: number): number {
  let top = line;
  let below = layout.next(line);
  let margin = layout.filler(line);
  let used = layout.size(line);
  for (; top > 0 && margin < layout.scrolloff; below = layout.next(below)) {
    top = layout.previous(top);
    margin += layout.size(top);
    used += layout.size(top);
    if (margin <= layout.scrolloff && below < layout.lastLine) used += layout.size(below);
    if (used > layout.height) return centredTop(layout, line);
    below = Math.min(below, layout.lastLine);
  }
  return top;
}

/** The highest top from which `line` still shows in full. */
export function topEndingAt(layout: Layout, line: number): number {
  let room = layout.height - layout.size(line);
  while (line > 0 && (room -= layout.size(layout.previous(line))) >= 0) {
    line = layout.previous(line);
  }
  return line;
}

/**
 * Scrolls down from `top` just far enough to show `line` and 'scrolloff' rows below it. If the way
 * there is longer than half a window, the line is centred instead, as after any jump.
 */
export function topShowingBelow(layout: Layout, line: number, top: number, bottom: Bottom): number {
  const hidden = (candidate: number): number =>
    candidate < bottom.line
      ? 0
      : layout.size(candidate) - (candidate === bottom.line ? bottom.spare : 0);
  let [above, below] = [line, layout.next(line)];
  let used = layout.size(line);
  let needed = hidden(line);
  let margin = 0;
  while (above > 0 && used <= layout.height) {
    const hasMargin = margin >= layout.scrolloff || below > layout.lastLine;
    if (hasMargin && above <= bottom.line) break;
    above = layout.previous(above);
    used += layout.size(above);
    if (used > layout.height) break;
    needed += hidden(above);
    if (below > layout.lastLine) continue;
    used += layout.size(below);
    if (!hasMargin && used <= layout.height) {
      margin += layout.size(below);
      needed += hidden(below);
    }
    below = layout.next(below);
  }
  if (needed <= 0) return top;
  let lines = 0;
  for (; needed > 0 && top < bottom.line; top = layout.next(top), lines++) {
    needed -= layout.size(top);
  }
  const isFar = used > layout.height || needed > 0 || (lines >= layout.height && lines > 1);
  return isFar ? centredTop(layout, line, { lower: true }) : top;
}

/** The line nearest to `line` on which the cursor keeps its margins, with `top` at the top. */
export function lineWithinMargins(layout: Layout, top: number, line: number): number {
  const end = layout.bottom(top).line;
  const [atStart, atEnd] = [top === 0, end > layout.lastLine];
  const { scrolloff, height } = layout;
  const wantedAbove = atStart ? 0 : atEnd ? Math.min(scrolloff, (height - 1) >> 1) : scrolloff;
  const wantedBelow = atEnd ? 0 : atStart ? Math.min(scrolloff, height >> 1) : scrolloff;
  let [first, last] = [top, layout.previous(end)];
  let [above, below] = [0, 0];
  while ((above < wantedAbove || below < wantedBelow) && first < last) {
    if (below < wantedBelow && (below <= above || above >= wantedAbove)) {
      below += layout.size(last);
      last = layout.previous(last);
    }
    if (above < wantedAbove && (above < below || below >= wantedBelow)) {
      above += layout.size(first);
      first = layout.next(first);
    }
  }
  if (first >= last) return last;
  return line < first && !atStart ? first : line > last && !atEnd ? last : line;
}
