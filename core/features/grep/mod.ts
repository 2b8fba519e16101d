import type { Feature } from "../../engine/feature.ts";
import { promptForEx } from "../../vim/ex/prompt.ts";
import { grepCommands } from "./commands.ts";
import { grepSelection, grepWord, openLiveGrep } from "./live.ts";
import { replaceInProject } from "./replace.ts";

export const grep: Feature = {
  id: "grep",
  normal: {
    "<Leader>/": { help: "Search the text of all files", run: (state) => openLiveGrep(state) },
    "<Leader>*": { help: "Search all files for this word", run: grepWord },
    "<Leader>R": { help: "Replace in all files", run: (state) => promptForEx(state, "replace /") },
  },
  visual: {
    "<Leader>*": {
      help: "Search all files for the selection",
      aliases: ["<Leader>/"],
      run: grepSelection,
    },
  },
  commands: {
    ...grepCommands,
    livegrep: {
      help: "Search the text of all files while typing",
      argument: "rest",
      run: (state, { argument }) => openLiveGrep(state, argument),
    },
    replace: {
      help: "Replace /pattern/new/ in all files, after a review",
      argument: "rest",
      run: replaceInProject,
    },
  },
};
