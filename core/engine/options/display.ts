import { option } from "./option.ts";

export const displayOptions = {
  wrap: option("window", true, { help: "Long lines go on in the next row" }),
  // A window's option in Vim. Here it goes with the text, as prose and code share windows.
  linebreak: option("buffer", false, { help: "Wrap between words", aliases: ["lbr"] }),
  breakindent: option("window", true, {
    help: "The later rows of a wrapped line keep its indent",
    aliases: ["bri"],
    vim: false,
  }),
  showbreak: option("global", "", {
    help: "What the later rows of a wrapped line start with",
    aliases: ["sbr"],
  }),
  number: option("window", true, { help: "Show line numbers", aliases: ["nu"], vim: false }),
  relativenumber: option("window", true, {
    help: "Number lines by their distance from the cursor",
    aliases: ["rnu"],
    vim: false,
  }),
  numberwidth: option("window", 4, {
    help: "The least width of the line numbers",
    aliases: ["nuw"],
    min: 1,
    max: 20,
  }),
  signcolumn: option("window", "auto", {
    help: "Show the column of signs; auto shows it beside line numbers",
    aliases: ["scl"],
    values: ["auto", "yes", "no"],
  }),
  cursorline: option("window", true, {
    help: "Highlight the cursor's line",
    aliases: ["cul"],
    vim: false,
  }),
  cursorcolumn: option("window", false, {
    help: "Highlight the cursor's column",
    aliases: ["cuc"],
  }),
  colorcolumn: option("window", "80", {
    help: "Columns to tint; +N and -N count from 'textwidth'",
    aliases: ["cc"],
    list: "commas",
    vim: "",
  }),
  list: option("window", false, { help: "Show tabs and other blanks as 'listchars' says" }),
  listchars: option("global", "tab:→ ,trail:·,nbsp:␣", {
    help: "What 'list' shows for tab, space, trail, nbsp and eol",
    aliases: ["lcs"],
    list: "commas",
    vim: "eol:$",
  }),
  fillchars: option("global", "", {
    help: "The characters for vert, eob, fold, diff, stl and stlnc, as in vert:|,eob:~",
    aliases: ["fcs"],
    list: "commas",
  }),
  scroll: option("window", 0, {
    help: "Rows that Ctrl-D and Ctrl-U scroll; 0 means half the window",
    aliases: ["scr"],
    read: ({ window }): number =>
      window.options.scroll || Math.max(1, (window.rect.height - 1) >> 1),
  }),
  scrolloff: option("window", 3, {
    shared: true,
    help: "Rows kept in view above and below the cursor",
    aliases: ["so"],
    vim: 0,
  }),
  sidescroll: option("global", 1, {
    help: "The fewest columns to scroll sideways; 0 centres the cursor",
    aliases: ["ss"],
    vim: 0,
  }),
  sidescrolloff: option("window", 0, {
    shared: true,
    help: "Columns kept in view beside the cursor",
    aliases: ["siso"],
  }),
  laststatus: option("global", 2, {
    help: "The lowest window has a status line never (0), beside others (1) or always (2)",
    aliases: ["ls"],
    vim: 1,
    max: 2,
  }),
  lines: option("global", 24, {
    help: "The screen's height; only a run without a terminal can change it",
    min: 2,
    max: 1000,
    read: ({ world }): number => world.rows,
  }),
  columns: option("global", 80, {
    help: "The screen's width; only a run without a terminal can change it",
    aliases: ["co"],
    min: 12,
    max: 10_000,
    read: ({ world }): number => world.columns,
  }),
  cmdheight: option("global", 1, {
    help: "The rows for the command line and messages",
    aliases: ["ch"],
    min: 1,
  }),
  mouse: option("global", "a", {
    help: "Use the mouse; empty leaves it to the terminal",
    list: "letters",
    values: ["a", "n", "v", "i", "c", "h", "r"],
    vim: "",
  }),
  title: option("global", false, { help: "Name the terminal's window after the buffer" }),
  titlestring: option("global", "", {
    help: "The title in place of the usual one, written as 'statusline' is",
  }),
  spell: option("window", false, { help: "Mark misspelt words; in code, in comments and strings" }),
  spelllang: option("buffer", "en", {
    help: "The dictionaries for 'spell', as in en,de",
    aliases: ["spl"],
    list: "commas",
  }),
  theme: option("global", "nord", { help: "The colours: see `:colorscheme`" }),
  icons: option("global", false, { help: "Show file icons, which need a Nerd Font" }),
};
