import type { Feature } from "../engine/feature.ts";
import type { Shape, State } from "../engine/state.ts";
import { fail } from "../engine/tasks.ts";
import type { Binding, Input } from "../keys/entry.ts";
import { seekColumn } from "../text/columns.ts";
import { clampLine, offsetAt } from "../text/lines.ts";
import { moveCursor } from "../windows/window.ts";
import { lastExtent } from "./execute.ts";
import { cursorColumn, goalColumn, keepingColumn } from "./goal.ts";
import { lastSelection } from "./marks.ts";
import { blockRegion } from "./region.ts";
import { Scanner } from "./scanner.ts";
import { endOfExtent, leaveVisual, select } from "./selection.ts";

/** With a count: that many characters or lines, or that many times the last operator's area. */
function start(state: State, shape: Shape, { count, hasCount }: Input): State {
  const { buffer: { text }, window: { cursor } } = state;
  const begun = select(state, shape, cursor, cursor, goalColumn(state));
  const extent = lastExtent.get(state);
  if (hasCount && extent) {
    const taller = extent.shape !== "char" || extent.lines > 1;
    const wider = extent.shape === "block" || !taller;
    const lines = taller ? extent.lines * count : 1;
    const columns = wider ? extent.columns * count : extent.columns;
    const end = endOfExtent(begun, { shape: extent.shape, lines, columns });
    return select(state, extent.shape, cursor, end, columns === Infinity ? Infinity : undefined);
  }
  if (count === 1) return begun;
  if (shape === "line") {
    const { offset, goal } = keepingColumn(begun, clampLine(text, text.lineAt(cursor) + count - 1));
    return moveCursor(begun, offset, goal);
  }
  const end = new Scanner(text, cursor);
  for (let left = count - 1; left > 0 && !end.atLineEnd; left--) end.forward();
  return moveCursor(begun, end.at);
}

function starting(help: string, shape: Shape): Binding {
  return { help, eachCursor: true, run: (state, input) => start(state, shape, input) };
}

function switching(help: string, shape: Shape): Binding {
  const run = (state: State): State => {
    const { mode } = state;
    if (mode.kind !== "visual" || mode.shape === shape) return stop(state);
    return { ...state, mode: { ...mode, shape } };
  };
  return { help, eachCursor: true, run };
}

function stop(state: State): State {
  return moveCursor(leaveVisual(state), state.window.cursor, cursorColumn(state));
}

/** `gv`. In Visual mode it trades the selection for the previous one. */
export function reselect(state: State): State {
  const { marks, text } = state.buffer;
  const [first, last] = [marks.get("<"), marks.get(">")];
  if (!first || !last) return fail(state);
  const { shape, reversed, goal } = lastSelection.get(state.buffer);
  const [anchor, cursor] = reversed ? [last, first] : [first, last];
  return select(leaveVisual(state), shape, offsetAt(text, anchor), offsetAt(text, cursor), goal);
}

function otherEnd(state: State): State {
  const { mode, window: { cursor } } = state;
  return mode.kind === "visual" ? select(state, mode.shape, cursor, mode.anchor) : state;
}

/** `:help v_O` */
function otherCorner(state: State): State {
  const { mode, buffer, window: { cursor } } = state;
  if (mode.kind !== "visual" || mode.shape !== "block") return otherEnd(state);
  const { text, options: { tabstop } } = buffer;
  const { left, right } = blockRegion(
    buffer,
    Math.min(mode.anchor, cursor),
    Math.max(mode.anchor, cursor),
  );
  const at = (offset: number, column: number): number =>
    seekColumn(text, text.lineStart(text.lineAt(offset)), column, tabstop).offset;
  const [from, to] = at(cursor, right - 1) === cursor ? [right - 1, left] : [left, right - 1];
  return select(state, "block", at(mode.anchor, from), at(cursor, to), to);
}

export const visual: Feature = {
  normal: {
    v: starting("Select characters", "char"),
    V: starting("Select lines", "line"),
    "<C-v>": { ...starting("Select a block", "block"), aliases: ["<C-q>"] },
    gv: { help: "Select the previous selection again", run: reselect },
  },
  visual: {
    v: switching("Select characters, or stop", "char"),
    V: switching("Select lines, or stop", "line"),
    "<C-v>": { ...switching("Select a block, or stop", "block"), aliases: ["<C-q>"] },
    "<Esc>": {
      help: "Stop selecting",
      aliases: ["<C-c>", "<C-\\><C-n>"],
      eachCursor: true,
      run: stop,
    },
    gv: { help: "Trade for the previous selection", run: reselect },
    o: { help: "Go to the other end", eachCursor: true, run: otherEnd },
    O: { help: "Go to the other end of a block's row", eachCursor: true, run: otherCorner },
  },
};
