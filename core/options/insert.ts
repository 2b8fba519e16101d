import { option } from "./option.ts";

export const insertOptions = {
  autoindent: option("buffer", true, {
    help: "A new line starts with the indent of the one before",
    aliases: ["ai"],
    vim: false,
  }),
  textwidth: option("buffer", 0, { help: "Wrap typed text at this width", aliases: ["tw"] }),
};
