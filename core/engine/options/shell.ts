import { option } from "./option.ts";

export const shellOptions = {
  shell: option("global", "", {
    help: "The program that runs `:!` commands; empty for $SHELL, or %COMSPEC% on Windows",
    aliases: ["sh"],
  }),
};
