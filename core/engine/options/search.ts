import { option } from "./option.ts";

export const searchOptions = {
  ignorecase: option("global", false, { help: "Patterns ignore case", aliases: ["ic"] }),
  smartcase: option("global", false, {
    help: "With 'ignorecase', a typed pattern that has a capital matches case",
    aliases: ["scs"],
  }),
  wrapscan: option("global", true, { help: "Searches go on at the other end", aliases: ["ws"] }),
  hlsearch: option("global", true, {
    help: "Highlight the matches of the last pattern",
    aliases: ["hls"],
    vim: false,
  }),
  incsearch: option("global", true, {
    help: "Show the match while a pattern is typed",
    aliases: ["is"],
    vim: false,
  }),
  inccommand: option("global", "nosplit", {
    help: "Show the result while :s is typed; empty for off",
    aliases: ["icm"],
    values: ["", "nosplit"],
    vim: "",
  }),
  magic: option("global", true, {
    help: "In patterns, . * [ and ~ are special without a backslash",
  }),
  gdefault: option("global", false, {
    help: ":s replaces every match in a line, and its g flag turns that off",
    aliases: ["gd"],
  }),
};
