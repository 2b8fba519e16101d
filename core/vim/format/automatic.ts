/** Filling the paragraph after each change, for `a` in 'formatoptions' (`:help auto-format`). */
import type { State } from "../../engine/state.ts";
import { findLeader, lineHead } from "./comments.ts";
import { fillAtCursor } from "./paragraphs.ts";
import { isBlank, isLineEnd, isLineStart, startOfLine } from "../../base/text/lines.ts";

/**
 * Due after text was put in or taken out at the cursor. A blank that ends the line is taken to be
 * the last thing typed, and left for the next word, unless the typing is `over`.
 */
export function autoFormat(state: State, fromAbove: boolean = true, over: boolean = false): State {
  const { buffer: { text, options }, window: { cursor } } = state;
  const flags = options.formatoptions;
  if (!flags.includes("a") || state.options.paste || state.failure) return state;
  if (!over && isLineEnd(text, cursor) && !isLineStart(text, cursor)) {
    const isAfterBlank = (offset: number): boolean => isBlank(text.charCodeAt(offset - 1));
    if (isAfterBlank(cursor) || (flags.includes("1") && cursor > 1 && isAfterBlank(cursor - 1))) {
      return state;
    }
  }
  const isComment = findLeader(lineHead(text, startOfLine(text, cursor)), options.comments);
  return flags.includes("c") && !flags.includes("t") && !isComment
    ? state
    : fillAtCursor(state, fromAbove);
}
