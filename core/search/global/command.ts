/** `:g` and `:v`: first mark the lines, then run a command on each (`:help :global`). */

import { changeBuffer } from "../../buffer/buffer_list.ts";
import { edit } from "../../buffer/edit.ts";
import { ChangeBuilder } from "../../change/change_set.ts";
import { addToHistory } from "../../cmdline/history.ts";
import { bufferField } from "../../engine/field.ts";
import { errorCount, tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { ensure, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../engine/user_error.ts";
import type { ExCall, ExCommand, ExTable } from "../../ex/command.ts";
import { runEx } from "../../ex/execute.ts";
import { parseCommand } from "../../ex/parse.ts";
import type { Scanner } from "../../pattern/scanner.ts";
import { firstNonBlank, onCharacter } from "../../text/lines.ts";
import { keepingJumps, recordJump } from "../../vim/marks.ts";
import { reportGrowth } from "../../vim/report.ts";
import { cursorLine, moveCursor } from "../../windows/window.ts";
import { scannerFor } from "../buffer_scanner.ts";
import { compileSaved, rememberPattern, resolvePattern } from "../memory.ts";
import { previewPattern } from "../preview.ts";
import { readPattern } from "../substitute/arguments.ts";
import { globalSum, reportSum } from "../substitute/report.ts";
import { inSlices, STRIDE, type Work } from "../work.ts";
import { followChange, type MarkedLines, markLines, takeLine } from "./marked_lines.ts";

const marked = bufferField<MarkedLines | undefined>(
  undefined,
  (lines, change, text) => lines && followChange(lines, change, text),
);

/** Deleting this many lines one by one fills the registers 1 to 9 as deleting all would. */
const REMEMBERED_DELETIONS = 9;

function* matchingLines(scanner: Scanner, first: number, last: number): Work<number[]> {
  const { text } = scanner, limit = text.lineStart(last + 1), lines: number[] = [];
  for (let at = text.lineStart(first); at < limit;) {
    const stop = Math.min(at + STRIDE, limit);
    for (let match; (match = scanner.find(at, stop)); at = scanner.nextLineStart(match.start)) {
      lines.push(text.lineAt(match.start));
    }
    at = Math.max(at, stop);
    if (at < limit) yield;
  }
  return lines;
}

function otherLines(lines: readonly number[], first: number, last: number): number[] {
  const others: number[] = [];
  for (let line = first, next = 0; line <= last; line++) {
    if (lines[next] === line) next++;
    else others.push(line);
  }
  return others;
}

/** Whether `line` is a bare `:d` that leaves no more in the registers than the last few lines. */
function onlyDeletes(state: State, line: string): boolean {
  const { command, addresses, register, count, argument, next } = parseCommand(
    state.registry,
    line,
  );
  return command?.name === "delete" && addresses.length === 0 && !/[A-Z]/.test(register ?? "") &&
    count === undefined && argument === "" && next === undefined;
}

/** Deletes whole lines in one change. */
function deleteLines(state: State, lines: readonly number[]): State {
  const { text } = state.buffer, builder = new ChangeBuilder(text.length);
  for (let i = 0; i < lines.length; i++) {
    const from = text.lineStart(lines[i]);
    while (lines[i + 1] === lines[i] + 1) i++;
    builder.replace(from, text.lineStart(lines[i] + 1), "");
  }
  return edit(moveCursor(state, text.lineStart(lines[0])), builder.finish());
}

/** An error ends the loop, even one that `:normal` survives; so does leaving the buffer. */
function visitLines(state: State, command: string, errors: number): State {
  const lines = marked.get(state.buffer), taken = lines && takeLine(lines);
  if (!taken || errorCount.get(state) > errors) return state;
  const [line, rest] = taken;
  state = moveCursor(marked.set(state, rest), state.buffer.text.lineStart(line));
  return sequence(
    state,
    (state) => runEx(state, command),
    (state) => visitLines(state, command, errors),
  );
}

function visitAll(state: State, lines: readonly number[], command: string): State {
  const inBulk = onlyDeletes(state, command) ? lines.length - REMEMBERED_DELETIONS : 0;
  if (inBulk > 0) {
    state = deleteLines(state, lines.slice(0, inBulk));
    lines = lines.slice(inBulk).map((line) => line - inBulk);
  }
  state = marked.set(state, markLines(state.buffer.text, lines));
  return visitLines(state, command, errorCount.get(state));
}

function finish(state: State, before: State, failed: boolean): State {
  const sum = globalSum.get(state)!, { id } = before.buffer;
  state = keepingJumps.set(globalSum.set(state, undefined), keepingJumps.get(before));
  state = changeBuffer(state, id, (buffer) => marked.setIn(buffer, undefined));
  const { buffer: { text }, window: { cursor, goal } } = state;
  state = sum.matches > 0
    ? moveCursor(state, firstNonBlank(text, cursorLine(state)))
    : moveCursor(state, onCharacter(text, cursor), goal);
  if (failed || errorCount.get(state) > errorCount.get(before) || state.buffer.id !== id) {
    return state;
  }
  return reportSum(state, sum) ?? reportGrowth(state, before);
}

function runOnLines(before: State, lines: readonly number[], command: string): State {
  const inside = keepingJumps.set(recordJump(before), true);
  return ensure(
    globalSum.set(inside, { matches: 0, lines: 0, countOnly: false }),
    (state) => visitAll(state, lines, command),
    (state, failed) => finish(state, before, failed),
  );
}

function global(state: State, call: ExCall, inverted: boolean): State {
  if (call.argument === "") throw new UserError("A pattern is missing after :global");
  const nested = globalSum.get(state) !== undefined;
  if (nested && call.addresses > 0) throw new UserError("A :global inside another takes no range");
  const { source, slot, rest } = readPattern(call.argument, state.options.magic);
  const saved = resolvePattern(state, source, slot), pattern = compileSaved(state, saved);
  state = rememberPattern(rememberPattern(state, saved, "search"), saved, "substitute");
  const { first, last } = nested ? { first: cursorLine(state), last: cursorLine(state) } : call;
  const work = matchingLines(scannerFor(state, pattern), first, last), command = rest || "print";
  const harmless = pattern.isHarmless(state.buffer.text.length);
  return inSlices(
    nested ? state : addToHistory(state, "/", saved.source),
    work,
    harmless,
    (state, found) => {
      const lines = inverted ? otherLines(found, first, last) : found;
      if (nested) return lines.length > 0 ? runEx(state, command) : state;
      if (lines.length > 0) return runOnLines(state, lines, command);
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
