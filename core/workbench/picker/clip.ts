/** Cuts text to a number of cells, with an ellipsis where something is missing. */
import { graphemesOf, stringWidth, widthOf } from "../../base/text/cells.ts";

/** How many UTF-16 units of `graphemes`, from the first on, fit beside an ellipsis. */
function fitting(graphemes: readonly string[], width: number): number {
  let length = 0;
  for (const grapheme of graphemes) {
    if ((width -= widthOf(grapheme)) < 1) break;
    length += grapheme.length;
  }
  return length;
}

export function clipEnd(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  return text.slice(0, fitting(graphemesOf(text), width)) + "…";
}

export function clipStart(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  return "…" + text.slice(text.length - fitting(graphemesOf(text).reverse(), width));
}

/** Exactly `width` cells. */
export function fit(text: string, width: number): string {
  const clipped = clipEnd(text, width);
  return clipped + " ".repeat(Math.max(0, width - stringWidth(clipped)));
}
