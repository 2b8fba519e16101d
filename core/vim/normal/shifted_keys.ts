/** Selecting with Shift and the cursor keys (`:help 'keymodel'`). */
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { suspendInsert } from "../insert/leave.ts";
import { leaveVisual } from "../regions/selection.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { type Binding, type Input, type KeyTable, NO_INPUT } from "../../engine/keys/entry.ts";
import { awaitOneCommand } from "./normal_mode.ts";
import { startVisual } from "./visual.ts";
import { selectingFor } from "../../layout/selecting.ts";
import type { Key } from "../../engine/keys/key.ts";
import { stateField } from "../../engine/field.ts";
import { listHas } from "../../engine/options/access.ts";
import { during } from "../ex/modifiers.ts";
import { runKeys } from "../../engine/tasks.ts";

const NAMES = ["Left", "Right", "Up", "Down", "Home", "End", "PageUp", "PageDown"];
const KEYS = [...NAMES, "C-Left", "C-Right", "C-Home", "C-End"].map((name) => `<${name}>`);

/** Set while a shifted key runs as the plain one, which must then not end the selection. */
const extending = stateField(false);

function has(item: string): (state: State) => boolean {
  return (state) => listHas(state.options.keymodel, item);
}

function extend(state: State, key: Key, { count, hasCount }: Input): State {
  if (state.mode.kind === "insert") state = awaitOneCommand(suspendInsert(state, true));
  if (state.mode.kind !== "visual") {
    state = selectingFor(startVisual(state, "char", NO_INPUT), "key");
  }
  const keys = [...hasCount ? String(count) : "", key];
  return during(state, extending, true, (state) => runKeys(state, keys, false));
}

function table(keys: (key: Key) => string, binding: (key: Key) => Binding): KeyTable {
  return Object.fromEntries(KEYS.map((key) => [keys(key), binding(key)]));
}

const starting = table((key) => key.replace(/^<(C-)?/, "<$1S-"), (key) => ({
  help: "With startsel in 'keymodel', select",
  when: has("startsel"),
  run: (state, input) => extend(state, key, input),
}));

const stopping = table((key) => key, (key) => ({
  help: "With stopsel in 'keymodel', stop selecting and move",
  when: (state) => has("stopsel")(state) && !extending.get(state),
  run: (state) => feedKeys(leaveVisual(state), [key], { remap: false }),
}));

export const shiftedKeys: Feature = {
  id: "shiftedKeys",
  normal: starting,
  insert: starting,
  visual: { ...starting, ...stopping },
};
