import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, startOfLine } from "../../base/text/lines.ts";
import type { IndentRules } from "../../workbench/languages/indent_rules.ts";
import { MAX_PARSED_LENGTH } from "./limits.ts";
import type { Range } from "./requests.ts";

/** How far the context reaches either way at least, and back at most for an item. */
const NEAR = 1500;
const FAR = 16_000;
/** How far back it may reach for the start of a long literal or line. */
const FARTHEST = 100_000;
/** How many lines share a context. */
const RUN = 256;

/**
 * The stretch of text that decides the indent of some lines: from a top-level item above them to a
 * little below. Parsing only this keeps Enter quick in a file of any length. There is none where
 * the lines are too long.
 */
export function indentContext(
  text: Rope,
  first: number,
  last: number,
  rules: IndentRules,
): Range | undefined {
  const [start, end] = [text.lineStart(first), text.lineEnd(last)];
  const from = outsideFences(text, itemStart(text, start, rules), rules.fence);
  const below = text.lineEnd(clampLine(text, text.lineAt(Math.min(end + NEAR, text.length))));
  const to = (below - end > FAR ? end : below) + 1;
  const tooLong = start - from > FARTHEST || to - from > MAX_PARSED_LENGTH;
  return tooLong ? undefined : { from, to };
}

/**
 * A context that is the same for a run of lines, if those are short. It then need not be parsed
 * again when `:global` or a macro reindents one line after another.
 */
export function sharedContext(text: Rope, line: number, rules: IndentRules): Range | undefined {
  const first = line - line % RUN;
  const context = indentContext(text, first, clampLine(text, first + RUN - 1), rules);
  return context && context.to - context.from < 2 * FAR ? context : undefined;
}

function itemStart(text: Rope, offset: number, rules: IndentRules): number {
  const starter = rules.layout === "markup" ? /^<\w/ : /^(?:[a-z_@.#{[]|\/[/*]|--)/i;
  let line = text.lineAt(Math.max(0, offset - NEAR));
  for (; line > 0; line--) {
    const start = text.lineStart(line);
    if (offset - start > FAR) break;
    // A line at the margin may be a label or a directive; after a blank line it seldom is.
    const parted = text.lineStart(line - 1) === start - 1 || offset - start > 4 * NEAR;
    if (parted && starter.test(text.sliceString(start, Math.min(start + 2, text.length)))) break;
  }
  return text.lineStart(line);
}

/** Moves `offset` up to the line that opens the literal in which it lies, if any. */
export function outsideFences(text: Rope, offset: number, fence: string | undefined): number {
  if (fence === undefined || offset > MAX_PARSED_LENGTH) return offset;
  const before = text.sliceString(0, offset);
  let opener = -1;
  for (let at = before.indexOf(fence); at >= 0; at = before.indexOf(fence, at + fence.length)) {
    opener = opener < 0 ? at : -1;
  }
  return opener < 0 || offset - opener > FARTHEST - 2 * FAR ? offset : startOfLine(text, opener);
}
