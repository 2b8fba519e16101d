import { option } from "./option.ts";

export const projectOptions = {
  grepprg: option("global", "", {
    help: "The program that :grep runs; empty for the built-in search",
    aliases: ["gp"],
  }),
  makeprg: option("buffer", "make", {
    help: "The program that :make runs",
    aliases: ["mp"],
  }),
};
