/** Moving the cursor without leaving Insert mode (`:help ins-special-special`). */
import { atEachCursor } from "../cursors/each_cursor.ts";
import type { State } from "../../engine/state.ts";
import { readKey } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import type { Binding, KeyTable } from "../../engine/keys/entry.ts";
import { ESC, type Key } from "../../engine/keys/key.ts";
import { listHas } from "../../engine/options/access.ts";
import { columnAt, seekColumn } from "../../base/text/columns.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { endOfLine, isLineEnd, isLineStart, lastLine, startOfLine } from "../../base/text/lines.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { endInsertion, suspendInsert } from "./leave.ts";
import { insertionStart, insertMode } from "../../engine/insert_mode.ts";
import { breakUndo, stroke } from "./stroke.ts";
import { stepVirtually } from "../regions/virtual.ts";
import { isVirtual } from "../../layout/goal.ts";
import { motionTarget } from "../memory/motion_target.ts";
import { scrollLines } from "../screen/scrolling.ts";
import { Layout } from "../../layout/layout.ts";
import { refusals } from "../../engine/message.ts";

interface Destination {
  readonly offset: number;
  readonly goal?: number;
}

/** Gives `undefined` when there is nowhere to go. */
type Move = (state: State) => Destination | undefined;

function go(state: State, move: Move): State {
  const to = move(state);
  return to ? moveCursor(state, to.offset, to.goal) : state;
}

function leaveFor(state: State, move: Move): State {
  const to = move(state);
  if (!to) return state;
  const { text } = state.buffer;
  const line = text.lineAt(to.offset);
  const ended = endInsertion(state, line === cursorLine(state));
  if (ended.buffer.text === text || state.window.extraCursors.length > 0) {
    return atEachCursor(ended, (state) => go(state, move));
  }
  // An unused indent has gone, and with it the column that the cursor was in.
  const lost = to.offset > state.window.cursor ? text.length - ended.buffer.text.length : 0;
  return moveCursor(ended, to.offset - lost, to.goal);
}

/** Moves the cursor as an arrow key does: what is typed next is a new insertion. */
export function jumpTo(state: State, offset: number): State {
  return moveCursor(endInsertion(state, true), offset);
}

const previous: Move = ({ buffer: { text }, window: { cursor }, options }) =>
  cursor === 0 || (isLineStart(text, cursor) && !listHas(options.whichwrap, "["))
    ? undefined
    : { offset: previousGrapheme(text, cursor) };

const next: Move = ({ buffer: { text }, window: { cursor }, options }) =>
  cursor === text.length - 1 || (isLineEnd(text, cursor) && !listHas(options.whichwrap, "]"))
    ? undefined
    : { offset: nextGrapheme(text, cursor) };

const left: Move = (state) =>
  (isVirtual(state) ? stepVirtually(state, -1) : undefined) ?? previous(state);
const right: Move = (state) => isVirtual(state) ? stepVirtually(state, 1) : next(state);

function vertical(step: -1 | 1, fromStart: boolean = false): Move {
  return (state) => {
    const { buffer: { text, options: { tabstop } }, window } = state;
    const line = cursorLine(state) + step;
    if (line < 0 || line > lastLine(text)) return undefined;
    const goal = fromStart
      ? columnAt(text, insertionStart(state), tabstop)
      : window.goal ?? columnAt(text, window.cursor, tabstop);
    return { offset: seekColumn(text, text.lineStart(line), goal, tabstop).offset, goal };
  };
}

/** Goes where the Normal-mode motion `key` goes; `w` may reach the very end of the text. */
function byWord(key: "w" | "b"): Move {
  return (state) => {
    const offset = motionTarget(state, key);
    return offset === undefined || offset === state.window.cursor ? undefined : { offset };
  };
}

const SIDEWAYS: Readonly<Record<Key, Move | undefined>> = {
  "<Left>": left,
  "<Right>": right,
  "<S-Left>": byWord("b"),
  "<S-Right>": byWord("w"),
};

/** Ctrl-G U: a move within the line that is part of the insertion, and of its undo step. */
function moveWithinInsertion(state: State, key: Key): State {
  const move = SIDEWAYS[key];
  const to = move?.(state);
  const within = to &&
    (key.startsWith("<S-") || state.buffer.text.lineAt(to.offset) === cursorLine(state));
  if (!move || !within || insertMode(state).phase === "moved") {
    return feedKeys(state, [key], { remap: false });
  }
  return stroke(state, ["\x07", "U", key], (state) => go(state, move));
}

function moving(help: string, move: Move, ...aliases: string[]): Binding {
  return { help, aliases, run: (state) => leaveFor(state, move) };
}

function scrolling(help: string, key: Key, ...aliases: string[]): Binding {
  return {
    help,
    aliases,
    run: (state) => feedKeys(suspendInsert(state, true), [key], { remap: false }),
  };
}

/** The text scrolls only as far as the cursor can stay where it is (`:help i_CTRL-X_CTRL-E`). */
function scrollBy(state: State, lines: 1 | -1): State {
  const scrolled = scrollLines(state, new Layout(state), lines);
  const stays = scrolled.window.cursor === state.window.cursor;
  return readKey(stays ? scrolled : state, (state, key) => {
    if (key !== "\x05" && key !== "\x19") return feedKeys(state, [key], { remap: true });
    return scrollBy(state, key === "\x05" ? 1 : -1);
  });
}

export const movingKeys: KeyTable = {
  "<Left>": moving("One character left", left),
  "<Right>": moving("One character right", right),
  "<Up>": moving("One line up", vertical(-1)),
  "<Down>": moving("One line down", vertical(1)),
  "<S-Left>": moving("One word back", byWord("b"), "<C-Left>"),
  "<S-Right>": moving("One word forward", byWord("w"), "<C-Right>"),
  "<Home>": moving(
    "To the start of the line",
    ({ buffer, window }) => ({ offset: startOfLine(buffer.text, window.cursor) }),
  ),
  "<End>": moving(
    "To the end of the line",
    ({ buffer, window }) => ({ offset: endOfLine(buffer.text, window.cursor), goal: Infinity }),
  ),
  "<C-Home>": moving("To the start of the text", () => ({ offset: 0 })),
  "<C-End>": moving(
    "To the end of the text",
    ({ buffer }) => ({ offset: buffer.text.length - 1, goal: Infinity }),
  ),
  "<PageUp>": scrolling("One screen back", "\x02", "<S-Up>"),
  "<PageDown>": scrolling("One screen forward", "\x06", "<S-Down>"),
  "<C-x><C-e>": {
    help: "Scroll a line forward; Ctrl-E and Ctrl-Y go on",
    run: (state) => scrollBy(state, 1),
  },
  "<C-x><C-y>": {
    help: "Scroll a line back; Ctrl-E and Ctrl-Y go on",
    run: (state) => scrollBy(state, -1),
  },
  "<C-g>k": moving(
    "One line up, to the column where the insertion began",
    vertical(-1, true),
    "<C-g><C-k>",
    "<C-g><Up>",
  ),
  "<C-g>j": moving(
    "One line down, to the column where the insertion began",
    vertical(1, true),
    "<C-g><C-j>",
    "<C-g><Down>",
  ),
  "<C-g>u": { help: "Start a new undo step", run: breakUndo },
  "<C-g>U": {
    help: "Keep the next move left or right within the undo step",
    run: (state) => readKey(state, moveWithinInsertion),
  },
  "<C-g>": {
    help: "With any other key, nothing",
    run: (state) =>
      readKey(
        state,
        (state, key) => refusals.update(state, (count) => count + Number(key !== ESC)),
      ),
  },
};
