/** Insert mode's keys for erasing, indenting and leaving (`:help ins-special-keys`). */
import type { State, Transition } from "../../engine/state.ts";
import type { Binding, KeyTable } from "../../engine/keys/entry.ts";
import type { Key } from "../../engine/keys/key.ts";
import { isLineStart } from "../../base/text/lines.ts";
import { canErase, deleteForward, erase, eraseTo, type Reach } from "./erase.ts";
import { removeIndent, shiftIndent, typeTab } from "./indent_keys.ts";
import { leaveInsert, suspendInsert } from "./leave.ts";
import { breakLine } from "./line_break.ts";
import { insertionStart, insertMode, updateMode } from "../../engine/insert_mode.ts";
import { putText } from "./put_text.ts";
import { record, stroke } from "./stroke.ts";
import { dropUnclosed, erasingPairs } from "./pairs/added.ts";
import { fire, isHeard } from "../../engine/fire.ts";
import { later } from "../../engine/tasks.ts";
import { toggleLanguageKeys } from "./language_keys.ts";
import { wasInterrupted } from "../../engine/watch.ts";

function editing(help: string, key: Key, edit: Transition, ...aliases: string[]): Binding {
  return { help, aliases, run: (state) => stroke(state, [key], edit) };
}

function erasing(help: string, key: Key, reach: Reach, ...aliases: string[]): Binding {
  const run = (state: State): State => {
    if (!canErase(state)) return state;
    const { phase, stop } = insertMode(state);
    const earlier = phase === "moved" && !stop ? insertionStart(state) : undefined;
    const edit: Transition = (state) => erase(state, reach, earlier);
    return stroke(state, [key], (state) => erasingPairs(state, edit));
  };
  return { help, aliases, run };
}

function outdent(state: State): State {
  const previous = insertMode(state).lastKey;
  return stroke(state, ["\x04"], (state) => {
    const { buffer: { text }, window: { cursor } } = state;
    const whole = (previous === "0" || previous === "^") && !isLineStart(text, cursor) &&
      text.sliceString(cursor - 1, cursor) === previous;
    if (!whole) return shiftIndent(state, -1);
    return removeIndent(eraseTo(state, cursor - 1), previous === "^");
  });
}

function toggleReplace(state: State): State {
  const toggled = updateMode(state, { replace: !insertMode(state).replace, virtual: false });
  return insertMode(state).phase === "moved" ? toggled : record(toggled, ["<Insert>"]);
}

function leaving(leave: Transition): Transition {
  return (state) => {
    if (!isHeard(state, "InsertLeavePre") || insertMode(state).count > 1) return leave(state);
    const next: Transition = (state) => state.mode.kind === "insert" ? leave(state) : state;
    return fire(later(state, next), "InsertLeavePre");
  };
}

export const editingKeys: KeyTable = {
  "<Esc>": { help: "Leave Insert mode", run: leaving((state) => leaveInsert(state, false)) },
  "<C-c>": {
    help: "Leave Insert mode, without repeating for a count",
    run: leaving((state) => leaveInsert(wasInterrupted.set(state, true), true)),
  },
  "<C-\\><C-n>": {
    help: "As Ctrl-C, but hooks hear InsertLeave",
    aliases: ["<C-\\><C-g>"],
    run: leaving((state) => leaveInsert(state, true)),
  },
  "<C-o>": {
    help: "Run one Normal-mode command",
    run: leaving((state) => suspendInsert(state, false)),
  },
  "<C-\\><C-o>": {
    help: "As Ctrl-O, but the cursor may stay past the end of the line",
    run: (state) => suspendInsert(state, true),
  },
  "<C-\\>": editing("With any other key, itself", "\x1c", (state) => putText(state, "\x1c")),
  "<Insert>": { help: "Switch between inserting and replacing", run: toggleReplace },
  "<CR>": editing(
    "Begin a new line",
    "\n",
    (state) => breakLine(dropUnclosed(state)),
    "<NL>",
    "<S-CR>",
    "<C-CR>",
  ),
  "<Tab>": editing("Insert a tab, or spaces", "\t", typeTab, "<S-Tab>"),
  "<BS>": erasing("Delete the character before the cursor", "\b", "character", "<C-h>", "<S-BS>"),
  "<C-w>": erasing("Delete the word before the cursor", "\x17", "word"),
  "<C-u>": erasing("Delete what was typed in this line", "\x15", "line"),
  "<Del>": editing("Delete the character under the cursor", "<Del>", deleteForward),
  "<C-t>": editing("Indent the line", "\x14", (state) => shiftIndent(state, 1)),
  "<C-d>": { help: "Outdent the line; after `0` or `^`, all the way", run: outdent },
  "<C-^>": { help: "Switch `:lmap` on or off", run: toggleLanguageKeys },
  "<C-]>": { help: "Expand an abbreviation", run: (state) => state },
};
