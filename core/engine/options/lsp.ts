import { option } from "./option.ts";

export const lspOptions = {
  lsp: option("buffer", true, { help: "Start language servers for this buffer", vim: false }),
  lspmaxsize: option("global", 2_000_000, {
    help: "Buffers with more characters than this get no language server",
  }),
  autocomplete: option("buffer", true, {
    help: "Show completions while typing",
    aliases: ["ac"],
    vim: false,
  }),
  diagnostics: option("buffer", "signs,underlines,messages", {
    help: "How the problems that servers find are shown",
    list: "commas",
    values: ["signs", "underlines", "messages"],
  }),
  inlayhints: option("buffer", false, { help: "Show inferred types and parameter names" }),
  formatonsave: option("buffer", false, { help: "Have the language server format before saving" }),
};
