import { option } from "./option.ts";

export const foldOptions = {
  foldmethod: option("window", "syntax", {
    help: "Where folds come from, besides `zf`",
    aliases: ["fdm"],
    vim: "manual",
    values: ["manual", "indent", "syntax", "marker", "expr", "diff"],
  }),
  foldenable: option("window", true, { help: "When off, all folds show open", aliases: ["fen"] }),
  foldlevel: option("window", -1, {
    help:
      "Deeper folds are closed; with -1, those of syntax and indent are open and all others closed",
    aliases: ["fdl"],
    vim: 0,
    min: -1,
  }),
  foldlevelstart: option("global", -1, {
    help: "The 'foldlevel' of each file that is opened, unless it is -1",
    aliases: ["fdls"],
    min: -1,
  }),
  foldcolumn: option("window", 0, {
    help: "The width of a column that shows the folds",
    aliases: ["fdc"],
    max: 12,
  }),
  foldtext: option("window", "", {
    help: "An expression for the text of a closed fold; when empty, its first line and size show",
    aliases: ["fdt"],
    vim: "foldtext()",
  }),
  foldexpr: option("window", "0", {
    help: "An expression for the level of line v:lnum, for the method `expr`",
    aliases: ["fde"],
  }),
  foldmarker: option("window", "{{{,}}}", {
    help: "What starts and ends a fold, for the method `marker`",
    aliases: ["fmr"],
  }),
  foldignore: option("window", "#", {
    help: "A line that starts with one of these has its neighbours' level, for the method `indent`",
    aliases: ["fdi"],
  }),
  foldminlines: option("window", 1, {
    help: "Only a fold of more lines than this shows closed",
    aliases: ["fml"],
  }),
  foldnestmax: option("window", 20, {
    help: "The deepest fold of the methods `indent` and `syntax`",
    aliases: ["fdn"],
    min: -1,
  }),
};
