/** What one cell shows: a code point, a numbered cluster of them, or `WIDE_TAIL`. */
export type Glyph = number;

/** A cell after the first of a wide glyph. */
export const WIDE_TAIL: Glyph = 0;
export const SPACE: Glyph = 32;
const FIRST_CLUSTER: Glyph = 0x110000;

const clusters: string[] = [];
const clusterGlyphs = new Map<string, Glyph>();

/** The glyph for one printable grapheme. */
export function glyphFor(grapheme: string): Glyph {
  const first = grapheme.codePointAt(0)!;
  if (grapheme.length === (first > 0xffff ? 2 : 1)) return first;
  let glyph = clusterGlyphs.get(grapheme);
  if (glyph === undefined) {
    clusterGlyphs.set(grapheme, glyph = FIRST_CLUSTER + clusters.push(grapheme) - 1);
  }
  return glyph;
}

export function glyphText(glyph: Glyph): string {
  return glyph < FIRST_CLUSTER ? String.fromCodePoint(glyph) : clusters[glyph - FIRST_CLUSTER];
}

/** Whether terminals disagree on the glyph's width, as they do on emoji and clusters. */
export function hasUncertainWidth(glyph: Glyph): boolean {
  return glyph > 0xffff || (glyph >= 0x2300 && glyph < 0x2500) ||
    (glyph >= 0x2600 && glyph < 0x2c00);
}
