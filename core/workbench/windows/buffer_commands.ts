import { isModified } from "../../engine/buffer/buffer.ts";
import { allBuffers, findBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { counted, remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { attempt, fail, forEach, later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { Counts, ExCall, ExCommand } from "../../engine/command.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { parseFileArgument } from "../files/file_argument.ts";
import { loadFile } from "../files/open.ts";
import { additions, type Input } from "../../engine/keys/entry.ts";
import { listBuffers, pickBuffer } from "./buffer_listing.ts";
import {
  alternateBuffer,
  bufferNamed,
  buffersByUse,
  goToBuffer,
  listedBuffers,
  showNewBuffer,
} from "./buffers.ts";
import { deleteBuffer } from "./delete.ts";
import { deletedFiles, pathOfBuffer } from "../../engine/buffer/deleted.ts";
import { numbersIn } from "./numbers.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { autowriting } from "../files/autowrite.ts";

/** Which buffer a command means. */
type Choice = (state: State, call: ExCall) => number;

function named(state: State, { count, argument }: ExCall): number {
  return argument === "" ? count ?? state.buffer.id : bufferNamed(state, argument);
}

function leaveFor(state: State, id: number, bang = false): State {
  return id === state.buffer.id
    ? state
    : autowriting(state, bang, (state) => goToBuffer(state, id));
}

function editBuffer(state: State, call: ExCall): State {
  const id = named(state, call);
  const isNext = id === counts(state).last + 1 || id === lastBufferId.get(state) + 1;
  return isNext && pathOfBuffer(state, id) === undefined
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
  if (ids.length === 0) throw new UserError("There is no listed buffer");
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

function nextModified(state: State): number {
  const modified = listedBuffers(state).filter(isModified);
  const next = modified.find(({ id }) => id > state.buffer.id) ?? modified.at(0);
  if (!next) throw new UserError("No buffer is modified");
  return next.id;
}

function going(choose: Choice): ExCommand["run"] {
  return (state, call) => leaveFor(state, choose(state, call), call.bang);
}

function splitOn(state: State, id: number): State {
  return goToBuffer(splitWindow(state), id);
}

function splitting(choose: Choice): ExCommand["run"] {
  return (state, call) => splitOn(state, choose(state, call));
}

function targets(state: State, call: ExCall): number[] {
  const { addresses, count, argument } = call;
  if (addresses === 2) return numbersIn(call, listedBuffers(state).map(({ id }) => id));
  const names = argument === "" ? [] : argument.split(/(?<!\\)\s+/);
  const ids = [...count === undefined ? [] : [count], ...names.map((n) => bufferNamed(state, n))];
  const missing = ids.find((id) => !findBuffer(state, id));
  if (missing !== undefined) throw new UserError(`There is no buffer ${missing}: :ls lists them`);
  return ids.length > 0 ? [...new Set(ids)] : [state.buffer.id];
}

/** A modified buffer stays, but does not save the others from being deleted. */
function deleteBuffers(state: State, call: ExCall, wipe: boolean): State {
  const isFocused = (id: number): number => Number(id === state.buffer.id);
  const ids = targets(state, call).sort((a, b) => isFocused(a) - isFocused(b));
  const deleteOne = (state: State, id: number): State =>
    attempt(state, (state) => {
      const unrecord = (state: State): State => deletedFiles.update(state, (all) => all.delete(id));
      return deleteBuffer(wipe ? later(state, unrecord) : state, id, call.bang, wipe);
    });
  const report = (state: State): State => {
    if (ids.some((id) => findBuffer(state, id))) return fail(state);
    const many = ids.length > state.options.report;
    return many ? remark(state, `${counted(ids.length, "buffer")} deleted`) : state;
  };
  return sequence(state, (state) => forEach(state, ids, deleteOne), report);
}

function addFile(state: State, { argument }: ExCall): State {
  const { path } = parseFileArgument(state, argument, "read");
  if (path === undefined) throw new UserError(":badd needs a file name");
  return loadFile(state, path);
}

function inEachBuffer(state: State, call: ExCall): State {
  const ids = numbersIn(call, listedBuffers(state).map(({ id }) => id));
  const run = (state: State, id: number): State =>
    findBuffer(state, id)
      ? sequence(
        state,
        (state) => leaveFor(state, id, call.bang),
        (state) => runEx(state, call.argument),
      )
      : state;
  return forEach(state, ids, run);
}

function chosenByCount(state: State, { count, hasCount }: Input): number {
  return hasCount ? count : alternateBuffer(state);
}

function counts(state: State): Counts {
  return { current: state.buffer.id, last: (allBuffers(state).at(-1) ?? state.buffer).id };
}

const COUNTED = { range: "number", counts, count: true, bang: true } as const;
const NAMING = { ...COUNTED, argument: "text", complete: "buffer" } as const;

export const bufferCommands: Feature = {
  id: "bufferCommands",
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
    "b[uffer]": { ...NAMING, help: "Go to a buffer, by number or name", run: editBuffer },
    "bn[ext]": {
      ...COUNTED,
      help: "Next buffer",
      run: (state, { count = 1, bang }) => cycle(state, count, bang),
    },
    "bp[revious]": {
      ...COUNTED,
      help: "Previous buffer",
      aliases: ["bN[ext]"],
      run: (state, { count = 1, bang }) => cycle(state, -count, bang),
    },
    "bf[irst]": { help: "First buffer", aliases: ["br[ewind]"], bang: true, run: going(atEnd(0)) },
    "bl[ast]": { help: "Last buffer", bang: true, run: going(atEnd(-1)) },
    "bm[odified]": { help: "Next modified buffer", bang: true, run: going(nextModified) },
    "sb[uffer]": { ...NAMING, help: "Split, on a buffer", run: splitting(named) },
    "sbn[ext]": {
      ...COUNTED,
      help: "Split, on the next buffer",
      run: splitting((state, { count = 1 }) => neighbour(state, count)),
    },
    "sbp[revious]": {
      ...COUNTED,
      help: "Split, on the previous buffer",
      run: splitting((state, { count = 1 }) => neighbour(state, -count)),
    },
    "bd[elete]": {
      ...NAMING,
      help: "Close a buffer",
      aliases: ["bun[load]"],
      run: (state, call) => deleteBuffers(state, call, false),
    },
    "bw[ipeout]": {
      ...NAMING,
      help: "Close a buffer and forget its number",
      run: (state, call) => deleteBuffers(state, call, true),
    },
    "bad[d]": {
      help: "Open a file without showing it",
      argument: "file",
      complete: "file",
      run: addFile,
    },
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
      counts,
      bang: true,
      argument: "rest",
      complete: "command",
      run: inEachBuffer,
    },
  },
};
