/** Loads a vimrc and Vim plugins. */
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { running } from "../../vim/autocommands/run.ts";
import { runtimeCommands } from "../../vim/runtime/commands.ts";
import { ifAnyScripts } from "../../workbench/config/scripts.ts";
import { announceSyntax, filetypeCommands } from "./filetypes.ts";
import { inertCommands } from "./inert_commands.ts";
import { catchUp, keepChosenIndent, showProblems, startScripts } from "./start.ts";

export const vimrc: Feature = {
  id: "vimrc",
  commands: { ...runtimeCommands, ...filetypeCommands, ...inertCommands },
  functions: {
    "did_filetype()": {
      help: "In an autocommand: whether the buffer has a file type by now",
      read: (state) => running.get(state) !== undefined && state.buffer.options.filetype !== "",
    },
  },
  hooks: {
    Starting: (state: State) => ifAnyScripts(state, startScripts),
    ConfigReloaded: catchUp,
    OptionSet: keepChosenIndent,
    VimEnter: showProblems,
    FileType: announceSyntax,
  },
};
