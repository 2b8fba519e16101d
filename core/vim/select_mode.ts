/** Select mode: a selection that typing replaces (`:help Select-mode`). */

import type { Feature } from "../engine/feature.ts";
import type { Shape, State } from "../engine/state.ts";
import { feedKeys } from "../engine/typeahead.ts";
import { type Binding, NO_INPUT } from "../keys/entry.ts";
import { BACKSPACE, ENTER, isPrintable, type Key } from "../keys/key.ts";
import { onSelection } from "./command.ts";
import { perform } from "./execute.ts";
import { change } from "./operators/change.ts";
import { remove } from "./operators/delete.ts";
import { isSelectMode, select, selectionRegion, selectMode } from "./selection.ts";
import { startVisual } from "./visual.ts";

/** Gives `undefined` for a key that types nothing, and so means what it does in Visual mode. */
export function typeOverSelection(state: State, key: Key, remap: boolean): State | undefined {
  if (key === BACKSPACE || key === "\b") return perform(state, onSelection(remove, NO_INPUT));
  if (!isPrintable(key) && key !== ENTER && key !== "\n") return undefined;
  return perform(feedKeys(asCharacters(state), [key], { remap }), onSelection(change, NO_INPUT));
}

/** Selected lines are replaced with their last line break. */
function asCharacters(state: State): State {
  const region = selectionRegion(state);
  return region?.shape === "line" ? select(state, "char", region.from, region.to - 1) : state;
}

/** For a command that is about to run: if it is the one after Ctrl-O, Select mode goes on. */
export function resumeSelecting(state: State): State {
  return selectMode.get(state) === "paused" ? selectMode.set(state, "on") : state;
}

function selecting(help: string, shape: Shape): Binding {
  return { help, run: (state, input) => selectMode.set(startVisual(state, shape, input), "on") };
}

export const selectModeKeys: Feature = {
  normal: {
    gh: selecting("Select characters, for typing to replace", "char"),
    gH: selecting("Select lines, for typing to replace", "line"),
    "g<C-h>": selecting("Select a block, for typing to replace", "block"),
  },
  visual: {
    "<C-g>": {
      help: "Switch between Visual and Select mode",
      run: (state) => selectMode.set(state, isSelectMode(state) ? "off" : "on"),
    },
    "<C-o>": {
      help: "In Select mode, run one Visual-mode command",
      when: isSelectMode,
      run: (state) => selectMode.set(state, "paused"),
    },
  },
};
