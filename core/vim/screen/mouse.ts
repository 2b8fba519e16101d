/** The mouse in the text of a window. */
import type { Mouse } from "../../engine/action.ts";
import { stateField } from "../../engine/field.ts";
import type { State, Transition } from "../../engine/state.ts";
import { runKeys, sequence } from "../../engine/tasks.ts";
import { jumpTo } from "../insert/moves.ts";
import { ESC } from "../../engine/keys/key.ts";
import { offsetAt, onCharacter, positionAt } from "../../base/text/lines.ts";
import { leaveVisual, select } from "../regions/selection.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { windowAt } from "../../engine/window/pages.ts";
import { moveCursor, updateWindow } from "../../engine/window/window.ts";
import { columnWithoutInlays, type Inlay, shownInlays } from "../../layout/inlays.ts";
import { Layout, textHeight } from "../../layout/layout.ts";
import { holdScroll, withScroll } from "../../layout/reveal.ts";
import { type Cell, offsetInRow, type ScreenRow, screenRows } from "../../layout/rows.ts";
import { scrollLines } from "./scrolling.ts";
import { scrollSideways } from "./sideways.ts";
import { selectingFor } from "../../layout/selecting.ts";

const DOUBLE_CLICK_MILLISECONDS = 500;
const WHEEL_ROWS = 3;
const WHEEL_COLUMNS = 6;

interface Click extends Cell {
  readonly time: number;
  /** 2 for the second click of a double one. */
  readonly count: number;
  /** The button is still down, so a drag selects. */
  readonly held: boolean;
}

const lastClick = stateField<Click | undefined>(undefined);

export function handleMouse(state: State, mouse: Mouse): State | undefined {
  const click = lastClick.get(state);
  if (mouse.action === "release" || mouse.action === "drag") {
    if (!click?.held) return undefined;
    if (mouse.action === "drag") return extendTo(state, mouse);
    return lastClick.set(state, { ...click, held: false });
  }
  const window = windowAt(state, mouse.row, mouse.column);
  if (window === undefined || state.commandLine) return undefined;
  if (mouse.action === "wheel") return inWindow(state, window.id, wheel(mouse));
  const { row, column, width } = window.rect;
  const isInText = mouse.row < row + textHeight(state, window) && mouse.column < column + width;
  if (!isInText || mouse.alt || mouse.button === "middle") return undefined;
  const isElsewhere = window.id !== state.window.id;
  return sequence(
    { ...state, pending: [] },
    (state: State): State => isElsewhere ? toNormalMode(state) : state,
    (state: State): State => press(focusWindow(state, window.id), mouse),
  );
}

/** The character that the focused window shows at a screen cell, or the nearest to it. */
export function offsetAtCell(state: State, cell: Cell): number {
  const layout = new Layout(state);
  const { rect } = layout.window;
  const rows = screenRows(layout);
  const row = rows[Math.max(0, Math.min(rows.length - 1, cell.row - rect.row))];
  const inlays = shownInlays(layout, row, inlaysIn(state, row));
  const column = columnWithoutInlays(layout, inlays, cell.column - rect.column - layout.gutter);
  return offsetInRow(layout, row, column);
}

function inlaysIn(state: State, { from, to }: ScreenRow): Inlay[] {
  const view = { window: state.window, buffer: state.buffer, from, to };
  const inlays: Inlay[] = [];
  for (const decorate of state.registry.all("decorate")) {
    for (const found of decorate(state, view)) {
      if (found.kind === "inlay") inlays.push(found);
    }
  }
  return inlays;
}

function toNormalMode(state: State): State {
  return state.mode.kind === "insert" ? runKeys(state, [ESC], false) : leaveVisual(state);
}

function press(state: State, mouse: Mouse): State {
  const { row, column } = mouse;
  const previous = lastClick.get(state);
  const isExtension = mouse.shift || mouse.button === "right";
  const isRepeat = previous?.row === row && previous.column === column && !isExtension &&
    state.now - previous.time <= DOUBLE_CLICK_MILLISECONDS;
  const count = isRepeat ? previous.count % 3 + 1 : 1;
  state = lastClick.set(state, { row, column, time: state.now, count, held: true });
  if (isExtension) return extendTo(state, mouse);
  const offset = offsetAtCell(state, mouse);
  if (count === 1) return placeCursor(state, offset);
  return sequence(
    state,
    toNormalMode,
    (state: State): State =>
      runKeys(placeCursor(state, offset), count === 2 ? [..."viw"] : ["V"], false),
    (state: State): State => selectingFor(state, "mouse"),
  );
}

/** The text under the pointer must not scroll away between two clicks, so margins wait. */
function placeCursor(state: State, offset: number): State {
  const alone = updateWindow(leaveVisual(state), { extraCursors: [] });
  if (alone.mode.kind === "insert") return jumpTo(alone, offset);
  return holdScroll(moveCursor(alone, onCharacter(alone.buffer.text, offset)));
}

/** Selects up to the pointer. Past the top or the bottom, the window scrolls after it. */
function extendTo(state: State, mouse: Mouse): State {
  const { mode, window: { cursor, rect } } = state;
  const layout = new Layout(state);
  const isAbove = mouse.row < rect.row || (mouse.row === 0 && mode.kind === "visual");
  const beyond = isAbove ? -1 : mouse.row >= rect.row + layout.height ? 1 : 0;
  const top = layout.step(layout.scroll.top, beyond);
  const scrolled = beyond === 0 ? state : withScroll(state, { ...layout.scroll, top, skip: 0 });
  const offset = offsetAtCell(scrolled, mouse);
  if (mode.kind !== "visual" && offset === cursor) return state;
  const [shape, from] = mode.kind === "visual"
    ? [mode.shape, mode.anchor]
    : ["char" as const, cursor];
  // Leaving Insert mode may take an unused indent away, so the ends are held by line and column.
  const [anchor, end] = [from, offset].map((at) => positionAt(state.buffer.text, at));
  const selecting = (state: State): State => {
    const { text } = state.buffer;
    return holdScroll(
      selectingFor(select(state, shape, offsetAt(text, anchor), offsetAt(text, end)), "mouse"),
    );
  };
  return mode.kind === "insert" ? sequence(scrolled, toNormalMode, selecting) : selecting(scrolled);
}

function wheel({ button, shift }: Mouse): Transition {
  const direction = button === "up" || button === "left" ? -1 : 1;
  return (state: State): State => {
    const layout = new Layout(state);
    const scrolled = shift || button === "left" || button === "right"
      ? scrollSideways(state, layout, layout.scroll.left + direction * WHEEL_COLUMNS)
      : scrollWithinLine(state, layout, direction) ??
        scrollLines(state, layout, direction * WHEEL_ROWS);
    const { cursor, scroll } = scrolled.window;
    if (state.mode.kind !== "insert" || cursor === state.window.cursor) return scrolled;
    return withScroll(jumpTo(state, cursor), scroll);
  };
}

/** A line taller than the window goes by rows, or most of it could never be seen. */
function scrollWithinLine(state: State, layout: Layout, direction: number): State | undefined {
  const { scroll, height } = layout;
  const most = layout.rowsOf(scroll.top).count - height;
  const skip = Math.max(0, Math.min(most, scroll.skip + direction * WHEEL_ROWS));
  if (most <= 0 || skip === scroll.skip) return undefined;
  const scrolled = withScroll(state, { ...scroll, skip });
  const { row, column } = state.window.rect;
  return moveCursor(scrolled, offsetAtCell(scrolled, { row: row + (height >> 1), column }));
}
