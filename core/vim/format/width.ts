import type { State } from "../../engine/state.ts";
import { Layout } from "../../layout/layout.ts";

/** The column at which typed text wraps, by 'textwidth' or else 'wrapmargin'; 0 if it does not. */
export function textWidth(state: State): number {
  const { textwidth, wrapmargin } = state.buffer.options;
  if (textwidth > 0 || wrapmargin === 0) return textwidth;
  return Math.max(0, new Layout(state).width - wrapmargin);
}
