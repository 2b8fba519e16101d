import { SPACE } from "./glyph.ts";
import type { Grid } from "./grid.ts";

/** Rows `top` to `bottom` (exclusive) move up by `distance`, or down if that is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly distance: number;
}

/**
 * The scroll that best turns `shown` into `next`, if it saves output. Rows are matched without
 * their first `margin` columns, where relative line numbers stay put as the text moves.
 */
export function findScroll(shown: Grid, next: Grid, margin: number): Scroll | undefined {
  const before = rowHashes(shown, margin);
  const after = rowHashes(next, margin);
  const distance = likeliestDistance(before, after);
  if (distance === 0) return undefined;
  let first = -1;
  let last = -1;
  for (let row = 0; row < next.rows; row++) {
    if (after[row] !== before[row + distance] || after[row] === before[row]) continue;
    if (first < 0) first = row;
    last = row;
  }
  const top = Math.min(first, first + distance);
  const scroll = { top, bottom: Math.max(last, last + distance) + 1, distance };
  const cost = differingCells(shown, next, scroll);
  return cost < differingCells(shown, next, { ...scroll, distance: 0 }) ? scroll : undefined;
}

function rowHashes({ glyphs, columns, rows, blankFrom }: Grid, margin: number): Int32Array {
  const hashes = new Int32Array(rows);
  for (let row = 0; row < rows; row++) {
    let hash = 0;
    // From the right, so that blanks at the end count for nothing.
    for (let at = row * columns + blankFrom[row] - 1; at >= row * columns + margin; at--) {
      hash = Math.imul(hash, 31) + glyphs[at] - SPACE | 0;
    }
    hashes[row] = hash;
  }
  return hashes;
}

/** The shift that explains the most changed rows; of equals, the shortest. */
function likeliestDistance(before: Int32Array, after: Int32Array): number {
  let best = 0;
  let bestMatches = 1;
  for (let size = 1; size < after.length - bestMatches; size++) {
    for (let distance = size; distance >= -size; distance -= 2 * size) {
      let matches = 0;
      const end = Math.min(after.length, after.length - distance);
      for (let row = Math.max(0, -distance); row < end; row++) {
        if (after[row] === before[row + distance] && after[row] !== before[row]) matches++;
      }
      if (matches > bestMatches) [best, bestMatches] = [distance, matches];
    }
  }
  return best;
}

function differingCells(shown: Grid, next: Grid, { top, bottom, distance }: Scroll): number {
  const start = top * next.columns;
  const end = bottom * next.columns;
  const shift = distance * next.columns;
  let count = 0;
  for (let at = start; at < end; at++) {
    const source = at + shift;
    // A row that scrolls in is mostly blanks, which are cheap to send.
    const old = source >= start && source < end ? shown.glyphs[source] : SPACE;
    if (old !== next.glyphs[at]) count++;
  }
  return count;
}
