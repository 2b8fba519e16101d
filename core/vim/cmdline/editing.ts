import type { State } from "../../engine/state.ts";
import type { Binding, KeyTable } from "../../engine/keys/entry.ts";
import { ESC } from "../../engine/keys/key.ts";
import { graphemesOf } from "../../base/text/cells.ts";
import { type CommandLine, setLine, typeInLine } from "../../engine/command_line.ts";
import { browseHistory } from "../memory/history.ts";
import { acceptLine, cancelLine, wasTyped } from "./mode.ts";
import { toggleLanguageKeys } from "../insert/language_keys.ts";

type Run = Binding["run"];

function onLine(run: (state: State, line: CommandLine) => State): Run {
  return (state) => state.commandLine ? run(state, state.commandLine) : state;
}

function moving(target: (line: CommandLine) => number): Run {
  return onLine((state, line) => setLine(state, line.text, target(line)));
}

/** Deletes back to `target`. On an empty line, `leaves` closes it. */
function erasing(target: (line: CommandLine) => number, leaves: boolean): Run {
  return onLine((state, line) => {
    if (line.text === "" && leaves) return cancelLine(state);
    return typeInLine(state, "", line.cursor - target(line));
  });
}

function left({ text, cursor }: CommandLine): number {
  return cursor - (graphemesOf(text.slice(0, cursor)).at(-1)?.length ?? 0);
}

function right({ text, cursor }: CommandLine): number {
  return cursor + (graphemesOf(text.slice(cursor))[0]?.length ?? 0);
}

function backTo(pattern: RegExp): (line: CommandLine) => number {
  return ({ text, cursor }) => Math.max(0, text.slice(0, cursor).search(pattern));
}

function pastWord({ text, cursor }: CommandLine): number {
  const space = text.indexOf(" ", cursor + 1);
  return space < 0 ? text.length : space;
}

const backspace = erasing(left, true);
function wordStart(line: CommandLine): number {
  return backTo(/(?:[\p{L}\p{M}\p{N}_]+|[^\p{L}\p{M}\p{N}_\s]+)\s*$/u)(line);
}

export const editingKeys: KeyTable = {
  "<CR>": { help: "Run the line", aliases: ["<NL>"], run: acceptLine },
  "<C-c>": { help: "Leave the line", aliases: ["<C-\\><C-n>", "<C-\\><C-g>"], run: cancelLine },
  "<Esc>": {
    help: "Leave the line; in a macro or mapping, run it",
    run: (state) => wasTyped(state, ESC) ? cancelLine(state) : acceptLine(state),
  },
  "<Insert>": {
    help: "Switch between inserting and replacing",
    run: onLine((state, line) => ({
      ...state,
      commandLine: { ...line, overstrikes: !line.overstrikes },
    })),
  },
  "<C-]>": { help: "Expand an abbreviation", run: (state) => state },
  "<C-^>": { help: "In a search, switch `:lmap` on or off", run: toggleLanguageKeys },
  "<C-\\>": { help: "With any other key, itself", run: (state) => typeInLine(state, "\x1c") },
  "<Left>": { help: "One character left", run: moving(left) },
  "<Right>": { help: "One character right", run: moving(right) },
  "<S-Left>": { help: "One WORD left", aliases: ["<C-Left>"], run: moving(backTo(/[^ ]*.$/su)) },
  "<S-Right>": { help: "One WORD right", aliases: ["<C-Right>"], run: moving(pastWord) },
  "<C-b>": { help: "Start of the line", aliases: ["<Home>"], run: moving(() => 0) },
  "<C-e>": { help: "End of the line", aliases: ["<End>"], run: moving(({ text }) => text.length) },
  "<BS>": { help: "Delete the character before the cursor", aliases: ["<C-h>"], run: backspace },
  "<Del>": {
    help: "Delete the character under the cursor",
    run: (state, input) => {
      const line = state.commandLine;
      return backspace(line ? setLine(state, line.text, right(line)) : state, input);
    },
  },
  "<C-w>": { help: "Delete the word before the cursor", run: erasing(wordStart, true) },
  "<C-u>": { help: "Delete all before the cursor", run: erasing(() => 0, false) },
  "<Up>": { help: "Older line that starts alike", run: (state) => browseHistory(state, -1, true) },
  "<Down>": { help: "Newer line that starts alike", run: (state) => browseHistory(state, 1, true) },
  "<C-p>": {
    help: "Older line",
    aliases: ["<S-Up>", "<PageUp>"],
    run: (state) => browseHistory(state, -1, false),
  },
  "<C-n>": {
    help: "Newer line",
    aliases: ["<S-Down>", "<PageDown>"],
    run: (state) => browseHistory(state, 1, false),
  },
};
