/** A long text is coloured from the pieces round the screen, each read as if it were a file. */
import type { Rope } from "../core/base/rope/rope.ts";
import { outsideFences } from "../core/features/syntax/indent_context.ts";
import { MAX_PARSED_LENGTH, MAX_REPARSED_LENGTH } from "../core/features/syntax/limits.ts";
import type { Range } from "../core/features/syntax/requests.ts";
import type { Language } from "../core/workbench/languages/entry.ts";

/** How much is read above and below what is coloured, at least; and above it at most. */
const NEAR = 2000;
const FAR = 32_000;
/** Code that may start an item: no closer, operator or middle of a comment. */
const ITEM = /^([ \t]*)(?:[a-z_@#"{[]|<\w|\/[/*]|- )/i;

export interface Excerpt {
  /** Where it starts in the whole text, in whose offsets `ranges` are. */
  readonly from: number;
  readonly text: string;
  readonly ranges: readonly Range[];
}

/** The start of the outermost item not far above `offset`; none if the line starts too far back. */
function startAbove(text: Rope, offset: number, fence: string | undefined): number | undefined {
  const base = Math.max(0, offset - FAR);
  const lines = text.sliceString(base, offset).split("\n");
  let best: number | undefined;
  let [start, least] = [offset + 1, Infinity];
  for (let index = lines.length - 1; index > 0 && least > 0; index--) {
    start -= lines[index].length + 1;
    const indent = ITEM.exec(lines[index])?.[1].length ?? FAR;
    // After a blank line, a line is less likely to be the middle of something.
    const depth = 2 * indent + Number(lines[index - 1] !== "");
    if (offset - start < NEAR) best = start;
    else if (depth < least) [best, least] = [start, depth];
  }
  if (base === 0 && least > 0) return 0;
  return best && outsideFences(text, best, fence);
}

/** What to read for `ranges`, which are sorted; or nothing, if the text is better read whole. */
export function excerptsFor(
  text: Rope,
  ranges: readonly Range[],
  language: Language,
): Excerpt[] | undefined {
  // A TextMate grammar goes on from its checkpoints, so an edit costs no more in a long text.
  if (text.length <= (language.textmate ? MAX_PARSED_LENGTH : MAX_REPARSED_LENGTH)) {
    return undefined;
  }
  const pieces: { from: number; to: number; ranges: Range[] }[] = [];
  for (const range of ranges) {
    const from = startAbove(text, range.from, language.indent?.fence);
    if (from === undefined && text.length <= MAX_PARSED_LENGTH) return undefined;
    if (from === undefined) continue;
    const to = Math.min(text.length, range.to + 2 * NEAR);
    const last = pieces.at(-1);
    if (last && from <= last.to) Object.assign(last, { to, ranges: [...last.ranges, range] });
    else pieces.push({ from, to, ranges: [range] });
  }
  return pieces.map(({ from, to, ranges }) => ({ from, ranges, text: text.sliceString(from, to) }));
}
