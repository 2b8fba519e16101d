/** The ways to open a terminal, and to send text to one. */
import { baseName } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { findBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import type { ExCall } from "../../engine/command.ts";
import { stateField } from "../../engine/field.ts";
import { ENTER } from "../../engine/keys/key.ts";
import type { State } from "../../engine/state.ts";
import { visibleWindows } from "../../engine/window/window.ts";
import { closeWindow } from "../../layout/windows/close.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { expandCommand, inShell } from "../../vim/shell/expand.ts";
import { openTerminal } from "./open.ts";
import { asPythonInput } from "./python_input.ts";
import { isRunning, runningTerminals, sendTo, updateTerminal } from "./terminal.ts";
import { bottomPanel, windowShowing } from "../../workbench/jobs/panel.ts";

const FLAG = /^\+\+(\w+)(?:=(\S*))?\s*/;
const FLAGS = [
  "close",
  "noclose",
  "curwin",
  "hidden",
  "rows",
  "cols",
  "shell",
  "norestore",
  "kill",
];

/** `:terminal [++option ...] [command]` */
export function terminalCommand(state: State, { argument }: ExCall): State {
  const flags = new Map<string, string>();
  let rest = argument.trim();
  for (let flag; (flag = FLAG.exec(rest)); rest = rest.slice(flag[0].length)) {
    if (!FLAGS.includes(flag[1])) {
      throw new UserError(`:terminal has no ++${flag[1]}. It takes ++${FLAGS.join(", ++")}.`, 181);
    }
    flags.set(flag[1], flag[2]);
  }
  const size = Number(flags.get("rows") ?? flags.get("cols")) || undefined;
  return openTerminal(state, {
    program: inShell(state, rest ? expandCommand(state, rest.replace(/\\?!/g, "\\!")) : undefined),
    name: rest || shellName(state),
    window: flags.has("hidden") ? "hidden" : flags.has("curwin") ? "current" : { size },
    closes: flags.has("close") || (rest === "" && !flags.has("noclose")),
  });
}

function shellName({ options, world }: State): string {
  return baseName(options.shell || (world.system.environment().SHELL ?? "")) || "shell";
}

const lastingShell = stateField(0);

export function toggleShell(state: State): State {
  const shell = findBuffer(state, lastingShell.get(state));
  if (!shell || !isRunning(shell)) {
    const opened = openTerminal(state, {
      program: inShell(state, undefined),
      name: shellName(state),
      window: bottomPanel(state),
      closes: true,
    });
    return lastingShell.set(opened, lastBufferId.get(opened));
  }
  const window = windowShowing(state, shell.id);
  if (window) return closeWindow(state, window.id);
  const live = updateTerminal(state, shell.id, { lines: undefined });
  return splitWindow(live, { ...bottomPanel(state), buffer: shell.id });
}

/** Pastes into the newest terminal in sight, or else the newest of all, and presses Enter. */
export function sendText(state: State, text: string): State {
  const shown = visibleWindows(state).map(({ buffer }) => buffer);
  const running = runningTerminals(state).map(({ id }) => id);
  const id = running.findLast((id) => shown.includes(id)) ?? running.at(-1);
  if (id === undefined) throw new UserError("No terminal is running: :terminal starts one");
  const given = text.replace(/\n$/, "").split("\n");
  const lines = state.buffer.options.filetype === "python" ? asPythonInput(given) : given;
  // A REPL takes an indented last line for an unfinished block.
  const isOpen = lines.length > 1 && /^(?:[ \t]|$)/.test(lines.at(-1)!);
  const keys = isOpen ? [ENTER, ENTER] : [ENTER];
  state = sendTo(updateTerminal(state, id, { lines: undefined }), id, {
    kind: "paste",
    text: lines.join("\n").replace(/\n$/, ""),
  });
  return sendTo(state, id, { kind: "keys", keys });
}
