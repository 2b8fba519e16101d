/** `:g` and `:v`: first mark the lines, then run a command on each (`:help :global`). */

import { updateBuffer } from "../../../engine/buffer/buffer.ts";
import { changeBuffer } from "../../../engine/buffer/buffer_list.ts";
import { addToHistory } from "../../memory/history.ts";
import { errorCount, tell } from "../../../engine/message.ts";
import type { State, Transition } from "../../../engine/state.ts";
import { ensure, later } from "../../../engine/tasks.ts";
import { UserError } from "../../../base/user_error.ts";
import type { ExCall, ExCommand, ExTable } from "../../../engine/command.ts";
import { runEx } from "../../ex/execute.ts";
import { parseCommand } from "../../ex/parse.ts";
import { firstNonBlank, onCharacter } from "../../../base/text/lines.ts";
import { goalColumn } from "../../../layout/goal.ts";
import { keepingJumps, recordJump } from "../../memory/marks.ts";
import { reportGrowth } from "../../regions/report.ts";
import { cursorLine, moveCursor } from "../../../engine/window/window.ts";
import { scannerFor } from "../buffer_scanner.ts";
import { undoIdleJump } from "../jump.ts";
import { compileSaved, rememberPattern, resolvePattern } from "../memory.ts";
import { previewPattern } from "../preview.ts";
import { readPattern } from "../substitute/arguments.ts";
import { substituteInStretches } from "../substitute/command.ts";
import { globalSum, reportSum } from "../substitute/report.ts";
import { inSlices } from "../work.ts";
import { deleteStretches, onlyDeletes } from "./delete.ts";
import { markLines, takeLine } from "../../../engine/buffer/marked_lines.ts";
import { lineNumbers, matchingLines, type Stretches } from "./stretches.ts";

/** An error ends the loop, even one that `:normal` survives; so does leaving the buffer. */
function visitLines(state: State, command: string, errors: number): State {
  const lines = state.buffer.markedLines, taken = lines && takeLine(lines);
  if (!taken || errorCount.get(state) > errors) return state;
  const [line, rest] = taken;
  const { buffer, window } = state;
  state = {
    ...state,
    buffer: { ...buffer, markedLines: rest },
    window: { ...window, cursor: buffer.text.lineStart(line), goal: goalColumn(state) },
  };
  return runEx(later(state, (state) => visitLines(state, command, errors)), command);
}

function visitAll(state: State, stretches: Stretches, command: string): State {
  const parsed = parseCommand(state.registry, command), { text, lineless } = state.buffer;
  if (onlyDeletes(parsed) && !lineless) return deleteStretches(state, stretches, parsed.register);
  const alone = parsed.addresses.length === 0 && parsed.next === undefined;
  const substituted = alone && parsed.command?.name === "substitute" &&
    substituteInStretches(state, parsed.argument, stretches);
  if (substituted) return substituted;
  return visitEach(state, lineNumbers(text, stretches), command);
}

function visitEach(state: State, lines: readonly number[], command: string): State {
  state = updateBuffer(state, { markedLines: markLines(lines) });
  return visitLines(state, command, errorCount.get(state));
}

function finish(state: State, before: State, failed: boolean): State {
  const sum = globalSum.get(state)!, { id } = before.buffer;
  state = keepingJumps.set(globalSum.set(state, undefined), keepingJumps.get(before));
  state = changeBuffer(state, id, (buffer) => ({ ...buffer, markedLines: undefined }));
  const { buffer: { text }, window: { cursor, goal } } = state;
  state = sum.matches > 0
    ? moveCursor(state, firstNonBlank(text, cursorLine(state)))
    : moveCursor(state, onCharacter(text, cursor), goal);
  if (state.buffer.id !== id) return state;
  state = undoIdleJump(state, before);
  if (failed || errorCount.get(state) > errorCount.get(before)) return state;
  return reportSum(state, sum) ?? reportGrowth(state, before);
}

/** As `:g` would, had it found these lines. */
export function runOnEachLine(state: State, lines: readonly number[], command: string): State {
  if (globalSum.get(state)) throw new UserError("Cannot do that inside a :global", 147);
  return runOnLines(state, (state) => visitEach(state, lines, command || "print"));
}

function runOnLines(before: State, visit: Transition): State {
  const inside = keepingJumps.set(recordJump(before), true);
  return ensure(
    globalSum.set(inside, { matches: 0, lines: 0, countOnly: false }),
    visit,
    (state, failure) => finish(state, before, failure !== undefined),
  );
}

function global(state: State, call: ExCall, inverted: boolean): State {
  if (call.argument === "") throw new UserError("A pattern is missing after :global", 148);
  const nested = globalSum.get(state) !== undefined;
  if (nested && call.addresses > 0) {
    throw new UserError("A :global inside another takes no range", 147);
  }
  const { source, slot, rest } = readPattern(call.argument, state.options.magic);
  const saved = resolvePattern(state, source, slot), pattern = compileSaved(state, saved);
  state = rememberPattern(rememberPattern(state, saved, "search"), saved, "substitute");
  const { first, last } = nested ? { first: cursorLine(state), last: cursorLine(state) } : call;
  const { text } = state.buffer, command = rest || "print";
  const work = matchingLines(
    scannerFor(state, pattern),
    text.lineStart(first),
    text.lineStart(last + 1),
    inverted,
  );
  const harmless = pattern.isHarmless(text.length);
  return inSlices(
    nested ? state : addToHistory(state, "/", saved.source),
    work,
    harmless,
    (state, lines) => {
      if (nested) return lines.length > 0 ? runEx(state, command) : state;
      if (lines.length > 0) return runOnLines(state, (state) => visitAll(state, lines, command));
      return tell(
        state,
        `Pattern ${inverted ? "found in every line" : "not found"}: ${saved.source}`,
      );
    },
  );
}

function preview(state: State, call: ExCall): State | undefined {
  const source = call.argument === "" ? "" : readPattern(call.argument, state.options.magic).source;
  if (source === "") return undefined;
  return previewPattern(state, compileSaved(state, resolvePattern(state, source)), call);
}

const shared: Pick<ExCommand, "range" | "argument" | "preview"> = {
  range: "all",
  argument: "rest",
  preview,
};

export const globalCommands: ExTable = {
  "g[lobal]": {
    ...shared,
    help: "Run a command on each line that matches; with !, on the others",
    bang: true,
    run: (state, call) => global(state, call, call.bang),
  },
  "v[global]": {
    ...shared,
    help: "Run a command on each line that does not match",
    run: (state, call) => global(state, call, true),
  },
};
