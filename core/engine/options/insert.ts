import { option } from "./option.ts";

export const insertOptions = {
  autoindent: option("buffer", true, {
    help: "A new line starts with the indent of the one before",
    aliases: ["ai"],
    vim: false,
  }),
  smarttab: option("global", true, {
    help: "In an indent, Tab and Backspace go by 'shiftwidth'",
    aliases: ["sta"],
    vim: false,
  }),
  softtabstop: option("buffer", 0, {
    help: "Columns that Tab and Backspace go by; 0 is off, and -1 means 'shiftwidth'",
    aliases: ["sts"],
    min: -1,
    max: 999,
  }),
  backspace: option("global", "indent,eol,start", {
    help: "What Backspace may delete in Insert mode",
    aliases: ["bs"],
    list: "commas",
    values: ["indent", "eol", "start", "nostop", "0", "1", "2", "3"],
  }),
  textwidth: option("buffer", 0, { help: "Wrap typed text at this width", aliases: ["tw"] }),
  formatoptions: option("buffer", "tcqj", {
    help: "How text and comments are wrapped and continued",
    aliases: ["fo"],
    list: "letters",
    vim: "tcq",
    values: [..."tcroqwn2vblmMB1jp"],
  }),
  comments: option("buffer", "s1:/*,mb:*,ex:*/,://,b:#,:%,:XCOMM,n:>,fb:-", {
    help: "What a comment line may start with",
    aliases: ["com"],
    list: "commas",
  }),
  autopairs: option("buffer", true, {
    help: "Typing a bracket or quote adds its closer",

    vim: false,
  }),
};
