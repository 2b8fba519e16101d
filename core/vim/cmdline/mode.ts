import type { ModeHandler } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { ensure, isBusy, later } from "../../engine/tasks.ts";
import { isCharacter, type Key, PLUG, SNR } from "../../engine/keys/key.ts";
import { activeMappings } from "../../engine/keys/mapping.ts";
import { dispatchKey, type TableMode } from "../../engine/keys/table_dispatch.ts";
import { registerOf, setRegister } from "../memory/registers.ts";
import { expandAbbreviation } from "./abbreviation.ts";
import { type CommandLine, setLine, typeInLine } from "../../engine/command_line.ts";
import { addToHistory } from "../memory/history.ts";
import { graphemesOf } from "../../base/text/cells.ts";
import { isLanguageMapped } from "../insert/language_keys.ts";

const TABLE: TableMode = {
  table: "commandLine",
  unbound: (state, key) =>
    isCharacter(key) || key === PLUG || key === SNR ? typeCharacter(state, key) : state,
  bound: (state, binding, input) => binding.run(state, input),
};

function typeCharacter(state: State, key: Key): State {
  const { text, cursor, overstrikes } = state.commandLine!;
  const covered = overstrikes ? graphemesOf(text.slice(cursor))[0] ?? "" : "";
  return typeInLine(
    covered ? setLine(state, text, cursor + covered.length) : state,
    key,
    covered.length,
  );
}

export const commandLineMode: ModeHandler = {
  code: () => "c",
  key: (state, key, remap) =>
    (remap && !state.options.paste ? expandAbbreviation(state, key) : undefined) ??
      dispatchKey(state, key, TABLE),
  // A pasted break must not run the command, nor start another.
  paste: (state, text) => typeInLine(state, text.replace(/[\r\n]+$/, "").replace(/\r?\n/g, "\r")),
  mappingMode: (state, key) =>
    state.options.paste ? undefined : isLanguageMapped(state, key) ? "l" : "c",
};

/** The owner runs as a step of its own, so that its failure cannot reopen the line. */
export function acceptLine(state: State): State {
  const line = state.commandLine;
  if (!line) return state;
  const run = (state: State): State => line.accept(state, line.text);
  if (line.prompt !== ":" || line.text === "" || line.inputBefore === state.typed) {
    return later(close(state, line), run);
  }
  // The `:` register changes after the command, which may still read the one before.
  const remember = (state: State): State => setRegister(state, ":", registerOf(line.text, "char"));
  return ensure(close(state, line), run, remember);
}

/** Whether the key being handled comes from the user, as opposed to a macro or mapping. */
export function wasTyped(state: State, key: Key): boolean {
  const { inputs, next, fed } = state.typed;
  if (inputs[next - 1] === key && (fed || !isBusy(state))) return true;
  // A key that was held back as the start of a mapping comes by way of the typeahead.
  return activeMappings(state, "c").some(({ from }) => from[0] === key);
}

export function cancelLine(state: State): State {
  const line = state.commandLine;
  if (!line) return state;
  return line.cancel ? later(close(state, line), line.cancel) : close(state, line);
}

/** Of the lines that macros and mappings enter, only searches go into the history. */
function close(state: State, line: CommandLine): State {
  const { prompt, text, outer, inputBefore, history = prompt, secret } = line;
  const kept = inputBefore !== state.typed || prompt === "/" || prompt === "?";
  return addToHistory({ ...state, commandLine: outer }, history, kept && !secret ? text : "");
}
