import { option } from "./option.ts";

export const editingOptions = {
  keymap: option("global", "jute", {
    help: "Vim's keys with Jute's additions, Vim's alone, or with the Redox editor's departures",
    vim: "vim",
    values: ["jute", "vim", "redox"],
  }),
  leader: option("global", " ", { help: "The key that `<Leader>` stands for", vim: "\\" }),
  timeout: option("global", true, { help: "Give up on a half-typed mapping", aliases: ["to"] }),
  timeoutlen: option("global", 1000, {
    help: "Milliseconds to wait for the rest of a mapping",
    aliases: ["tm"],
  }),
  ttimeoutlen: option("global", 25, {
    help: "Milliseconds that Esc waits for the rest of a key's sequence; -1 means 'timeoutlen'",
    aliases: ["ttm"],
    min: -1,
  }),
  updatetime: option("global", 4000, {
    help: "Milliseconds without a key before the CursorHold event",
    aliases: ["ut"],
  }),
  clipboard: option("global", "", {
    help: "Make the system clipboard the default register",
    aliases: ["cb"],
    list: "commas",
    values: ["unnamed", "unnamedplus"],
  }),
  whichwrap: option("global", "b,s", {
    help: "Keys that move on to the next or previous line",
    aliases: ["ww"],
    list: "commas",
    values: ["b", "s", "h", "l", "<", ">", "~", "[", "]"],
  }),
  startofline: option("global", true, {
    help: "Jumps and line operators go to the first non-blank",
    aliases: ["sol"],
  }),
  joinspaces: option("global", false, {
    help: "Join with two spaces after a sentence",
    aliases: ["js"],
  }),
  selection: option("global", "inclusive", {
    help: "Whether a selection takes in the character at its far end; with old, never a line break",
    aliases: ["sel"],
    values: ["inclusive", "exclusive", "old"],
  }),
  virtualedit: option("buffer", "", {
    shared: true,
    help: "Where the cursor may go without text: one past a line (onemore), or anywhere in a mode",
    aliases: ["ve"],
    list: "commas",
    values: ["block", "insert", "all", "onemore", "none", "NONE"],
  }),
  selectmode: option("global", "", {
    help: "What starts Select mode in place of Visual mode",
    aliases: ["slm"],
    list: "commas",
    values: ["mouse", "key", "cmd"],
  }),
  keymodel: option("global", "", {
    help: "Shift with a cursor key starts a selection (startsel); the key alone ends it (stopsel)",
    aliases: ["km"],
    list: "commas",
    values: ["startsel", "stopsel"],
  }),
  langmap: option("global", "", {
    help: "What the letters of another alphabet mean as commands, as in оj,лk or ол;jk",
    aliases: ["lmap"],
    list: "commas",
  }),
  paragraphs: option("global", "IPLPPPQPP TPHPLIPpLpItpplpipbp", {
    help: "The nroff macros that start a paragraph, two characters each",
    aliases: ["para"],
  }),
  sections: option("global", "SHNHH HUnhsh", {
    help: "The nroff macros that start a section, two characters each",
    aliases: ["sect"],
  }),
  tildeop: option("global", false, { help: "`~` takes a motion", aliases: ["top"] }),
  shiftround: option("global", false, {
    help: "Round shifted indents to a multiple of 'shiftwidth'",
    aliases: ["sr"],
  }),
  verbose: option("global", 0, {
    help: "Above 0, `:set` and `:map` say which script set what they show",
    aliases: ["vbs"],
  }),
  report: option("global", 2, { help: "Report changes to more lines than this" }),
  undolevels: option("global", 10_000, {
    help: "Undo steps kept for each buffer; below 0, a change drops them all",
    aliases: ["ul"],
    min: Number.MIN_SAFE_INTEGER,
    vim: 1000,
  }),
  tabstop: option("buffer", 4, {
    help: "Width of a tab",
    aliases: ["ts"],
    vim: 8,
    min: 1,
    max: 999,
  }),
  shiftwidth: option("buffer", 4, {
    help: "Width of one level of indent; 0 means 'tabstop'",
    aliases: ["sw"],
    vim: 8,
    max: 999,
  }),
  expandtab: option("buffer", true, { help: "Indent with spaces", aliases: ["et"], vim: false }),
  iskeyword: option("buffer", "@,48-57,_,192-255", {
    help: "The characters of a word",
    aliases: ["isk"],
    list: "commas",
  }),
  keywordprg: option("buffer", "man", {
    help:
      "The program for `K`, or after a colon the Ex command; any but man wins over a language server",
    aliases: ["kp"],
    shared: true,
  }),
  matchpairs: option("buffer", "(:),{:},[:]", {
    help: "The pairs that `%` jumps between",
    aliases: ["mps"],
    list: "commas",
  }),
  quoteescape: option("buffer", "\\", {
    help: "The characters that keep a quote from ending a string",
    aliases: ["qe"],
    list: "letters",
  }),
  nrformats: option("buffer", "bin,hex", {
    help: "Kinds of number that Ctrl-A and Ctrl-X know besides decimal",
    aliases: ["nf"],
    list: "commas",
    values: ["alpha", "bin", "hex", "octal", "unsigned"],
  }),
  modifiable: option("buffer", true, { help: "The text can be changed", aliases: ["ma"] }),
};
