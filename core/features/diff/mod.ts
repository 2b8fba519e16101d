/** Buffers side by side, with their differences marked (:help diff-mode). */
import type { OptionChange } from "../../engine/events.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { forEach, later, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import { type FileArgument, launch } from "../../engine/launch.ts";
import { loadFile } from "../../workbench/files/open.ts";
import { resolvePath } from "../../base/path.ts";
import type { Binding, Motion } from "../../engine/keys/entry.ts";
import { clampLine } from "../../base/text/lines.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { equalizeBothWays } from "../../layout/windows/resize.ts";
import { setWindowOptions } from "../../workbench/windows/scroll_bind.ts";
import { type Placing, splitWindow } from "../../layout/windows/split.ts";
import { visibleWindows } from "../../engine/window/window.ts";
import { bindWindows, level } from "./binding.ts";
import { decorateDiff } from "./decorate.ts";
import {
  checkVacancy,
  compareAfresh,
  diffViewOf,
  endComparison,
  leaveDiff,
  refreshDiffs,
  startDiff,
} from "./diff_windows.ts";
import { diffFunctions } from "./functions.ts";
import { nthStart } from "./hunks.ts";
import { withPatched } from "./patch.ts";
import { diffSettings } from "./settings.ts";
import { type Transfer, transfer } from "./transfer.ts";
import { members } from "./diff_windows.ts";
import { windowOption } from "../../engine/dependency.ts";

/** Compares the focused window with a new one beside it, which shows `buffer` and gets the focus. */
export function diffSplit(state: State, buffer: number, side?: Placing["side"]): State {
  checkVacancy(state, buffer);
  const home = state.window.id;
  const vertical = side !== undefined || diffSettings(state.options.diffopt).vertical;
  const split = splitWindow(state, { buffer, vertical, side });
  const { id } = split.window;
  const focus = (id: number) => (state: State): State => focusWindow(state, id);
  // Binding from the first window brings the new one to the same place.
  return sequence(split, startDiff, focus(home), startDiff, bindWindows, focus(id));
}

function splitOnFile(state: State, { argument }: ExCall): State {
  if (argument === "") return diffSplit(state, state.buffer.id);
  return loadFile(state, resolvePath(state.world, argument), (state, id) => diffSplit(state, id));
}

/** `jute -d A B`. With `-o` or `-O`, the other files have their windows already. */
function compareArguments(state: State): State {
  const { diff, files } = launch.get(state);
  if (!diff) return state;
  const first = state.window.id;
  const add = (state: State, { path }: FileArgument): State => {
    const buffer = path === undefined ? undefined : bufferWithPath(state, path)?.id;
    if (buffer === undefined) throw new UserError("-d needs a file for each name after the first");
    const shown = visibleWindows(state).find((window) =>
      window.id !== first && window.buffer === buffer
    );
    return startDiff(
      shown
        ? focusWindow(state, shown.id)
        : splitWindow(state, { buffer, vertical: true, side: "after" }),
    );
  };
  return sequence(
    state,
    startDiff,
    (state) => forEach(state, files.slice(1), add),
    (state) => equalizeBothWays(focusWindow(state, first)),
  );
}

function diffOff(state: State, { bang }: ExCall): State {
  return refreshDiffs(
    bang ? endComparison(state) : leaveDiff(refreshDiffs(state), state.window.id),
  );
}

/** `:set diff` is `:diffthis`, which turns the option on once the window has joined. */
function followOption(state: State, { name }: OptionChange): State {
  if (name === "diffopt") diffSettings(state.options.diffopt);
  if (name !== "diff" || diffViewOf(state, state.window) || !state.window.options.diff) {
    return state;
  }
  return later(setWindowOptions(state, state.window.id, { diff: false }), startDiff);
}

function toChange(help: string, direction: -1 | 1): Motion {
  return {
    help,
    span: "exclusive",
    jump: true,
    when: ({ window }) => window.options.diff,
    prepare: refreshDiffs,
    move({ state, text, from, count }): number | undefined {
      const view = diffViewOf(state, state.window);
      const starts = view?.group.blocks.map((block) => clampLine(text, block[view.side].from));
      const line = nthStart(starts ?? [], text.lineAt(from), direction * count);
      return line === undefined ? undefined : text.lineStart(line);
    },
  };
}

function transferKey(help: string, direction: Transfer["direction"]): Binding {
  return {
    help,
    when: ({ window }) => window.options.diff,
    run: (state, { count, hasCount }) =>
      transfer(state, { direction, other: hasCount ? String(count) : "" }),
  };
}

function transferCommand(help: string, direction: Transfer["direction"]): ExCommand {
  return {
    help,
    range: "line",
    zero: true,
    pastEnd: true,
    argument: "text",
    complete: "buffer",
    run(state, { first, last, addresses, argument }): State {
      const lines = addresses > 0 ? { from: first, to: last + 1 } : undefined;
      return transfer(state, { direction, lines, other: argument.trim() });
    },
  };
}

function keepUp(state: State): State {
  return bindWindows(refreshDiffs(state));
}

const GET = "Take this difference from the other window";
const PUT = "Give this difference to the other window";

export const diff: Feature = {
  id: "diff",
  dependsOn: [members, level, windowOption("diff")],
  motions: { "]c": toChange("Next difference", 1), "[c": toChange("Previous difference", -1) },
  normal: { do: transferKey(GET, "get"), dp: transferKey(PUT, "put") },
  commands: {
    "difft[his]": { help: "Compare this window with another that does the same", run: startDiff },
    "diffs[plit]": {
      help: "Compare this buffer with a file, side by side",
      argument: "file",
      complete: "file",
      run: splitOnFile,
    },
    "diffp[atch]": {
      help: "Compare this buffer with what a patch file makes of it",
      argument: "file",
      complete: "file",
      run: (state, { argument }) =>
        withPatched(state, argument, (state, id) => diffSplit(state, id)),
    },
    "diffo[ff]": { help: "Stop comparing", bang: true, run: diffOff },
    "dif[fupdate]": { help: "Compare the whole texts again", bang: true, run: compareAfresh },
    "diffg[et]": transferCommand(GET, "get"),
    "diffpu[t]": transferCommand(PUT, "put"),
  },
  functions: diffFunctions,
  hooks: {
    ArgumentsOpened: compareArguments,
    OptionSet: followOption,
    BetweenKeys: keepUp,
    Settled: keepUp,
  },
  decorate: decorateDiff,
};
