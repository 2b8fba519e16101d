import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import { hiding } from "../../engine/buffer/release.ts";
import type { State } from "../../engine/state.ts";
import { forEach, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { expandFileArgument } from "../../vim/ex/file_names.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { parseCommand } from "../../vim/ex/parse.ts";
import { splitPrefix } from "../../vim/names/arguments.ts";
import { findInPath } from "../../vim/names/search_path.ts";
import { runCommands } from "../../vim/script/evaluate.ts";
import { editFile } from "../files/edit_commands.ts";
import { parseFileArgument } from "../files/file_argument.ts";
import { NO_INPUT } from "../../engine/keys/entry.ts";
import { setOption } from "../../engine/options/access.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { listedBuffers, showNewBuffer } from "./buffers.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { showBuffers } from "./launch.ts";
import { itemsIn } from "./numbers.ts";
import { findWindow, windowCounts, windowOrder } from "../../engine/window/pages.ts";
import { resizeWindow, windowSize } from "../../layout/windows/resize.ts";
import { type NewWindow, type Placing, placing, splitWindow } from "../../layout/windows/split.ts";
import { alignBound } from "./scroll_bind.ts";
import { splitFor } from "./split_for.ts";
import { closeNumbered, findBinding, keepOnly, windowMeant } from "./window_keys.ts";

const CTRL_W = "\x17";

/**
 * Opens a window on the file that `call` names. Without a name it shows the same buffer, or with
 * `blank` a new one.
 */
export function splitAndEdit(state: State, call: ExCall, how: NewWindow, blank: boolean): State {
  const { path, command } = parseFileArgument(state, call.argument, "read");
  if (path === undefined || path === state.buffer.path) {
    return sequence(
      splitWindow(state, how),
      (state) => blank && path === undefined ? showNewBuffer(state) : state,
      (state) => command === undefined ? state : runEx(state, command),
    );
  }
  return splitFor(state, how, (state) => editFile(state, { ...call, bang: false }));
}

function splitting(help: string, vertical: boolean, blank: boolean): ExCommand {
  return {
    help,
    range: "number",
    bang: true,
    argument: "file",
    complete: "file",
    run: (state, call) => splitAndEdit(state, call, { vertical, size: call.count }, blank),
  };
}

/** The count says which of several files with that name is meant. */
function finding(help: string, open: ExCommand["run"]): ExCommand {
  const run = (state: State, call: ExCall): State => {
    const [prefix, name] = splitPrefix(call.argument);
    if (name === "") throw new UserError("Argument required: the name of a file to find", 471);
    return findInPath(
      state,
      expandFileArgument(state, name),
      call.count ?? 1,
      (state, path) => open(state, { ...call, argument: prefix + path }),
    );
  };
  return { help, range: "number", bang: true, argument: "text", complete: "file in path", run };
}

function resize(state: State, { argument, count }: ExCall): State {
  argument = argument.replace(/(?<=^[-+])\s+/, "");
  if (!/^(?:[-+]?\d+)?$/.test(argument)) {
    throw new UserError(`Invalid size: ${argument}. It takes a number, or +N or -N.`);
  }
  const axis = placing.get(state).vertical ? "width" : "height";
  const id = windowMeant(state, count);
  const least = Number(id === state.window.id);
  return inWindow(state, id, (state) => {
    const base = /^[-+]/.test(argument) ? windowSize(state, axis) : 0;
    return resizeWindow(state, axis, argument === "" ? Infinity : base + Number(argument), least);
  });
}

function windowCommand(state: State, { argument, count }: ExCall): State {
  const binding = findBinding(state, CTRL_W + argument);
  if (!binding) {
    throw new UserError(":wincmd takes a key that can follow Ctrl-W, as in :wincmd j", 474);
  }
  return binding.run(state, { ...NO_INPUT, count: count ?? 1, hasCount: count !== undefined });
}

/** Runs a command in each of these windows that is still there when its turn comes. */
export function inEachWindow(state: State, ids: readonly number[], command: string): State {
  return forEach(
    state,
    ids,
    (state, id) => findWindow(state, id) ? runCommands(focusWindow(state, id), command) : state,
  );
}

/** A command such as `:vertical`, which says where the windows that another one opens go. */
export function modifier(help: string, of: (state: State, call: ExCall) => Placing): ExCommand {
  const run = (state: State, call: ExCall): State => {
    const wanted = { ...placing.get(state), ...of(state, call) };
    return during(state, placing, wanted, (state) => runEx(state, call.argument));
  };
  return { help, argument: "command", complete: "command", run };
}

const RANGED = { range: "number", counts: windowCounts } as const;
const NUMBERED = { ...RANGED, count: true, bang: true } as const;

export const windowCommands: ExTable = {
  "sp[lit]": splitting("Split the window", false, false),
  "vs[plit]": splitting("Split side by side", true, false),
  "new": splitting("Split, on a new buffer", false, true),
  "vne[w]": splitting("Split side by side, on a new buffer", true, true),
  "sv[iew]": {
    ...splitting("Split, on a file read-only", false, false),
    run: (state, call) =>
      sequence(
        state,
        (state) => splitAndEdit(state, call, { size: call.count }, false),
        (state) => setOption(state, "readonly", true, "local"),
      ),
  },
  "ba[ll]": {
    help: "Give each buffer a window",
    aliases: ["sba[ll]"],
    range: "number",
    count: true,
    run: (state, { count }) =>
      showBuffers(state, listedBuffers(state).slice(0, count).map(({ id }) => id)),
  },
  "unh[ide]": {
    help: "Give each loaded buffer a window",
    aliases: ["sun[hide]"],
    range: "number",
    count: true,
    run: (state, { count }) =>
      showBuffers(
        state,
        allBuffers(state).filter(({ listed }) => listed).slice(0, count).map(({ id }) => id),
      ),
  },
  "fin[d]": finding("Open a file that is found in 'path'", editFile),
  "sf[ind]": finding(
    "Split, on a file that is found in 'path'",
    (state, call) => splitAndEdit(state, call, {}, false),
  ),
  "tabf[ind]": finding(
    "Open a tab page on a file that is found in 'path'",
    (state, call) => splitAndEdit(state, call, { tab: state.window.tab }, false),
  ),
  "clo[se]": {
    ...NUMBERED,
    help: "Close the window",
    run: (state, { count, bang }) => closeNumbered(state, count, bang),
  },
  "hid[e]": {
    ...RANGED,
    bang: true,
    help: "Close the window, or run a command, and keep the buffer's text whatever 'hidden' says",
    argument: "command",
    complete: "command",
    run: (state, { count, argument }) =>
      during(
        state,
        hiding,
        true,
        (state) =>
          /^\s*(?:"|$)/.test(argument)
            ? closeNumbered(state, count, false)
            : runEx(state, argument),
      ),
  },
  "on[ly]": {
    ...NUMBERED,
    help: "Close the other windows",
    run: (state, { count, bang }) => keepOnly(state, count, bang),
  },
  "res[ize]": {
    ...RANGED,
    help: "Set the window's height; after :vertical, its width",
    argument: "text",
    run: resize,
  },
  "winc[md]": {
    ...RANGED,
    help: "Run a Ctrl-W command",
    count: true,
    argument: (rest) => /^g?[^]?/u.exec(rest)?.[0].length ?? 0,
    run: windowCommand,
  },
  "windo": {
    ...RANGED,
    help: "Run a command in each window",
    argument: "rest",
    complete: "command",
    run: (state, call) => inEachWindow(state, itemsIn(call, windowOrder(state)), call.argument),
  },
  "bro[wse]": {
    help: "Run a command; one that opens a file, and names none, opens the explorer",
    argument: "command",
    complete: "command",
    run: (state, call) => {
      const { command, argument } = parseCommand(state.registry, call.argument);
      const opens = /^(?:edit|view|split|vsplit|sview|tabnew)$/.test(command?.name ?? "");
      return runEx(state, opens && argument === "" ? `${call.argument} .` : call.argument);
    },
  },
  "vert[ical]": modifier("Make a command split side by side", () => ({ vertical: true })),
  "hor[izontal]": modifier(
    "Make `:wincmd =` even out only the widths",
    () => ({ horizontal: true }),
  ),
  "sync[bind]": { help: "Scroll the windows with 'scrollbind' to the same line", run: alignBound },
  "abo[veleft]": {
    ...modifier("Make a command split above or to the left", () => ({ side: "before" })),
    aliases: ["lefta[bove]"],
  },
  "bel[owright]": {
    ...modifier("Make a command split below or to the right", () => ({ side: "after" })),
    aliases: ["rightb[elow]"],
  },
  "to[pleft]": modifier(
    "Make a command split at the top or far left",
    () => ({ side: "before", full: true }),
  ),
  "bo[tright]": modifier(
    "Make a command split at the bottom or far right",
    () => ({ side: "after", full: true }),
  ),
};
