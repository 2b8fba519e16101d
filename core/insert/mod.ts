import type { Feature } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import type { KeyTable } from "../keys/entry.ts";
import { BACKSPACE, isCharacter, type Key } from "../keys/key.ts";
import { dispatchKey, type TableMode } from "../keys/table_dispatch.ts";
import { enteringKeys } from "./enter.ts";
import { eraseCharacter } from "./erase.ts";
import { leaveInsert } from "./leave.ts";
import { breakLine } from "./line_break.ts";
import { stroke } from "./stroke.ts";
import { putText } from "./typing.ts";

const keys: KeyTable = {
  "<Esc>": { help: "Leave Insert mode", run: (state) => leaveInsert(state, false) },
  "<C-c>": { help: "Leave Insert mode at once", run: (state) => leaveInsert(state, true) },
  "<CR>": { help: "New line", aliases: ["<NL>"], run: (state) => stroke(state, ["\n"], breakLine) },
  "<BS>": {
    help: "Delete the character before the cursor",
    aliases: ["<C-h>"],
    run: (state) => stroke(state, [BACKSPACE], eraseCharacter),
  },
};

function typeText(state: State, text: string): State {
  return stroke(state, [...text], (state) => putText(state, text));
}

const table: TableMode = {
  table: "insert",
  unbound: (state: State, key: Key): State => isCharacter(key) ? typeText(state, key) : state,
  bound: (state, binding, input) => binding.run(state, input),
};

export const insert: readonly Feature[] = [{
  normal: enteringKeys,
  insert: keys,
  modes: {
    insert: {
      key: (state, key) => dispatchKey(state, key, table),
      paste: typeText,
      mappingMode: (state) => state.pending.length === 0 ? "i" : undefined,
    },
  },
}];
