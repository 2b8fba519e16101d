import type { State } from "../engine/state.ts";
import { clampLine } from "../text/lines.ts";
import { toLine } from "../view/cursor.ts";
import { Layout } from "../view/layout.ts";
import { lineWithinMargins } from "../view/placement.ts";
import { revealCursor, withScroll } from "../view/reveal.ts";
import { inWindow } from "./arrange.ts";
import { findWindow } from "./pages.ts";
import { cursorLine, visibleWindows } from "./window.ts";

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
  const { scroll } = state.window;
  const top = clampLine(state.buffer.text, scroll.top + lines);
  const scrolled = withScroll(state, { ...scroll, top, skip: 0 });
  return toLine(scrolled, lineWithinMargins(new Layout(scrolled), top, cursorLine(state)));
}
