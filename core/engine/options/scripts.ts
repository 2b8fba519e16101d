import { option } from "./option.ts";

export const scriptOptions = {
  vimrc: option("global", "", {
    help: "A Vim script to run at the start, such as ~/.vimrc",
  }),
  runtimepath: option("global", "", {
    help: "The folders that hold Vim plugins, colour schemes and their help",
    aliases: ["rtp"],
    list: "commas",
  }),
  packpath: option("global", "", {
    help: "The folders whose pack/ folder holds Vim packages",
    aliases: ["pp"],
    list: "commas",
  }),
  exrc: option("global", false, {
    help: "Also run the .vimrc or .exrc of the working folder, if that is trusted",
    aliases: ["ex"],
  }),
  loadplugins: option("global", true, {
    help: "Run the plugins in 'runtimepath' and 'packpath' at the start",
    aliases: ["lpl"],
    vim: false,
  }),
  operatorfunc: option("global", "", { help: "The function that g@ calls", aliases: ["opfunc"] }),
  eventignore: option("global", "", {
    help: "The events that run no autocommands, or all",
    aliases: ["ei"],
    list: "commas",
  }),
  statusline: option("window", "", {
    help: "What the status line shows in place of Jute's own, in Vim's % items",
    aliases: ["stl"],
    read: ({ window, options }): string => window.options.statusline || options.statusline,
    shared: true,
  }),
  tabline: option("global", "", {
    help: "What the tab line shows in place of Jute's own, in Vim's % items",
    aliases: ["tal"],
  }),
  history: option("global", 1000, {
    help: "How many lines each history of the command line keeps",
    aliases: ["hi"],
    max: 10_000,
  }),
  background: option("global", "dark", {
    help: "Which of its variants a Vim colour scheme shows",
    aliases: ["bg"],
    values: ["dark", "light"],
  }),
  termguicolors: option("global", false, {
    help: "Take the gui colours of :highlight rather than the cterm ones",
    aliases: ["tgc"],
  }),
};
