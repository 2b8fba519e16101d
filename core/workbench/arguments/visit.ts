/** Going through the argument list. */
import { resolvePath } from "../../base/path.ts";
import { lastLine } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { numberFor } from "../../engine/buffer/unloaded.ts";
import type { Counts, ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, forEach, later, sequence } from "../../engine/tasks.ts";
import { argumentsOf, setArguments } from "../../engine/window/argument_lists.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { placing } from "../../layout/windows/split.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { runCommands } from "../../vim/script/evaluate.ts";
import { parseFileArgument } from "../files/file_argument.ts";
import { forceOf, isAtRisk, movingOn } from "../files/leave.ts";
import { isReusable, openFile } from "../files/open.ts";
import { write } from "../files/write_commands.ts";
import { windowOn } from "../windows/buffers.ts";
import { showFiles } from "../windows/launch.ts";
import { itemsIn } from "../windows/numbers.ts";
import { splitFor } from "../windows/split_for.ts";

export function pathsOf({ world }: State, { names = [] }: ExCall): string[] {
  return names.map((name) => resolvePath(world, name));
}

/** Gives each file a buffer, without reading it. */
export function listFiles(state: State, paths: readonly string[]): State {
  return paths.reduce((state, path) => numberFor(state, path, true)[0], state);
}

function checkIndex(paths: readonly string[], index: number): void {
  if (paths[index] !== undefined) return;
  if (paths.length === 0) throw new UserError("The argument list is empty", 163);
  if (index < 0) throw new UserError("Cannot go before the first file", 164);
  throw new UserError("Cannot go beyond the last file", 165);
}

/** Edits the file at `index` of `paths`, which become the list unless that is refused. */
export function visit(
  state: State,
  call: Pick<ExCall, "argument" | "bang">,
  index: number,
  paths: readonly string[] = argumentsOf(state),
): State {
  checkIndex(paths, index);
  const { overrides, command } = parseFileArgument(state, call.argument, "read");
  const isNew = paths !== argumentsOf(state);
  const go: Transition = (state) =>
    ensure(
      setArguments(state, paths, index),
      (state) => openFile(state, paths[index], undefined, overrides),
      // Afterwards, so that an empty buffer is used for the file, and keeps its number.
      (state) => isNew ? listFiles(state, paths) : state,
    );
  if (command !== undefined) state = later(state, (state) => runEx(state, command));
  return paths[index] === state.buffer.path
    ? go(state)
    : movingOn(state, forceOf(call.bang, "discard"), go);
}

/** Which place in the list a command means. */
type Choice = (state: State, call: ExCall) => number;

const next: Choice = (state, { count = 1 }) => state.window.argumentIndex + count;
const previous: Choice = (state, { count = 1 }) =>
  Math.min(state.window.argumentIndex, argumentsOf(state).length) - count;
const last: Choice = (state) => argumentsOf(state).length - 1;
const numbered: Choice = (state, { count }) =>
  count === undefined ? state.window.argumentIndex : count - 1;

export function argumentCounts(state: State): Counts {
  return { current: state.window.argumentIndex + 1, last: argumentsOf(state).length };
}

function going(help: string, choose: Choice, ...aliases: string[]): ExCommand {
  const run: ExCommand["run"] = (state, call) => {
    if (!call.names?.length) return visit(state, call, choose(state, call));
    if (choose !== next) throw new UserError(`Trailing characters: ${call.names.join(" ")}`, 488);
    return visit(state, call, 0, pathsOf(state, call));
  };
  const rest = choose === next ? { complete: "file" } as const : { count: true };
  return {
    help,
    aliases,
    range: "number",
    counts: argumentCounts,
    bang: true,
    argument: "files",
    ...rest,
    run,
  };
}

function splitting(help: string, choose: Choice, ...aliases: string[]): ExCommand {
  const command = going(help, choose, ...aliases);
  return {
    ...command,
    run: (state, call) => splitFor(state, {}, (state) => command.run(state, call)),
  };
}

function writing(help: string, choose: Choice, ...aliases: string[]): ExCommand {
  const run: ExCommand["run"] = (state, call) => {
    const whole = { ...call, first: 0, last: lastLine(state.buffer.text) };
    return sequence(
      state,
      (state) => write(state, whole),
      (state) => visit(state, { argument: "", bang: call.bang }, choose(state, call)),
    );
  };
  return { help, aliases, range: "number", bang: true, argument: "file", complete: "file", run };
}

function inEachArgument(state: State, call: ExCall): State {
  const indexes = itemsIn(call, [...argumentsOf(state).keys()]);
  return forEach(
    state,
    indexes,
    (state, index) =>
      index >= argumentsOf(state).length ? state : sequence(
        state,
        (state) => visit(state, { argument: "", bang: call.bang }, index),
        (state) => runCommands(state, call.argument),
      ),
  );
}

/** `:help :drop` */
function drop(state: State, call: ExCall): State {
  const paths = pathsOf(state, call);
  if (paths.length === 0) throw new UserError(":drop needs a file name", 471);
  const id = bufferWithPath(state, paths[0])?.id;
  const open = id === undefined ? undefined : windowOn(state, id, true);
  const show: Transition = (state) => visit(state, call, 0, paths);
  if (placing.get(state).tab !== undefined && paths.length > 1) {
    return showFiles(setArguments(state, paths, 0), paths, true);
  }
  if (open) return show(focusWindow(state, open.id));
  const needsWindow = placing.get(state).tab !== undefined
    ? !isReusable(state)
    : isAtRisk(state, state.buffer, [state.window.id]);
  return needsWindow ? splitFor(state, {}, show) : show(state);
}

export const visitCommands: ExTable = {
  "n[ext]": going("Go to the next argument; with files, they become the list", next),
  "prev[ious]": going("Go to the previous argument", previous, "N[ext]"),
  "fir[st]": going("Go to the first argument", () => 0, "rew[ind]"),
  "la[st]": going("Go to the last argument", last),
  "argu[ment]": going("Go to an argument by its number", numbered),
  "sn[ext]": splitting("Split, on the next argument", next),
  "spr[evious]": splitting("Split, on the previous argument", previous, "sN[ext]"),
  "sfir[st]": splitting("Split, on the first argument", () => 0, "sre[wind]"),
  "sla[st]": splitting("Split, on the last argument", last),
  "sa[rgument]": splitting("Split, on an argument by its number", numbered),
  "wn[ext]": writing("Save, and go to the next argument", next),
  "wp[revious]": writing("Save, and go to the previous argument", previous, "wN[ext]"),
  "argdo": {
    help: "Run a command in each argument",
    range: "number",
    counts: argumentCounts,
    bang: true,
    argument: "rest",
    complete: "command",
    run: inEachArgument,
  },
  "al[l]": {
    help: "Give each argument a window",
    aliases: ["sal[l]"],
    range: "number",
    count: true,
    bang: true,
    run: (state, { count }) => showFiles(state, argumentsOf(state).slice(0, count)),
  },
  "dr[op]": {
    help: "Go to the window on a file, or else open it",
    argument: "files",
    complete: "file",
    run: drop,
  },
};
