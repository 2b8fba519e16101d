import { option } from "./option.ts";

export const nameOptions = {
  path: option("buffer", ".,/usr/include,,", {
    help: "Where gf and :find look: . is the file's folder, nothing the working one, ** all below",
    aliases: ["pa"],
    list: "commas",
    shared: true,
  }),
  suffixesadd: option("buffer", "", {
    help: "Endings that gf and :find try after a name",
    aliases: ["sua"],
    list: "commas",
  }),
  includeexpr: option("buffer", "", {
    help: "An expression that turns v:fname into a file name, where gf finds no file",
    aliases: ["inex"],
  }),
  isfname: option("global", "@,48-57,/,.,-,_,+,,,#,$,%,~,=", {
    help: "The characters of a file name, for gf and <cfile>",
    aliases: ["isf"],
    list: "commas",
  }),
  cdpath: option("global", ",,", { help: "Where :cd looks", aliases: ["cd"], list: "commas" }),
  autochdir: option("global", false, {
    help: "The working folder follows the focused file",
    aliases: ["acd"],
  }),
  wildignore: option("global", "", {
    help: "Patterns of files that wildcards and completion leave out",
    aliases: ["wig"],
    list: "commas",
  }),
  wildignorecase: option("global", false, {
    help: "Wildcards and the completion of file names ignore case",
    aliases: ["wic"],
  }),
  suffixes: option("global", ".bak,~,.o,.h,.info,.swp,.obj", {
    help: "Endings of files that come last among the matches of a wildcard",
    aliases: ["su"],
    list: "commas",
  }),
  wildmode: option("global", "full", {
    help: "What each Tab on the command line does: full, longest, list, or several joined by :",
    aliases: ["wim"],
    list: "commas",
  }),
};
