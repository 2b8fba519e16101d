import type { Feature } from "../../engine/feature.ts";
import type { Shape, State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { Binding, Input } from "../../engine/keys/entry.ts";
import { seekColumn } from "../../base/text/columns.ts";
import { clampLine, lastLine, offsetAt } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import {
  cursorColumn,
  goalColumn,
  hasVirtualBlocks,
  isVirtual,
  keepingColumn,
} from "../../layout/goal.ts";
import { lastSelection } from "../memory/marks.ts";
import { lastExtent } from "./operate.ts";
import { Scanner } from "../motions/scanner.ts";
import { endOfExtent, endTakingIn, leaveVisual, select } from "../regions/selection.ts";
import { cornerCells, setAnchorGoal } from "../regions/virtual.ts";
import { selectingFor } from "../../layout/selecting.ts";

/** With a count: that many characters or lines, or that many times the last operator's area. */
export function startVisual(state: State, shape: Shape, { count, hasCount }: Input): State {
  const { buffer: { text }, window: { cursor } } = state;
  const begun = select(
    setAnchorGoal(state, cursor, hasVirtualBlocks(state) ? cursorColumn(state) : undefined),
    shape,
    cursor,
    cursor,
    goalColumn(state),
  );
  const extent = lastExtent.get(state);
  if (hasCount && extent) {
    const taller = extent.shape !== "char" || extent.lines > 1;
    const wider = extent.shape === "block" || !taller;
    const lines = taller ? extent.lines * count : 1;
    const columns = wider ? extent.columns * count : extent.columns;
    const end = endOfExtent(state, { shape: extent.shape, lines, columns });
    return select(
      state,
      extent.shape,
      cursor,
      endTakingIn(state, end),
      columns === Infinity ? Infinity : undefined,
    );
  }
  if (!hasCount) return begun;
  if (shape === "line") {
    const { offset, goal } = keepingColumn(begun, clampLine(text, text.lineAt(cursor) + count - 1));
    return moveCursor(begun, offset, goal);
  }
  const end = new Scanner(text, cursor);
  for (let left = count - 1; left > 0 && !end.atLineEnd; left--) end.forward();
  const last = endTakingIn(state, end.at);
  return last === cursor ? begun : moveCursor(begun, last);
}

/** A mapping goes on in Visual mode whatever 'selectmode' says. */
function asTyped(state: State): State {
  return state.typeahead?.top.remap === false ? state : selectingFor(state, "cmd");
}

function starting(help: string, shape: Shape): Binding {
  return {
    help,
    eachCursor: true,
    run: (state, input) => asTyped(startVisual(state, shape, input)),
  };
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
  if (anchor.line > lastLine(text)) return fail(state);
  return select(leaveVisual(state), shape, offsetAt(text, anchor), offsetAt(text, cursor), goal);
}

function otherEnd(state: State): State {
  const { mode, window: { cursor } } = state;
  if (mode.kind !== "visual") return state;
  if (!isVirtual(state)) return select(state, mode.shape, cursor, mode.anchor);
  const { anchorCells, cursorCells } = cornerCells(state, mode);
  const aimed = setAnchorGoal(state, cursor, cursorCells.left);
  return select(aimed, mode.shape, cursor, mode.anchor, anchorCells.left);
}

/** `:help v_O` */
function otherCorner(state: State): State {
  const { mode, buffer, window: { cursor } } = state;
  if (mode.kind !== "visual" || mode.shape !== "block") return otherEnd(state);
  const { text, options: { tabstop } } = buffer;
  const { anchorCells, cursorCells } = cornerCells(state, mode);
  const left = Math.min(anchorCells.left, cursorCells.left);
  const right = Math.max(anchorCells.right, cursorCells.right);
  const at = (offset: number, column: number): number =>
    seekColumn(text, text.lineStart(text.lineAt(offset)), column, tabstop).offset;
  const [from, to] =
    (isVirtual(state) ? cursorCells.right === right : at(cursor, right - 1) === cursor)
      ? [right - 1, left]
      : [left, right - 1];
  const anchor = at(mode.anchor, from);
  return select(setAnchorGoal(state, anchor, from), "block", anchor, at(cursor, to), to);
}

export const visualMode: Feature = {
  id: "visualMode",
  normal: {
    v: starting("Select characters", "char"),
    V: starting("Select lines", "line"),
    "<C-v>": { ...starting("Select a block", "block"), aliases: ["<C-q>"] },
    gv: { help: "Select the previous selection again", run: (state) => asTyped(reselect(state)) },
  },
  visual: {
    v: switching("Select characters, or stop", "char"),
    V: switching("Select lines, or stop", "line"),
    "<C-v>": { ...switching("Select a block, or stop", "block"), aliases: ["<C-q>"] },
    "<Esc>": {
      help: "Stop selecting",
      aliases: ["<C-c>", "<C-\\><C-n>", "<C-\\><C-g>"],
      eachCursor: true,
      run: stop,
    },
    gv: { help: "Trade for the previous selection", run: reselect },
    o: { help: "Go to the other end", eachCursor: true, run: otherEnd },
    O: { help: "Go to the other end of a block's row", eachCursor: true, run: otherCorner },
  },
};
