/** Turns the tab pages' frames into the windows' rectangles. */
import { swapIn } from "../../engine/buffer/buffer_list.ts";
import { NORMAL, type State, type Transition } from "../../engine/state.ts";
import { lastLine } from "../../base/text/lines.ts";
import { textHeight } from "../layout.ts";
import { revealCursor } from "../reveal.ts";
import { type Frame, rectsOf } from "../../engine/window/frame.ts";
import { fittedFrame, screenSize } from "./page_frame.ts";
import {
  type Page,
  pages,
  tabLineHeight,
  updatePage,
  windowById,
} from "../../engine/window/pages.ts";
import { cursorLine, type Rect, updateWindow } from "../../engine/window/window.ts";

const OUT_OF_SIGHT: Rect = { row: 1, column: 0, height: 0, width: 0 };

/** Holds another window as the focused one, and does nothing else. */
export function swapWindow(state: State, id: number): State {
  if (id === state.window.id) return state;
  const otherWindows = state.otherWindows.delete(id).set(state.window.id, state.window);
  return swapIn({ ...state, otherWindows }, windowById(state, id));
}

/** Runs `body` at once as though that window had the focus. It must not wait, or close windows. */
export function inWindow(state: State, id: number, body: Transition): State {
  const { window, mode } = state;
  if (id === window.id) return body(state);
  return { ...swapWindow(body({ ...swapWindow(state, id), mode: NORMAL }), window.id), mode };
}

export function setFrame(state: State, frame: Frame, tab: number = state.window.tab): State {
  return arrange(updatePage(state, tab, { frame }));
}

/** Due after any change to `pages` or to the size of the screen. */
export function arrange(state: State): State {
  for (const [index, page] of pages.get(state).entries()) {
    for (const [id, rect] of placesOn(state, page)) {
      const window = windowById(state, id);
      if (window.tab === index + 1 && isSameRect(window.rect, rect)) continue;
      state = inWindow(state, id, (state) => place(updateWindow(state, { tab: index + 1 }), rect));
    }
  }
  return state;
}

/** On a screen too small for all the windows, the focused one shows alone. */
function placesOn(state: State, page: Page): [number, Rect][] {
  const frame = fittedFrame(state, page);
  const size = screenSize(state);
  const top = tabLineHeight(state);
  const rects = rectsOf(frame, top, 0);
  if (frame.height === size.height && frame.width === size.width) return rects;
  const [[, whole]] = rectsOf({ window: page.focus, ...size }, top, 0);
  return rects.map(([id]) => [id, id === page.focus ? whole : OUT_OF_SIGHT]);
}

function isSameRect(a: Rect, b: Rect): boolean {
  return a.row === b.row && a.column === b.column && a.height === b.height && a.width === b.width;
}

/** The cursor stays as far down the window, in proportion, as it was. */
function place(state: State, rect: Rect): State {
  const { window, buffer } = state;
  const placed = updateWindow(state, { rect });
  if (rect === OUT_OF_SIGHT) return placed;
  const [before, after] = [textHeight(state, window), textHeight(placed, placed.window)];
  if (before === after || window.options.scrollbind) return revealCursor(placed);
  const line = cursorLine(state);
  const row = Math.floor(Math.min(before - 0.5, line - window.scroll.top + 0.5) * after / before);
  const fits = window.scroll.top === 0 && lastLine(buffer.text) < after;
  const top = fits ? 0 : Math.max(0, line - Math.max(0, row));
  return revealCursor(updateWindow(placed, { scroll: { ...window.scroll, top, skip: 0 } }));
}
