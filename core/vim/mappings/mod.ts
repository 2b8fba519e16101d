/** Mappings, and the keys that only they can type. */
import { UserError } from "../../base/user_error.ts";
import type { Feature } from "../../engine/feature.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { ENTER, type Key } from "../../engine/keys/key.ts";
import type { State } from "../../engine/state.ts";
import { dropTypeaheadKey } from "../../engine/typeahead.ts";
import { runCommands } from "../script/evaluate.ts";
import { exMotion } from "../ex/prompt.ts";
import { mapCommands } from "./commands.ts";
import { sourceOf } from "./notation.ts";
import { mappingFunctions } from "./functions.ts";

/** Takes the command after `<Cmd>` off the typeahead (`:help <Cmd>`). */
function takeCommand(state: State, next: (state: State, line: string) => State): State {
  const keys: Key[] = [];
  while (state.typeahead) {
    const { top } = state.typeahead;
    const key = top.keys[top.next];
    state = dropTypeaheadKey(state);
    if (key === ENTER || key === "\n") return next(state, sourceOf(keys));
    keys.push(key);
  }
  throw new UserError("A <Cmd> mapping must end with <CR>", 1255);
}

const entry = {
  help: "In a mapping: run the Ex command up to <CR>, and stay in the mode",
  when: (state: State): boolean => state.typeahead !== undefined,
};

const keys: KeyTable = {
  "<Cmd>": { ...entry, run: (state) => takeCommand(state, runCommands) },
  "<Ignore>": { help: "In a mapping: nothing", run: (state) => state },
};

export const mappings: Feature = {
  id: "mappings",
  commands: mapCommands,
  functions: mappingFunctions,
  motions: {
    "<Cmd>": { ...exMotion, ...entry, prompt: (state, _, accept) => takeCommand(state, accept) },
  },
  normal: keys,
  visual: keys,
  insert: keys,
  commandLine: keys,
};
