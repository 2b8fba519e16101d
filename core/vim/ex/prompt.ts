import { openCommandLine } from "../../engine/command_line.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { fail, handleKeysUntil, sequence } from "../../engine/tasks.ts";
import type { Input, Motion, Target } from "../../engine/keys/entry.ts";
import { leaveVisual } from "../regions/selection.ts";
import { runEx } from "./execute.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { lastLine } from "../../base/text/lines.ts";

/** Opens the `:` line with `text` already typed. */
export function promptForEx(state: State, text: string = ""): State {
  return openCommandLine(state, { prompt: ":", text, accept: runEx });
}

/** The range that a count stands for (`:help N:`). */
function countedRange({ count, hasCount }: Input): string {
  return !hasCount ? "" : count === 1 ? "." : `.,.+${count - 1}`;
}

const reached = stateField<Target | undefined>(undefined);

/** A command that starts Visual mode gives the operator its selection (`:help omap-info`). */
function noteTarget(state: State): State {
  const { mode, window: { cursor } } = state;
  if (mode.kind !== "visual") return reached.set(state, { offset: cursor });
  const span = mode.shape === "line" ? "linewise" : "inclusive";
  return reached.set(leaveVisual(state), {
    start: mode.anchor,
    offset: cursor,
    span,
    shape: mode.shape,
  });
}

export const exMotion: Motion = {
  help: "To where an Ex command goes",
  span: "exclusive",
  prompt: (state, input, accept) =>
    openCommandLine(state, { prompt: ":", text: countedRange(input), accept }),
  prepare: (state, { argument }) =>
    sequence(
      state,
      (state) => runEx(state, argument),
      // A block such as `:if` asks for its further lines.
      (state) => handleKeysUntil(state, ({ commandLine }) => !commandLine),
      (now) => cursorLine(state) > lastLine(now.buffer.text) ? fail(now) : noteTarget(now),
    ),
  move: ({ state }) => reached.get(state),
};

const help = "Type an Ex command";

export const exPrompt: Feature = {
  id: "exPrompt",
  motions: { ":": exMotion },
  normal: {
    ":": { help, run: (state, input) => promptForEx(state, countedRange(input)) },
    gs: {
      help: "Wait that many seconds",
      run: (state, { count }) => runEx(state, `sleep ${count}`),
    },
  },
  visualOperators: {
    ":": { help, unrepeatable: true, once: true, apply: (state) => promptForEx(state, "'<,'>") },
  },
};
