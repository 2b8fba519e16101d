import { option } from "./option.ts";

export const shellOptions = {
  shell: option("global", "", {
    help: "The program that runs `:!` commands; empty for $SHELL, or %COMSPEC% on Windows",
    aliases: ["sh"],
  }),
  termwinkey: option("global", "", {
    help: "The key that starts a window command in a terminal; empty for Ctrl-W",
    aliases: ["twk"],
  }),
  termwinscroll: option("global", 10_000, {
    help: "How many lines of scrollback a new terminal keeps",
    aliases: ["twsl"],
    min: 1,
    max: 1_000_000,
  }),
};
