import { isModified } from "../../engine/buffer/buffer.ts";
import { findBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { usesBufhidden } from "../../engine/buffer/release.ts";
import { changeKnownBuffer, findKnownBuffer, numberFor } from "../../engine/buffer/unloaded.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { forEach, later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import { updateWindow } from "../../engine/window/window.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { runCommands } from "../../vim/script/evaluate.ts";
import { escapedPlusCommand, parseFileArgument } from "../files/file_argument.ts";
import { additions, type Input } from "../../engine/keys/entry.ts";
import { forceOf, movingOn } from "../files/leave.ts";
import { listBuffers, pickBuffer } from "./buffer_listing.ts";
import {
  alternateBuffer,
  bufferCounts,
  bufferNamed,
  buffersByUse,
  goToBuffer,
  listedBuffers,
  openWindowOn,
  showNewBuffer,
} from "./buffers.ts";
import { deleteCommands } from "./delete.ts";
import { numbersIn } from "./numbers.ts";
import { splitFor } from "./split_for.ts";

/** Which buffer a command means. */
type Choice = (state: State, call: ExCall) => number;

function named(state: State, { count, argument }: ExCall): number {
  return argument === "" ? count ?? state.buffer.id : bufferNamed(state, argument);
}

/** Lets a command take `+cmd` before its argument. */
function withCommand(run: ExCommand["run"]): ExCommand["run"] {
  return (state, call) => {
    const [, plus, argument] = /^(\+(?:\\.|\S)*)?\s*(.*)$/s.exec(call.argument)!;
    if (plus) state = later(state, (state) => runEx(state, escapedPlusCommand(plus)));
    if (call.count !== undefined || !/^\d+$/.test(argument)) {
      return run(state, { ...call, argument });
    }
    return run(state, { ...call, argument: "", count: Number(argument) });
  };
}

function leaveFor(state: State, id: number, bang = false): State {
  return id === state.buffer.id
    ? state
    : movingOn(state, forceOf(bang, "hide"), (state) => goToBuffer(state, id));
}

function editBuffer(state: State, call: ExCall): State {
  const id = named(state, call);
  const isNext = id === bufferCounts(state).last + 1 || id === lastBufferId.get(state) + 1;
  return isNext && !findKnownBuffer(state, id)
    ? showNewBuffer(state)
    : leaveFor(state, id, call.bang);
}

/** The order of use as it was when a run of `:bnext` began, since each step would change it. */
const tour = stateField<{ readonly ids: readonly number[]; readonly at: number }>({
  ids: [],
  at: 0,
});

function ring(state: State): number[] {
  const listed = listedBuffers(state).map(({ id }) => id);
  if (state.options.keymap !== "redox") return listed;
  const { ids, at } = tour.get(state);
  const goesOn = at === state.buffer.id && ids.length === listed.length &&
    ids.toSorted((a, b) => a - b).every((id, index) => id === listed[index]);
  return goesOn ? [...ids] : buffersByUse(state).map(({ id }) => id);
}

function neighbour(state: State, steps: number): number {
  const ids = ring(state);
  if (ids.length === 0) throw new UserError("There is no listed buffer", 85);
  const own = ids.indexOf(state.buffer.id);
  // An unlisted buffer stands between its neighbours by number.
  const from = own >= 0 ? own : ids.findLastIndex((id) => id < state.buffer.id) + Number(steps < 0);
  return ids.at((from + steps) % ids.length) ?? state.buffer.id;
}

function cycle(state: State, steps: number, bang = false): State {
  const at = neighbour(state, steps);
  return leaveFor(tour.set(state, { ids: ring(state), at }), at, bang);
}

function atEnd(index: 0 | -1): Choice {
  return (state) => (listedBuffers(state).at(index) ?? state.buffer).id;
}

function nextModified(state: State, { count = 1 }: ExCall): number {
  const ids = listedBuffers(state).filter(isModified).map(({ id }) => id);
  if (ids.length === 0) throw new UserError("No buffer is modified", 84);
  return ids[(ids.findLastIndex((id) => id <= state.buffer.id) + count) % ids.length];
}

function stepping(direction: 1 | -1): Choice {
  return (state, { count = 1 }) => neighbour(state, direction * count);
}

function going(help: string, run: ExCommand["run"], aliases?: readonly string[]): ExCommand {
  return { ...COUNTED, help, aliases, argument: "text", run: withCommand(run) };
}

function goingTo(help: string, choose: Choice, aliases?: readonly string[]): ExCommand {
  return going(help, (state, call) => leaveFor(state, choose(state, call), call.bang), aliases);
}

function splitOn(state: State, id: number): State {
  const open = openWindowOn(state, id);
  if (open) return focusWindow(state, open.id);
  return splitFor(state, {}, (state) => goToBuffer(state, id));
}

function splitting(help: string, choose: Choice, aliases?: readonly string[]): ExCommand {
  return going(help, (state, call) => splitOn(state, choose(state, call)), aliases);
}

function addFile(state: State, { argument }: ExCall, asAlternate: boolean): State {
  const { path, command } = parseFileArgument(state, argument, "read");
  if (path === undefined) throw new UserError(":badd needs a file name", 471);
  const [added, id] = numberFor(state, path, true);
  const cursor = { line: Number(command) - 1, column: 0 };
  const placed = cursor.line >= 0 && !findBuffer(state, id)
    ? changeKnownBuffer(added, id, (buffer) => ({ ...buffer, left: { ...buffer.left, cursor } }))
    : added;
  return asAlternate ? updateWindow(placed, { alternate: id }) : placed;
}

function inEachBuffer(state: State, call: ExCall): State {
  const ids = numbersIn(call, listedBuffers(state).map(({ id }) => id));
  const run = (state: State, id: number): State =>
    findKnownBuffer(state, id)
      ? sequence(
        state,
        (state) => leaveFor(state, id, call.bang),
        (state) => runCommands(state, call.argument),
      )
      : state;
  return forEach(state, ids, run);
}

function chosenByCount(state: State, { count, hasCount }: Input): number {
  return hasCount ? count : alternateBuffer(state);
}

const COUNTED = { range: "number", counts: bufferCounts, count: true, bang: true } as const;
const ADDING = { argument: "file", complete: "file" } as const;

export const bufferCommands: Feature = {
  id: "bufferCommands",
  hooks: {
    OptionSet: (state, { name }) => name === "bufhidden" ? usesBufhidden.set(state, true) : state,
  },
  normal: {
    "<C-^>": {
      help: "Go to the alternate buffer",
      aliases: ["<C-6>"],
      run: (state, input) => leaveFor(state, chosenByCount(state, input)),
    },
    "<C-w>^": {
      help: "Split, on the alternate buffer",
      aliases: ["<C-w><C-^>"],
      run: (state, input) => splitOn(state, chosenByCount(state, input)),
    },
    "]b": { help: "Next buffer", when: additions, run: (state, { count }) => cycle(state, count) },
    "[b": {
      help: "Previous buffer",
      when: additions,
      run: (state, { count }) => cycle(state, -count),
    },
    "<Leader>b": { help: "Pick a buffer", run: pickBuffer },
  },
  commands: {
    "b[uffer]": { ...going("Go to a buffer, by number or name", editBuffer), complete: "buffer" },
    "bn[ext]": going("Next buffer", (state, { count = 1, bang }) => cycle(state, count, bang)),
    "bp[revious]": going(
      "Previous buffer",
      (state, { count = 1, bang }) => cycle(state, -count, bang),
      ["bN[ext]"],
    ),
    "bf[irst]": goingTo("First buffer", atEnd(0), ["br[ewind]"]),
    "bl[ast]": goingTo("Last buffer", atEnd(-1)),
    "bm[odified]": goingTo("Next modified buffer", nextModified),
    "sb[uffer]": { ...splitting("Split, on a buffer", named), complete: "buffer" },
    "sbn[ext]": splitting("Split, on the next buffer", stepping(1)),
    "sbp[revious]": splitting("Split, on the previous buffer", stepping(-1), ["sbN[ext]"]),
    "sbf[irst]": splitting("Split, on the first buffer", atEnd(0), ["sbr[ewind]"]),
    "sbl[ast]": splitting("Split, on the last buffer", atEnd(-1)),
    "sbm[odified]": splitting("Split, on the next modified buffer", nextModified),
    "bad[d]": {
      ...ADDING,
      help: "Add a file to the buffer list without reading it",
      run: (state, call) => addFile(state, call, false),
    },
    "balt": {
      ...ADDING,
      help: "Add a file to the buffer list, as the alternate file",
      run: (state, call) => addFile(state, call, true),
    },
    ...deleteCommands,
    "ls": {
      help: "List the buffers",
      aliases: ["buffers", "files"],
      bang: true,
      argument: "text",
      run: listBuffers,
    },
    "bufd[o]": {
      help: "Run a command in each buffer",
      range: "number",
      counts: bufferCounts,
      bang: true,
      argument: "rest",
      complete: "command",
      run: inEachBuffer,
    },
  },
};
