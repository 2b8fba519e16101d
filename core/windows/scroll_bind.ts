import type { State } from "../engine/state.ts";
import { Layout } from "../view/layout.ts";
import { revealCursor } from "../view/reveal.ts";
import { scrollLines } from "../view/scrolling.ts";
import { inWindow } from "./arrange.ts";
import { findWindow } from "./pages.ts";
import { visibleWindows } from "./window.ts";

/** Scrolls the other 'scrollbind' windows by as many lines as the focused one has since `before`. */
export function scrollAlong(state: State, before: State): State {
  if (!state.window.options.scrollbind) return state;
  state = revealCursor(state);
  const { id, buffer, scroll } = state.window;
  const old = findWindow(before, id);
  const lines = old?.buffer === buffer && old.options.scrollbind ? scroll.top - old.scroll.top : 0;
  if (lines === 0) return state;
  return visibleWindows(state)
    .filter((window) => window.id !== id && window.options.scrollbind)
    .reduce((state, { id }) => inWindow(state, id, (state) => scrollBy(state, lines)), state);
}

function scrollBy(state: State, lines: number): State {
  return scrollLines(state, new Layout(state), lines);
}
