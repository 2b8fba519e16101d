import type { ModeHandler } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import { later } from "../engine/tasks.ts";
import { isCharacter } from "../keys/key.ts";
import { dispatchKey, type TableMode } from "../keys/table_dispatch.ts";
import { type CommandLine, typeInLine } from "./command_line.ts";
import { addToHistory } from "./history.ts";

const TABLE: TableMode = {
  table: "commandLine",
  unbound: (state, key) => isCharacter(key) ? typeInLine(state, key) : state,
  bound: (state, binding, input) => binding.run(state, input),
};

export const commandLineMode: ModeHandler = {
  key: (state, key) => dispatchKey(state, key, TABLE),
  // A pasted break must not run the command, nor start another.
  paste: (state, text) => typeInLine(state, text.replace(/[\r\n]+$/, "").replace(/\r?\n/g, "\r")),
  mappingMode: () => "c",
};

/** The owner runs as a step of its own, so that its failure cannot reopen the line. */
export function acceptLine(state: State): State {
  const line = state.commandLine;
  return line ? later(close(state, line), (state) => line.accept(state, line.text)) : state;
}

export function cancelLine(state: State): State {
  const line = state.commandLine;
  if (!line) return state;
  return line.cancel ? later(close(state, line), line.cancel) : close(state, line);
}

function close(state: State, { prompt, text, outer }: CommandLine): State {
  return addToHistory({ ...state, commandLine: outer }, prompt, text);
}
