import { lastLine } from "../../base/text/lines.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { LineRange } from "../../layout/folds.ts";
import { BLANK, depthOfLine } from "../syntax/guides.ts";

/** Stands in for the folds of a tree: each run of indented lines, with the line above it. */
export function outline({ text, options }: Buffer): LineRange[] {
  const found: { first: number; last: number }[] = [];
  const open: { depth: number; fold: { last: number } }[] = [];
  let [above, aboveDepth] = [-1, 0];
  const reach = (depth: number): void => {
    for (; open.length > 0 && open[open.length - 1].depth >= depth; open.pop()) {
      open[open.length - 1].fold.last = above;
    }
  };
  for (let line = 0; line <= lastLine(text); line++) {
    const depth = depthOfLine(text, line, options.tabstop);
    if (depth === BLANK) continue;
    reach(depth);
    if (depth > aboveDepth) {
      const fold = { first: above >= 0 ? above : line, last: line };
      found.push(fold);
      open.push({ depth: aboveDepth, fold });
    }
    [above, aboveDepth] = [line, depth];
  }
  reach(0);
  return found;
}
