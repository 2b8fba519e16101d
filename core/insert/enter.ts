import { checkInsertion, checkModifiable } from "../buffer/edit.ts";
import type { State } from "../engine/state.ts";
import type { Binding, Input, KeyTable } from "../keys/entry.ts";
import type { Rope } from "../rope/rope.ts";
import { nextGrapheme } from "../text/grapheme.ts";
import { endOfLine, isLineEnd, offsetAt, skipBlanks, startOfLine } from "../text/lines.ts";
import { markChanged } from "../vim/marks.ts";
import { moveCursor } from "../windows/window.ts";
import { stepBack } from "./leave.ts";
import { coverLineEnd, openLine } from "./line_break.ts";
import { type InsertSetup, startInsert } from "./mode.ts";
import { putText } from "./put_text.ts";

type Place = (text: Rope, cursor: number, state: State) => number;

function entering(help: string, place: Place, setup: InsertSetup = {}): Binding {
  return {
    help,
    repeatable: true,
    run(state: State, { count }): State {
      checkModifiable(state);
      const cursor = place(state.buffer.text, state.window.cursor, state);
      return startInsert(moveCursor(state, cursor), { ...setup, count });
    },
  };
}

const here: Place = (_text, cursor) => cursor;

const lastInsertion: Place = (text, cursor, state) => {
  const mark = state.buffer.marks.get("^");
  return mark ? offsetAt(text, mark) : cursor;
};

function replaceCells(state: State, { count, argument }: Input): State {
  checkInsertion(count);
  const replacing = startInsert(state, { replace: true, virtual: true });
  const typed = argument === "\r" || argument === "\n"
    ? coverLineEnd(replacing)
    : putText(replacing, argument.repeat(count));
  const marked = markChanged(typed, state.window.cursor, typed.window.cursor);
  return { ...stepBack(marked), mode: state.mode };
}

/** The Normal-mode commands that start Insert mode. */
export const enteringKeys: KeyTable = {
  i: { ...entering("Insert before the cursor", here), aliases: ["<Insert>"] },
  a: entering(
    "Insert after the cursor",
    (text, cursor) => isLineEnd(text, cursor) ? cursor : nextGrapheme(text, cursor),
  ),
  I: entering(
    "Insert after the indent",
    (text, cursor) => skipBlanks(text, startOfLine(text, cursor)),
  ),
  A: entering("Insert at the end of the line", endOfLine),
  gI: entering("Insert at the start of the line", startOfLine),
  gi: entering("Insert where Insert mode last ended", lastInsertion),
  R: entering("Type over the text", here, { replace: true }),
  gR: entering("Type over the text, cell by cell", here, { replace: true, virtual: true }),
  gr: {
    help: "Replace the cell under the cursor",
    argument: "character",
    repeatable: true,
    run: replaceCells,
  },
  o: {
    help: "Open a line below",
    repeatable: true,
    run: (state, { count }) => openLine(state, "below", count),
  },
  O: {
    help: "Open a line above",
    repeatable: true,
    run: (state, { count }) => openLine(state, "above", count),
  },
};
