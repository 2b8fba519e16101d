import type { Mouse } from "../../engine/action.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { fail, whenLoaded } from "../../engine/tasks.ts";
import type { ExCall } from "../../engine/command.ts";
import { additions, type KeyTable } from "../../engine/keys/entry.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import { compileSaved, resolvePattern } from "../search/memory.ts";
import { offsetAtCell } from "../screen/mouse.ts";
import { goalColumn, offsetAtColumn } from "../../layout/goal.ts";
import { lineAway } from "../motions/line.ts";
import { leaveVisual, selectionRegion } from "../regions/selection.ts";
import { windowAt } from "../../engine/window/pages.ts";
import { cursorLine, updateWindow } from "../../engine/window/window.ts";
import { addCursors, allCursors, checkCursorCount, placeCursors } from "./cursors.ts";
import { addAllMatches, addNextMatch, cursorsOnMatches } from "./matches.ts";

function hasExtraCursors(state: State): boolean {
  return state.window.extraCursors.length > 0;
}

/** Adds cursors on the lines beyond the topmost or bottommost one, in the same column. */
function addVertically(state: State, direction: 1 | -1, count: number): State {
  const { buffer } = state;
  const cursors = allCursors(state);
  const goal = goalColumn(state);
  const outermost = cursors[direction > 0 ? cursors.length - 1 : 0];
  const offsets: number[] = [];
  let line = lineAway(state, buffer.text.lineAt(outermost.offset), direction);
  for (; line !== undefined && offsets.length < count; line = lineAway(state, line, direction)) {
    checkCursorCount(offsets.push(offsetAtColumn(state, line, goal)));
  }
  const added = offsets.map((offset) => ({ offset, anchor: offset, goal }));
  return added.length === 0 ? fail(state) : addCursors(state, added);
}

/** One cursor on each line, in the cursor's column. */
function onEachLine(state: State, first: number, last: number): State {
  checkCursorCount(last - first + 1);
  const [goal, main] = [goalColumn(state), cursorLine(state)];
  const normal = leaveVisual(state);
  return placeCursors(
    normal,
    Array.from({ length: last - first + 1 }, (_, index) => {
      const offset = offsetAtColumn(normal, first + index, goal);
      return { offset, anchor: offset, goal, main: first + index === main };
    }),
  );
}

function onSelectedLines(state: State): State {
  const region = selectionRegion(state);
  return region ? onEachLine(state, region.firstLine, region.lastLine) : state;
}

function cursorsCommand(state: State, { first, last, argument }: ExCall): State {
  if (argument === "") return onEachLine(state, first, last);
  const { pattern } = splitPattern(argument.slice(1), argument[0], state.options.magic);
  const { text } = state.buffer;
  const compiled = compileSaved(state, resolvePattern(state, pattern));
  return cursorsOnMatches(state, compiled, text.lineStart(first), text.lineEnd(last) + 1);
}

/** Alt-click adds a cursor, or takes away the one that is there. */
function toggleByClick(state: State, mouse: Mouse): State | undefined {
  const isClick = mouse.alt && mouse.action === "press" && mouse.button === "left";
  const inWindow = windowAt(state, mouse.row, mouse.column)?.id === state.window.id;
  if (!isClick || !inWindow || state.commandLine) return undefined;
  const offset = offsetAtCell(state, mouse);
  const cursors = allCursors(state);
  const others = cursors.filter((cursor) => cursor.offset !== offset);
  if (others.length < cursors.length) return placeCursors(state, others);
  return addCursors(state, [{ offset, anchor: offset, goal: undefined }]);
}

const matchKeys: KeyTable = {
  gb: {
    help: "Add a cursor at the next match of the word or selection",
    when: additions,
    run: (state, { count }) => whenLoaded(state, (state) => addNextMatch(state, count)),
  },
  gB: {
    help: "Put a cursor at every match of the word or selection",
    when: additions,
    run: (state) => whenLoaded(state, addAllMatches),
  },
};

const verticalKeys: KeyTable = {
  "<C-Down>": {
    help: "Add a cursor below",
    when: additions,
    run: (state, { count }) => addVertically(state, 1, count),
  },
  "<C-Up>": {
    help: "Add a cursor above",
    when: additions,
    run: (state, { count }) => addVertically(state, -1, count),
  },
};

export const cursors: Feature = {
  id: "cursors",
  normal: {
    ...matchKeys,
    ...verticalKeys,
    "<Esc>": {
      help: "Keep only the main cursor",
      aliases: ["<C-c>"],
      when: hasExtraCursors,
      run: (state) => updateWindow(state, { extraCursors: [] }),
    },
  },
  visual: {
    ...matchKeys,
    gl: { help: "Put a cursor on each selected line", when: additions, run: onSelectedLines },
  },
  insert: verticalKeys,
  mouse: toggleByClick,
  commands: {
    cursors: {
      help: "Put a cursor on each line of the range, or at each match of /pattern/ in it",
      range: "all",
      argument: "rest",
      run: cursorsCommand,
    },
  },
  status: (state, window) =>
    window === state.window && hasExtraCursors(state)
      ? [{ side: "right", text: `${window.extraCursors.length + 1} cursors` }]
      : [],
};
