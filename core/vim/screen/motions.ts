/** The motions that go by what the screen shows. */
import type { State } from "../../engine/state.ts";
import type { Motion, MotionContext, MotionTable, Target } from "../../engine/keys/entry.ts";
import { previousGrapheme } from "../../base/text/grapheme.ts";
import { isLineStart, onCharacter, skipBlanks } from "../../base/text/lines.ts";
import { cursorColumn, goalColumn, landingOn, offsetAtColumn } from "../../layout/goal.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { Layout } from "../../layout/layout.ts";
import { lineWithinMargins } from "../../layout/placement.ts";
import { revealCursor } from "../../layout/reveal.ts";
import { rowEnd } from "../../layout/rows.ts";
import { leadAt } from "../../layout/wrap.ts";

function windowLine(help: string, pick: (layout: Layout, count: number) => number): Motion {
  const move = ({ state, count, operator }: MotionContext): Target => {
    const layout = new Layout(revealCursor(state));
    const picked = pick(layout, count);
    const line = operator ? picked : lineWithinMargins(layout, layout.scroll.top, picked);
    return landingOn(state, line);
  };
  return { help, span: "linewise", jump: true, move };
}

function fromTop(layout: Layout, count: number): number {
  return layout.step(layout.scroll.top, count - 1);
}

function fromBottom(layout: Layout, count: number): number {
  return layout.step(layout.previous(layout.bottom(layout.scroll.top).line), 1 - count);
}

function middle(layout: Layout): number {
  let line = layout.scroll.top;
  let rows = (layout.height - layout.bottom(line).spare + 1) >> 1;
  while ((rows -= layout.size(line)) > 0 && layout.next(line) <= layout.lastLine) {
    line = layout.next(line);
  }
  return line;
}

/** The state with the cursor at the motion's start, which is another's when there are several. */
function atStart({ state, from }: MotionContext): State {
  return from === state.window.cursor ? state : moveCursor(state, from);
}

/** Moves by `count` rows of the screen, up if that is negative. */
function byRows(state: State, count: number, goal: number): Target {
  const layout = new Layout(state);
  let line = layout.cursorLine;
  let rows = layout.rowsOf(line);
  const column = cursorColumn(state);
  const current = rows.rowOf(column);
  // The goal may lie past a row that ends early; then it says how far to the right, not which row.
  const isBeside = goal - rows.start(current) < layout.width - leadAt(rows, current);
  let row = goal === Infinity || isBeside ? current : rows.rowOf(goal);
  const cell = Math.max(0, Math.min(layout.width - 1, goal - rows.start(row) + leadAt(rows, row)));
  row += count;
  while (row >= rows.count && layout.next(line) <= layout.lastLine) {
    row -= rows.count;
    rows = layout.rowsOf(line = layout.next(line));
  }
  while (row < 0 && line > 0) {
    rows = layout.rowsOf(line = layout.previous(line));
    row += rows.count;
  }
  const failed = row < 0 || row >= rows.count;
  row = Math.max(0, Math.min(rows.count - 1, row));
  const start = rows.start(row);
  const aim = start + cell - leadAt(rows, row);
  const wanted = Math.min(Math.max(start, aim), rowEnd(rows, row, Infinity) - 1);
  let offset = offsetAtColumn(state, line, wanted);
  // A tab that runs on into the next row would show the cursor there.
  const spills = rows.rowOf(cursorColumn(moveCursor(state, offset))) > row &&
    cell > layout.width >> 1;
  if (spills && !isLineStart(layout.text, offset)) offset = previousGrapheme(layout.text, offset);
  return { offset, goal: goal === Infinity ? goal : aim, failed };
}

function rowMotion(help: string, direction: 1 | -1, alias: string): Motion {
  const move = (context: MotionContext): Target | undefined => {
    const state = atStart(context);
    const goal = goalColumn(state);
    if (state.window.options.wrap) return byRows(state, direction * context.count, goal);
    const layout = new Layout(state);
    const line = layout.step(layout.cursorLine, direction * context.count);
    if (line === layout.cursorLine) return undefined;
    return { offset: offsetAtColumn(state, line, goal), goal, span: "linewise" };
  };
  return { help, aliases: [alias], span: "exclusive", move };
}

/** The columns of the cursor's row of the screen; the second is exclusive. */
function rowColumns(state: State, layout: Layout): [number, number] {
  if (!layout.wraps) return [layout.scroll.left, layout.scroll.left + layout.width];
  const rows = layout.rowsOf(layout.cursorLine);
  const row = rows.rowOf(cursorColumn(state));
  return [rows.start(row), rowEnd(rows, row, rows.start(row) + layout.width - leadAt(rows, row))];
}

/** The character `share` of the window's width into the cursor's row. */
function inRow(context: MotionContext, share: number): number {
  const state = revealCursor(atStart(context));
  const layout = new Layout(state);
  const [left, right] = rowColumns(state, layout);
  const lead = layout.wraps && left > 0 ? layout.rowsOf(layout.cursorLine).lead : 0;
  const column = Math.min(right - 1, left + Math.max(0, Math.floor(layout.width * share) - lead));
  return offsetAtColumn(state, layout.text.lineAt(context.from), column);
}

function toRowEnd(context: MotionContext): Target | undefined {
  const state = revealCursor(atStart(context));
  const layout = new Layout(state);
  const { text, wraps, cursorLine } = layout;
  if (wraps && context.count > 1) return byRows(state, context.count - 1, Infinity);
  const line = layout.step(cursorLine, context.count - 1);
  const [, right] = rowColumns(state, layout);
  const offset = offsetAtColumn(state, line, right - 1);
  const isCut = wraps && cursorColumn(moveCursor(state, offset)) >= right &&
    !isLineStart(text, offset);
  return { offset: isCut ? previousGrapheme(text, offset) : offset };
}

export const screenMotions: MotionTable = {
  "H": windowLine("Top of the window", fromTop),
  "M": windowLine("Middle of the window", middle),
  "L": windowLine("Bottom of the window", fromBottom),
  "gj": rowMotion("A row of the screen down", 1, "g<Down>"),
  "gk": rowMotion("A row of the screen up", -1, "g<Up>"),
  "g0": {
    help: "Start of the screen row",
    aliases: ["g<Home>"],
    span: "exclusive",
    move: (context: MotionContext): number => inRow(context, 0),
  },
  "g^": {
    help: "First non-blank of the screen row",
    span: "exclusive",
    move: (context: MotionContext): number =>
      onCharacter(context.text, skipBlanks(context.text, inRow(context, 0))),
  },
  "gm": {
    help: "Middle of the screen row",
    span: "exclusive",
    move: (context: MotionContext): number => inRow(context, 0.5),
  },
  "g$": { help: "End of the screen row", aliases: ["g<End>"], span: "inclusive", move: toRowEnd },
};
