import { checkModifiable } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import type { Binding, Input, KeyTable } from "../../engine/keys/entry.ts";
import { CTRL_V, isPrintable } from "../../engine/keys/key.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { endOfLine, isLineEnd, offsetAt, skipBlanks, startOfLine } from "../../base/text/lines.ts";
import type { Command } from "../memory/command.ts";
import { lastChange } from "../memory/last_change.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { openLine } from "./line_break.ts";
import { insertKeys, type InsertSetup, startInsert } from "../../engine/insert_mode.ts";
import { stepVirtually } from "../regions/virtual.ts";
import { isVirtual, targetOfPosition } from "../../layout/goal.ts";

type InsertionPoint = (text: Rope, cursor: number) => number;

function entering(help: string, place: InsertionPoint, setup: InsertSetup = {}): Binding {
  return {
    help,
    repeatable: true,
    run(state: State, { count }): State {
      checkModifiable(state);
      const cursor = place(state.buffer.text, state.window.cursor);
      const virtual = isVirtual(state) && (place === here || place === after)
        ? stepVirtually(state, Number(place === after)) ??
          { offset: cursor, goal: state.window.goal }
        : undefined;
      return startInsert(moveCursor(state, virtual?.offset ?? cursor, virtual?.goal), {
        ...setup,
        count,
      });
    },
  };
}

const here: InsertionPoint = (_text, cursor) => cursor;

const after: InsertionPoint = (text, cursor) =>
  isLineEnd(text, cursor) ? cursor : nextGrapheme(text, cursor);

const insertHere = entering("Insert before the cursor", here);

/** `.` repeats `gi` as `i`. */
function insertAgain(state: State, input: Input): State {
  const { text, marks } = state.buffer;
  const mark = marks.get("^");
  const command: Command = { kind: "binding", binding: insertHere, input };
  const remembered = lastChange.set(state, { command, extent: undefined, inserted: [] });
  return insertHere.run(
    mark
      ? moveCursor(remembered, offsetAt(text, mark), targetOfPosition(state, mark).goal)
      : remembered,
    input,
  );
}

function replaceCells(state: State, { count, argument }: Input): State {
  checkModifiable(state);
  const keys = isPrintable(argument) || "\r\n\t".includes(argument) ? [] : [CTRL_V];
  return insertKeys(state, { replace: true, virtual: true, count }, [...keys, argument]);
}

/** The Normal-mode commands that start Insert mode. */
export const enteringKeys: KeyTable = {
  i: { ...insertHere, aliases: ["<Insert>"] },
  a: entering(
    "Insert after the cursor",
    after,
  ),
  I: entering(
    "Insert after the indent",
    (text, cursor) => skipBlanks(text, startOfLine(text, cursor)),
  ),
  A: entering("Insert at the end of the line", endOfLine),
  gI: entering("Insert at the start of the line", startOfLine),
  gi: { help: "Insert where Insert mode last ended", repeatable: true, run: insertAgain },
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
