import { addBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { type Mode, NORMAL, type State, type Transition } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import type { Binding, KeyTable } from "../../engine/keys/entry.ts";
import { Rope } from "../../base/rope/rope.ts";
import { lineText } from "../../base/text/lines.ts";
import { deleteBuffer } from "./delete.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import type { CommandLine } from "../../engine/command_line.ts";
import { historyOf } from "../../vim/memory/history.ts";
import { acceptLine } from "../../vim/cmdline/mode.ts";
import { fire } from "../../engine/fire.ts";

const HEIGHT = 7;
const CTRL_F = "\x06";

/** The command line that waits while its history is edited as a buffer (`:help cmdwin`). */
interface Waiting {
  readonly buffer: number;
  readonly line: CommandLine;
  readonly mode: Mode;
}

const waiting = stateField<Waiting | undefined>(undefined);

function isInside(state: State): boolean {
  return waiting.get(state)?.buffer === state.buffer.id;
}

export function historyWindowPrompt(state: State): string | undefined {
  return isInside(state) ? waiting.get(state)?.line.prompt : undefined;
}

function canOpen(state: State): boolean {
  const line = state.commandLine;
  return line !== undefined && !line.outer && /^[:/?]$/.test(line.prompt) && !isInside(state) &&
    state.mode.kind !== "insert";
}

/** Drops the window's buffer, which `:q` leaves behind. */
function discard(state: State): State {
  const left = waiting.get(state);
  return left ? deleteBuffer(waiting.set(state, undefined), left.buffer, true) : state;
}

function announcing(event: "CmdwinEnter" | "CmdwinLeave", { prompt }: CommandLine): Transition {
  return (state) => fire(state, event, { match: prompt });
}

function open(state: State): State {
  const { commandLine: line, mode } = state;
  if (!line) return state;
  const show: Transition = (state) => {
    const above = historyOf(state, line.prompt).map((entry) => entry + "\n").join("");
    const details = {
      title: `[Command Line ${line.prompt}]`,
      listed: false,
      driver: { name: "history" },
    };
    const added = addBuffer(state, Rope.from(`${above}${line.text}\n`), details);
    const buffer = lastBufferId.get(added);
    const shown = splitWindow(added, { buffer, side: "after", full: true, size: HEIGHT });
    return moveCursor(waiting.set(shown, { buffer, line, mode }), above.length + line.cursor);
  };
  const closed = { ...state, commandLine: undefined, mode: NORMAL };
  return sequence(
    closed,
    line.cancel ?? ((state) => state),
    discard,
    show,
    announcing("CmdwinEnter", line),
  );
}

/** Closes the window, and goes on with the cursor's line on the command line. */
function leave(state: State, next: Transition): State {
  const left = waiting.get(state);
  if (!left) return state;
  const text = lineText(state.buffer.text, cursorLine(state));
  const commandLine = { ...left.line, text, cursor: text.length };
  const resume: Transition = (state) => {
    const { mode } = left;
    const stale = mode.kind === "visual" && mode.anchor >= state.buffer.text.length;
    return next({ ...state, commandLine, mode: stale ? NORMAL : mode });
  };
  return sequence(
    { ...state, mode: NORMAL },
    announcing("CmdwinLeave", left.line),
    discard,
    resume,
  );
}

function opening(prompt: string, history: string): Binding {
  return {
    help: `Edit the history of ${history} in a window`,
    when: (state) => !state.recording && !isInside(state),
    run: (state) => feedKeys(state, [prompt, CTRL_F], { remap: false }),
  };
}

const inside: KeyTable = {
  "<CR>": { help: "Run this line", when: isInside, run: (state) => leave(state, acceptLine) },
  "<C-c>": {
    help: "Take this line to the command line",
    when: isInside,
    run: (state) => leave(state, (state) => state),
  },
};

export const historyWindow: Feature = {
  id: "historyWindow",
  commandLine: {
    "<C-f>": { help: "Edit the line and its history in a window", when: canOpen, run: open },
  },
  normal: {
    "q:": opening(":", "commands"),
    "q/": opening("/", "searches"),
    "q?": opening("?", "backward searches"),
    ...inside,
  },
  insert: inside,
};
