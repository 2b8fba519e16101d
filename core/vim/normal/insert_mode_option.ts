/** 'insertmode': Insert mode is where the editor rests, as in a modeless one. */
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { startInsert } from "../../engine/insert_mode.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import { ESC } from "../../engine/keys/key.ts";
import { modeName, type State } from "../../engine/state.ts";
import { fail, isInsideKeys } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { leaveInsert } from "../insert/leave.ts";
import { isCompleting } from "../insert/completion/session.ts";
import { wasTyped } from "../cmdline/mode.ts";
import { option } from "../../engine/dependency.ts";

/** Ctrl-L has asked for Normal mode, until Esc. */
const isCommanding = stateField(false);

const when = (state: State): boolean => state.options.insertmode;

/** The keys of a mapping or script are written for Normal mode, so only the user's own count. */
function rest(state: State): State {
  if (!state.options.insertmode || isCommanding.get(state) || modeName(state) !== "normal") {
    return state;
  }
  const isTyped = state.typeahead ? state.typeahead.top.typed : !isInsideKeys(state);
  const isFree = state.mode.kind === "normal" && !state.mode.suspended && !state.overlay;
  return isTyped && isFree && state.buffer.options.modifiable ? startInsert(state) : state;
}

const resume: Binding = {
  help: "With 'insertmode', go back to typing",
  aliases: ["<C-\\><C-g>"],
  when,
  run: (state) => isCommanding.set(state, false),
};

export const insertModeOption: Feature = {
  id: "insertModeOption",
  dependsOn: [option("insertmode")],
  normal: { "<Esc>": resume },
  insert: {
    "<C-\\><C-g>": { ...resume, aliases: [] },
    "<C-l>": {
      help: "With 'insertmode', go to Normal mode until Esc",
      aliases: ["<C-\\><C-n>"],
      when: (state) => when(state) && !isCompleting(state),
      run: (state) => leaveInsert(isCommanding.set(state, true), false),
    },
    "<Esc>": {
      help: "With 'insertmode', nothing",
      when: (state) => when(state) && wasTyped(state, ESC),
      run: (state) => fail(state),
    },
  },
  hooks: {
    BetweenKeys: rest,
    OptionSet(state: State, { name, before }): State {
      if (name !== "insertmode" || before === state.options.insertmode) return state;
      const { mode } = state = isCommanding.set(state, false);
      if (!before) return state;
      if (mode.kind === "insert") return feedKeys(state, [ESC], { remap: false });
      return { ...state, mode: { ...mode, suspended: undefined } };
    },
  },
};
