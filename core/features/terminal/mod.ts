import type { Surface } from "../../engine/decoration.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { contentOfRegion } from "../../vim/operators/yank.ts";
import { sendText, terminalCommand, toggleShell } from "./commands.ts";
import { finishEditorCalls, warnOfWaitingProgram } from "./editor_calls.ts";
import { goToMentionedFile } from "./go_to_file.ts";
import { followFocus, handleMouse, TERMINAL_MODE, terminalMode } from "./mode.ts";
import { stopTerminal } from "./open.ts";
import { leaveScrollback } from "./scrollback.ts";
import { isLive, isRunning, runningTerminals, terminalOf } from "./terminal.ts";
import { colorRows } from "../../workbench/windows/styled_rows.ts";
import { terminalFunctions } from "./functions.ts";

function surfaceOf(buffer: Buffer): Surface | undefined {
  if (!isLive(buffer)) return undefined;
  const { rows, cursor } = terminalOf.get(buffer)!.screen;
  return { row: (index) => rows[index] ?? [], cursor };
}

function sendLines(state: State, first: number, last: number): State {
  const { text } = state.buffer;
  return sendText(state, text.sliceString(text.lineStart(first), text.lineEnd(last)));
}

export const terminals: Feature = {
  id: "terminals",
  modes: { [TERMINAL_MODE]: terminalMode },
  normal: {
    "<Leader>t": { help: "Show or hide the shell", run: toggleShell },
    "<Leader>T": {
      help: "Send the line to the terminal",
      run: (state) => sendLines(state, cursorLine(state), cursorLine(state)),
    },
    i: {
      help: "In a terminal: go back to the program",
      aliases: ["a", "I", "A"],
      when: ({ buffer }) => isRunning(buffer),
      run: leaveScrollback,
    },
    gf: {
      help: "In a terminal: open the file at its line",
      aliases: ["gF"],
      when: ({ buffer }) => terminalOf.get(buffer) !== undefined,
      run: goToMentionedFile,
    },
  },
  visualOperators: {
    "<Leader>T": {
      help: "Send the selection to the terminal",
      unrepeatable: true,
      apply: (state, region) => sendText(state, contentOfRegion(state, region).text.toString()),
    },
  },
  commands: {
    "ter[minal]": {
      help: "Run a command, or the shell, in a window",
      bang: true,
      argument: "rest",
      complete: "file",
      run: terminalCommand,
    },
    termsend: {
      help: "Send lines, or the text after the command, to the terminal",
      range: "line",
      argument: "rest",
      run: (state, { first, last, argument }) =>
        argument ? sendText(state, argument) : sendLines(state, first, last),
    },
  },
  functions: terminalFunctions,
  surface: (_state, _window, buffer) => surfaceOf(buffer),
  decorate: (_state, view) => colorRows(view, terminalOf.get(view.buffer)?.lines),
  jobs: (state) =>
    runningTerminals(state).map((buffer) => ({
      name: terminalOf.get(buffer)!.name,
      buffer: buffer.id,
    })),
  hooks: {
    BetweenKeys: (state) => followFocus(finishEditorCalls(state)),
    BufHidden: warnOfWaitingProgram,
    BufUnload: stopTerminal,
  },
};

/** Apart, since it must come after the feature that gives the mouse to text. */
export const terminalMouse: Feature = { id: "terminalMouse", mouse: handleMouse };
