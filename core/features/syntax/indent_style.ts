import type { Rope } from "../../base/rope/rope.ts";

export interface IndentStyle {
  readonly expandtab: boolean;
  readonly shiftwidth?: number;
}

/** How much of a file's start is looked at. */
const SAMPLE = 2 ** 15;
const WIDEST_STEP = 8;

/** The indent that a text shows: tabs, or the step by which its lines most often move in. */
export function guessIndent(text: Rope): IndentStyle | undefined {
  const steps = new Array<number>(WIDEST_STEP + 1).fill(0);
  let [tabbed, spaced, previous] = [0, 0, 0];
  for (const line of text.sliceString(0, Math.min(text.length, SAMPLE)).split("\n")) {
    const width = line.search(/[^ ]/);
    // The stars of a block comment stand one column in, whatever the style.
    if (width < 0 || (line[width] === "*" && width % 2 === 1)) continue;
    if (line[0] === "\t") tabbed++;
    else if (width > 1) spaced++;
    if (width - previous > 1 && width - previous <= WIDEST_STEP) steps[width - previous]++;
    previous = width;
  }
  if (tabbed > spaced) return { expandtab: false };
  const most = Math.max(...steps);
  return most === 0 ? undefined : { expandtab: true, shiftwidth: steps.indexOf(most) };
}
