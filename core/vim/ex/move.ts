import { remembered } from "../../base/remembered.ts";
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import { checkInsertion, replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { lastLine, type Position } from "../../base/text/lines.ts";
import { carryFolds } from "../../layout/folds.ts";
import { goalColumn } from "../../layout/goal.ts";
import { markChanged } from "../memory/marks.ts";
import { reportGrowth, reportLines } from "../regions/report.ts";
import { cursorLine, moveCursor, updateWindow } from "../../engine/window/window.ts";
import { type AddressPart, parseAddress } from "./address.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { goToLine } from "./cursor.ts";
import { checkRange } from "./execute.ts";
import { withPrintFlags } from "./print.ts";
import { locate } from "./range.ts";

/** `below` is the line under which the text goes: -1 for the top. */
type Transfer = (state: State, first: number, last: number, below: number) => State;

function copyLines(state: State, first: number, last: number, below: number): State {
  const { text } = state.buffer;
  const lines = text.slice(text.lineStart(first), text.lineStart(last + 1));
  checkInsertion(lines.length);
  const at = text.lineStart(below + 1);
  return reportGrowth(
    landOn(replaceText(state, at, at, lines), below + 1, last - first + 1),
    state,
  );
}

function moveLines(state: State, first: number, last: number, below: number): State {
  if (below >= first && below < last) throw new UserError("Cannot move lines into themselves", 134);
  if (below === last || below === first - 1) return goToLine(state, last);
  const { text } = state.buffer;
  const [from, to] = [text.lineStart(first), text.lineStart(last + 1)];
  const at = text.lineStart(below + 1);
  const removal = { from, to, insert: "" };
  const insertion = { from: at, to: at, insert: text.slice(from, to) };
  const moved = replaceAll(state, at < from ? [insertion, removal] : [removal, insertion]);
  const count = last - first + 1;
  const top = at < from ? below + 1 : below + 1 - count;
  const marked = carryMarks(
    state,
    carryFolds(state, moved, { first, last }, below),
    first,
    last,
    top - first,
  );
  return reportLines(landOn(marked, top, count), count, "moved");
}

/** To the edit, moved lines were deleted; their marks and jumps go with them instead. */
function carryMarks(before: State, after: State, first: number, last: number, by: number): State {
  const inside = ({ line }: Position): boolean => line >= first && line <= last;
  const { id, marks } = before.buffer;
  let carried: Map<string, Position> | undefined;
  for (const [name, mark] of marks) {
    if (!inside(mark)) continue;
    (carried ??= new Map(after.buffer.marks)).set(name, { ...mark, line: mark.line + by });
  }
  if (carried) after = updateBuffer(after, { marks: carried });
  if (!before.window.jumps.some(inside)) return after;
  const jumps = before.window.jumps.map((jump, index) =>
    jump.buffer === id && inside(jump)
      ? { ...jump, line: jump.line + by }
      : after.window.jumps[index]
  );
  return updateWindow(after, { jumps });
}

function landOn(state: State, top: number, count: number): State {
  const { text } = state.buffer;
  const bottom = top + count - 1;
  return goToLine(markChanged(state, text.lineStart(top), text.lineStart(bottom)), bottom);
}

/** `:g` gives the same one many thousand times. */
const parseTarget = remembered(parseAddress);

function transferring(help: string, transfer: Transfer, ...aliases: string[]): ExCommand {
  const to = (parts: readonly AddressPart[]) => (state: State, { first, last }: ExCall): State => {
    const { state: located, line } = locate(state, parts, cursorLine(state));
    checkRange(line, line, lastLine(state.buffer.text));
    // The column to come back to is measured before the edit shifts the cursor.
    const goal = state.options.startofline ? undefined : goalColumn(state);
    return transfer(moveCursor(located, located.window.cursor, goal), first, last, line);
  };
  const run = (state: State, call: ExCall): State => {
    const { value: parts, rest } = parseTarget(call.argument);
    if (parts.length === 0) {
      throw new UserError("Invalid range: say below which line to put them", 16);
    }
    return withPrintFlags(to(parts))(state, { ...call, argument: rest });
  };
  return { help, aliases, range: "line", argument: "text", run };
}

export const moveCommands: ExTable = {
  "m[ove]": transferring("Move lines below an address", moveLines),
  "co[py]": transferring("Copy lines below an address", copyLines, "t"),
};
