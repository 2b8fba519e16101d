import { checkInsertion } from "../../engine/buffer/edit.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { clampLine, firstNonBlank, lastLine, positionAt } from "../../base/text/lines.ts";
import { storeExpression } from "../script/register.ts";
import { markChanged, recordJump, setMark } from "../memory/marks.ts";
import { deleteRegion } from "../operators/delete.ts";
import { joinLines } from "../operators/join.ts";
import { shiftLines } from "../operators/shift.ts";
import { yankRegion } from "../operators/yank.ts";
import { asLines, putLines, putNothing } from "../operators/put.ts";
import { regionOfLines } from "../regions/region.ts";
import { withRegister } from "../memory/registers.ts";
import { reportGrowth } from "../regions/report.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { goToLine, keepColumnOn } from "./cursor.ts";
import { withPrintFlags } from "./print.ts";

function deleteLines(state: State, { first, last, register }: ExCall): State {
  // There is no way back to a line that is deleted.
  const survives = cursorLine(state) < first || cursorLine(state) > last;
  const ready = goToLine(survives ? recordJump(state) : state, first);
  return deleteRegion(ready, regionOfLines(state.buffer.text, first, last), register);
}

function join(state: State, { first, last, addresses, bang }: ExCall): State {
  const { buffer: { text }, window: { cursor } } = state;
  // A column that the line lacks becomes its first, which shows when nothing is joined.
  const fits = positionAt(text, cursor).column <= text.lineEnd(first) - text.lineStart(first);
  const ready = fits ? keepColumnOn(state, first) : moveCursor(state, text.lineStart(first));
  if (first === last && addresses === 2) return ready;
  // With nothing to join, Vim ends a macro, but not the command line or a `:g`.
  if (first === lastLine(text)) return { ...ready, typeahead: undefined };
  const joined = joinLines(ready, first, Math.max(last, first + 1), !bang);
  return moveCursor(joined, firstNonBlank(joined.buffer.text, first));
}

function put(state: State, call: ExCall): State {
  const { register, argument } = call;
  if (register === "=") {
    return storeExpression(
      state,
      argument.replaceAll('\\"', '"'),
      (state) => putRegister(state, call),
    );
  }
  if (argument !== "") throw new UserError(`Trailing characters: ${argument}`, 488);
  return putRegister(state, call);
}

function putRegister(state: State, { last, bang, register }: ExCall): State {
  return withRegister(keepColumnOn(state, last), register, (state, content) => {
    if (!content) return putNothing(state, register);
    const { text } = asLines(content);
    checkInsertion(text.length);
    const top = Math.max(0, bang ? last : last + 1);
    const changed = putLines(state, top, text);
    const bottom = firstNonBlank(changed.buffer.text, top + text.lineCount - 2);
    return reportGrowth(moveCursor(changed, bottom), state);
  });
}

function shiftRange(state: State, first: number, last: number, levels: number): State {
  const shifted = shiftLines(goToLine(recordJump(state), first), first, last, levels);
  const { text, changeEnd } = shifted.buffer;
  return moveCursor(
    markChanged(shifted, text.lineStart(first), changeEnd),
    firstNonBlank(text, last),
  );
}

function shifting(help: string, sign: ">" | "<"): ExCommand {
  const run = (state: State, call: ExCall): State => {
    const [, signs, digits, flags] =
      new RegExp(`^([${sign}]*)\\s*(\\d*)(.*)`, "s").exec(call.argument) ?? [];
    if (digits !== "" && Number(digits) === 0) throw new UserError("Positive count required", 939);
    const first = digits === "" ? call.first : call.last;
    const last = clampLine(state.buffer.text, call.last + Number(digits || 1) - 1);
    const levels = (signs.length + 1) * (sign === ">" ? 1 : -1);
    const shift = (state: State): State => shiftRange(state, first, last, levels);
    return withPrintFlags(shift)(state, { ...call, argument: flags });
  };
  return { help, range: "line", argument: "text", run };
}

function mark(state: State, { last, argument }: ExCall): State {
  if (!/^[a-zA-Z0-9'`"[\]<>]$/.test(argument)) {
    throw new UserError(`A mark's name is one letter, or one of ' \` [ ] < >, not "${argument}"`);
  }
  const { text } = state.buffer;
  return setMark(
    moveCursor(state, state.window.cursor),
    argument,
    positionAt(text, firstNonBlank(text, last)),
  );
}

export const lineCommands: ExTable = {
  "d[elete]": {
    help: "Delete lines, into a register if one is named",
    range: "line",
    register: true,
    count: true,
    argument: "text",
    run: withPrintFlags(deleteLines),
  },
  "y[ank]": {
    help: "Yank lines, into a register if one is named",
    range: "line",
    register: true,
    count: true,
    run: (state, { first, last, register }) =>
      yankRegion(state, regionOfLines(state.buffer.text, first, last), register),
  },
  "pu[t]": {
    help: "Put a register, or the value after =, as lines below a line; with !, above it",
    range: "line",
    zero: true,
    bang: true,
    register: true,
    argument: "text",
    run: put,
  },
  "j[oin]": {
    help: "Join lines; with !, keep their white space",
    range: "line",
    bang: true,
    count: true,
    argument: "text",
    run: withPrintFlags(join),
  },
  ">": shifting("Indent lines, one level for each >", ">"),
  "<": shifting("Outdent lines, one level for each <", "<"),
  "ma[rk]": {
    help: "Set a mark on a line",
    aliases: ["k"],
    range: "line",
    argument: "text",
    run: mark,
  },
};
