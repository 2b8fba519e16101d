/** The commands that scroll up and down (`:help scrolling`). */
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { Binding, Input, KeyTable, Target } from "../../engine/keys/entry.ts";
import { firstNonBlank, offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import { goalColumn, keepingColumn, landingOn } from "../../layout/goal.ts";
import { recordJump } from "../memory/marks.ts";
import { cursorLine, moveCursor, updateWindow } from "../../engine/window/window.ts";
import { Layout } from "../../layout/layout.ts";
import {
  centredTop,
  lineWithinMargins,
  rowsUpTo,
  topEndingAt,
  topShowingBelow,
  topWithMargin,
} from "../../layout/placement.ts";
import { holdScroll, revealCursor, withScroll } from "../../layout/reveal.ts";
import { resizeWindow } from "../../layout/windows/resize.ts";

type Direction = 1 | -1;
type Scrolling = (state: State, layout: Layout, input: Input) => State;

/** A macro keeps the scroll position only roughly, so each command first makes it exact. */
export function scrolling(help: string, scroll: Scrolling, aliases?: readonly string[]): Binding {
  const run = (rough: State, input: Input): State => {
    const state = revealCursor(rough);
    return scroll(state, new Layout(state), input);
  };
  return { help, aliases, run };
}

/** Margins that the command could not keep are not restored until the cursor leaves its line. */
function withTop(state: State, layout: Layout, top: number): State {
  const scrolled = withScroll(state, { top, skip: 0, left: state.window.scroll.left });
  return layout.head(cursorLine(state)) === layout.cursorLine ? holdScroll(scrolled) : scrolled;
}

function moveTo(state: State, { offset, goal }: Target): State {
  return moveCursor(state, offset, goal);
}

/** Moves to another line at the same index in it, whichever column the cursor aims for. */
function keepingIndex(state: State, line: number): State {
  const { buffer: { text }, window: { cursor } } = state;
  const offset = offsetAt(text, { line, column: positionAt(text, cursor).column });
  return moveCursor(state, onCharacter(text, offset), goalColumn(state));
}

/** Scrolls by lines, and takes the cursor along only if it would leave the window. */
export function scrollLines(state: State, layout: Layout, count: number): State {
  const top = layout.step(layout.scroll.top, count);
  const last = layout.previous(layout.bottom(top).line);
  const inside = Math.max(top, Math.min(last, layout.cursorLine));
  const line = lineWithinMargins(layout, top, inside);
  const moved = line === layout.cursorLine ? state : moveTo(state, keepingColumn(state, line));
  return holdScroll(withTop(moved, layout, top));
}

function byLines(direction: Direction): Scrolling {
  return (state: State, layout: Layout, { count }: Input): State =>
    scrollLines(state, layout, direction * count);
}

function byHalfPage(direction: Direction): Scrolling {
  return (state: State, layout: Layout, { count, hasCount }: Input): State => {
    const { height, cursorLine: start } = layout;
    if (layout.step(start, direction) === start) return fail(state);
    if (hasCount) {
      const options = { ...state.window.options, scroll: Math.min(count, height) };
      state = updateWindow(state, { options });
    }
    const usual = state.options.keymap === "redox" ? height : Math.max(1, height >> 1);
    let rows = Math.min(state.window.options.scroll || usual, height);
    let { top } = layout.scroll;
    let lines = 0;
    while (rows > 0 && (direction > 0 ? layout.bottom(top).line <= layout.lastLine : top > 0)) {
      rows -= layout.size(direction > 0 ? top : layout.previous(top));
      if (rows < 0 && lines > 0) break;
      top = layout.step(top, direction);
      lines++;
    }
    // What the window cannot scroll, the cursor still moves.
    const line = layout.step(start, direction * (lines + Math.max(0, rows)));
    const target = landingOn(state, lineWithinMargins(layout, top, line));
    return withTop(moveTo(state, target), layout, top);
  };
}

/**
 * How many of the lines at the old page's edge stay in view on the new one: two, or fewer if they
 * are tall. `edge` is the first line of the new page, and `back` leads into the old.
 */
function overlap(layout: Layout, edge: number, back: Direction): number {
  const sizes = [layout.size(edge)];
  for (let line = edge; sizes.length < 4; line = layout.step(line, back)) {
    const next = layout.step(line, back);
    sizes.push(next === line ? Infinity : layout.size(next));
  }
  const [a, b, c, d] = sizes;
  const room = layout.height - 2;
  if (a + b > room || b + c > room) return 0;
  return a + b + c > room || b + c + d > room ? 1 : 2;
}

interface Page {
  readonly top: number;
  readonly line: number;
}

function nextPage(layout: Layout, { top, line }: Page): Page | undefined {
  const edge = layout.bottom(top).line;
  if (edge > layout.lastLine) {
    const last = layout.head(layout.lastLine);
    return top >= last - layout.scrolloff ? undefined : { top: last, line };
  }
  const start = layout.step(edge, -overlap(layout, edge, -1));
  return { top: start, line: start };
}

function previousPage(layout: Layout, { top }: Page): Page | undefined {
  if (top === 0) return undefined;
  const edge = layout.previous(top);
  const line = layout.step(edge, overlap(layout, edge, 1));
  // The lines above `line` are measured without it, and then the highest of them is left out.
  const above = line === 0 ? 0 : topEndingAt(layout, layout.previous(line));
  if (above === 0) return { top: 0, line };
  if (layout.next(above) < top) return { top: layout.next(above), line };
  return { top: edge, line: layout.previous(layout.bottom(edge).line) };
}

function byPages(direction: Direction): Scrolling {
  return (state: State, layout: Layout, { count }: Input): State => {
    if (layout.lastLine === 0) return fail(state);
    const start = layout.scroll.top;
    let page: Page = { top: start, line: layout.cursorLine };
    for (; count > 0; count--) {
      const turned = (direction > 0 ? nextPage : previousPage)(layout, page);
      if (turned === undefined) break;
      page = turned;
    }
    let { top } = page;
    const line = lineWithinMargins(layout, top, page.line);
    if (count > 0) {
      return fail(
        withTop(line === layout.cursorLine ? state : keepingIndex(state, line), layout, top),
      );
    }
    if (direction > 0 && rowsUpTo(layout, top, line, layout.scrolloff) < layout.scrolloff) {
      top = Math.max(layout.step(start, 1), Math.min(top, topWithMargin(layout, line)));
    }
    return withTop(moveTo(state, landingOn(state, line)), layout, top);
  };
}

type Placing = (layout: Layout, line: number) => number;

function atMiddle(layout: Layout, line: number): number {
  return centredTop(layout, line, { pastEnd: true });
}

function atFoot(layout: Layout, line: number): number {
  const top = topEndingAt(layout, line);
  const spare = layout.height - rowsUpTo(layout, top, layout.next(line), Infinity);
  return topShowingBelow(layout, line, top, { line: layout.next(line), spare });
}

/** Puts the cursor's line, or line `count`, at a place in the window. */
function placing(place: Placing, cursor: "stays" | "to the first non-blank"): Scrolling {
  return (state: State, layout: Layout, { count, hasCount }: Input): State => {
    const line = hasCount ? Math.min(count - 1, layout.lastLine) : layout.cursorLine;
    if (hasCount) state = keepingIndex(recordJump(state), line);
    if (cursor !== "stays") state = moveCursor(state, firstNonBlank(layout.text, line));
    return withTop(state, layout, place(layout, layout.head(line)));
  };
}

function pageBelow(state: State, layout: Layout, input: Input): State {
  const count = input.hasCount ? input.count : layout.bottom(layout.scroll.top).line + 1;
  return placing(topWithMargin, "to the first non-blank")(state, layout, atLine(input, count));
}

function pageAbove(state: State, layout: Layout, input: Input): State {
  const { top } = layout.scroll;
  const asked = layout.head(Math.min(input.count - 1, layout.lastLine));
  const count = input.hasCount ? atFoot(layout, asked) + 1 : Math.max(1, top);
  return placing(atFoot, "to the first non-blank")(state, layout, atLine(input, count));
}

function topOrHeight(state: State, layout: Layout, input: Input): State {
  return input.argument === ""
    ? placing(topWithMargin, "to the first non-blank")(state, layout, input)
    : resizeWindow(state, "height", Number(input.argument));
}

function atLine(input: Input, count: number): Input {
  return { ...input, count, hasCount: true };
}

export const scrollKeys: KeyTable = {
  "<C-f>": scrolling("Scroll a page down", byPages(1), ["<PageDown>", "<S-Down>", "<S-CR>"]),
  "<C-b>": scrolling("Scroll a page up", byPages(-1), ["<PageUp>", "<S-Up>"]),
  "<C-d>": scrolling("Scroll half a page down", byHalfPage(1)),
  "<C-u>": scrolling("Scroll half a page up", byHalfPage(-1)),
  "<C-e>": scrolling("Scroll a line down", byLines(1)),
  "<C-y>": scrolling("Scroll a line up", byLines(-1)),
  "zt": scrolling("This line to the top", placing(topWithMargin, "stays")),
  "zz": scrolling("This line to the middle", placing(atMiddle, "stays")),
  "zb": scrolling("This line to the bottom", placing(atFoot, "stays")),
  "z<CR>": scrolling("As `zt`, then `^`; with a number before Enter, set the height", topOrHeight),
  "z.": scrolling("As `zz`, then `^`", placing(atMiddle, "to the first non-blank")),
  "z-": scrolling("As `zb`, then `^`", placing(atFoot, "to the first non-blank")),
  "z+": scrolling("The line below the window to the top", pageBelow),
  "z^": scrolling("The line above the window to the bottom", pageAbove),
};
