import { option } from "./option.ts";

export const projectOptions = {
  grepprg: option("global", "", {
    help: "The program that :grep runs; empty for the built-in search",
    aliases: ["gp"],
  }),
  grepformat: option("global", "auto", {
    help: "How the output of 'grepprg' is read; as 'errorformat'",
    aliases: ["gfm"],
    list: "commas",
  }),
  errorformat: option("buffer", "auto", {
    help: "How errors are read, in Vim's notation; the item `auto` knows the usual forms",
    aliases: ["efm"],
    shared: true,
    list: "commas",
  }),
  errorfile: option("global", "errors.err", {
    help: "The file that :cfile reads",
    aliases: ["ef"],
  }),
  quickfixtextfunc: option("global", "", {
    help: "A function that gives the lines of the quickfix window",
    aliases: ["qftf"],
  }),
  makeprg: option("buffer", "make", {
    help: "The program that :make runs",
    aliases: ["mp"],
    shared: true,
  }),
};
