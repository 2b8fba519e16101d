/** Shows the pattern of an Ex command while it is typed. */

import type { State } from "../../engine/state.ts";
import type { ExCall } from "../../engine/command.ts";
import type { Pattern } from "../../base/pattern/pattern.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { tentative } from "./highlight.ts";
import { nearbyMatch } from "./incremental.ts";

/** Paints the pattern's matches, and puts the cursor on the first in the command's range. */
export function previewPattern(
  state: State,
  pattern: Pattern,
  { first, last }: ExCall,
): State | undefined {
  if (!state.options.incsearch) return undefined;
  const { text } = state.buffer, seek = { backward: false, wrap: false, count: 1 };
  const match = nearbyMatch(state, pattern, text.lineStart(first) - 1, seek);
  if (!match || match.from > text.lineEnd(last)) return undefined;
  return moveCursor(tentative.set(state, { pattern, current: [match] }), match.from);
}
