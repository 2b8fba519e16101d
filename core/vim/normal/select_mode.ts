/** Select mode: a selection that typing replaces (`:help Select-mode`). */

import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { Mode, Shape, State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { type Binding, type Input, type KeyTable, NO_INPUT } from "../../engine/keys/entry.ts";
import { BACKSPACE, ENTER, isPrintable, type Key } from "../../engine/keys/key.ts";
import { onSelection } from "../memory/command.ts";
import { perform } from "./execute.ts";
import { change } from "../operators/change.ts";
import { remove } from "../operators/delete.ts";
import { isWritableRegister } from "../memory/registers.ts";
import { isSelectMode, selectMode } from "../../layout/selecting.ts";
import { isExclusive, select, selectionRegion } from "../regions/selection.ts";
import { reselect, startVisual } from "./visual.ts";
import { selectedText } from "../../engine/keys/mapping.ts";

/** The register that Ctrl-R has named for the text that typing replaces (`:help v_CTRL-R`). */
const replacedRegister = stateField<{ readonly name: string; readonly mode: Mode } | undefined>(
  undefined,
);

/** The name lasts as long as the selection does. */
function registerInput(state: State): Input {
  const named = replacedRegister.get(state);
  return named?.mode === state.mode ? { ...NO_INPUT, register: named.name } : NO_INPUT;
}

function nameRegister(state: State, { argument: name }: Input): State {
  if (!isWritableRegister(name)) return state;
  return replacedRegister.set(state, { name, mode: state.mode });
}

/** Gives `undefined` for a key that types nothing, and so means what it does in Visual mode. */
export function typeOverSelection(state: State, key: Key, remap: boolean): State | undefined {
  const input = registerInput(state);
  if (key === BACKSPACE || key === "\b") return perform(state, onSelection(remove, input));
  if (!isPrintable(key) && key !== ENTER && key !== "\n") return undefined;
  return perform(feedKeys(asCharacters(state), [key], { remap }), onSelection(change, input));
}

/** Selected lines are replaced with their last line break. */
function asCharacters(state: State): State {
  const region = selectionRegion(state);
  if (region?.shape !== "line") return state;
  const pastBreak = isExclusive(state) && region.to < state.buffer.text.length;
  return select(state, "char", region.from, pastBreak ? region.to : region.to - 1);
}

/** For a command that is about to run: if it is the one after Ctrl-O, Select mode goes on. */
export function resumeSelecting(state: State): State {
  return selectMode.get(state) === "paused" ? selectMode.set(state, "on") : state;
}

function selecting(help: string, shape: Shape): Binding {
  return { help, run: (state, input) => selectMode.set(startVisual(state, shape, input), "on") };
}

function afterMapping(state: State): State {
  const isWanted = selectedText.get(state) === state.buffer.text;
  const selecting = state.mode.kind === "visual" || !isWanted ? state : reselect(state);
  return selectMode.set(selectedText.set(selecting, undefined), "on");
}

const mappingKeys: KeyTable = {
  "<Reselect>": { help: "After a mapping: go back to Select mode", run: afterMapping },
  gV: {
    help: "In a mapping: do not go back to Select mode",
    run: (state) => selectedText.set(state, undefined),
  },
};

export const selectModeKeys: Feature = {
  id: "selectModeKeys",
  normal: {
    ...mappingKeys,
    gh: selecting("Select characters, for typing to replace", "char"),
    gH: selecting("Select lines, for typing to replace", "line"),
    "g<C-h>": {
      ...selecting("Select a block, for typing to replace", "block"),
      aliases: ["g<BS>"],
    },
  },
  visual: {
    ...mappingKeys,
    "<C-g>": {
      help: "Switch between Visual and Select mode",
      run: (state) => selectMode.set(state, isSelectMode(state) ? "off" : "on"),
    },
    "<C-r>": {
      help: "In Select mode, name the register for the text that typing replaces",
      when: isSelectMode,
      argument: "name",
      run: nameRegister,
    },
    "<C-o>": {
      help: "In Select mode, run one Visual-mode command",
      when: isSelectMode,
      run: (state) => selectMode.set(state, "paused"),
    },
  },
};
