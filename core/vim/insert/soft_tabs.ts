import type { State } from "../../engine/state.ts";
import { shiftWidth } from "../../base/text/indent.ts";
import { isLineStart, skipBlanksBack } from "../../base/text/lines.ts";

/** Whether there are only blanks before the cursor in its line. */
export function isInIndent({ buffer: { text }, window: { cursor } }: State): boolean {
  return isLineStart(text, skipBlanksBack(text, cursor));
}

/** The columns that Tab and Backspace go by at the cursor, or 0 where they are plain keys. */
export function softTabWidth(state: State): number {
  const { options } = state.buffer;
  const byShift = options.softtabstop < 0 || (state.options.smarttab && isInIndent(state));
  return byShift ? shiftWidth(options) : options.softtabstop;
}
