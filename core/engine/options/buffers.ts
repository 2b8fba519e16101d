import type { State } from "../state.ts";
import { option } from "./option.ts";

export const bufferListOptions = {
  hidden: option("global", true, {
    help: "A buffer that leaves its last window keeps its text and changes",
    aliases: ["hid"],
  }),
  bufhidden: option("buffer", "", {
    help: "What becomes of the buffer when it leaves its last window, in place of 'hidden'",
    aliases: ["bh"],
    values: ["", "hide", "unload", "delete", "wipe"],
    own: true,
  }),
  buftype: option("buffer", "", {
    help: "What the buffer is, if not a file: nofile and nowrite are never saved",
    aliases: ["bt"],
    values: ["", "nofile", "nowrite", "acwrite", "help", "quickfix", "terminal"],
    own: true,
  }),
  buflisted: option("buffer", true, {
    help: ":ls shows the buffer, and :bnext visits it",
    aliases: ["bl"],
    own: true,
    read: ({ buffer }): boolean => buffer.listed,
    write: (state, value): State => ({
      ...state,
      buffer: { ...state.buffer, listed: value === true },
    }),
  }),
  confirm: option("global", false, {
    help: "Ask what to do, where a command would be refused for lack of a !",
    aliases: ["cf"],
  }),
  sessionoptions: option(
    "global",
    "blank,buffers,curdir,folds,help,options,tabpages,winsize,terminal",
    {
      help: "What :mksession saves; help, terminal and winpos have no effect",
      aliases: ["ssop"],
      list: "commas",
    },
  ),
  viewoptions: option("global", "folds,options,cursor,curdir", {
    help: "What :mkview saves",
    aliases: ["vop"],
    list: "commas",
    values: ["cursor", "folds", "options", "localoptions", "curdir", "slash", "unix"],
  }),
  viewdir: option("global", "", {
    help: "Where :mkview keeps views; by default `view` in the state folder",
    aliases: ["vdir"],
  }),
  switchbuf: option("global", "", {
    help: "Which window :sbuffer and a jump to an error use",
    aliases: ["swb"],
    list: "commas",
    values: ["useopen", "usetab", "split", "vsplit", "newtab", "uselast"],
  }),
};
