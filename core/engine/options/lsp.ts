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
  semantictokens: option("buffer", true, { help: "Let the language server colour names" }),
  highlightuses: option("buffer", true, { help: "Tint the uses of the name under the cursor" }),
  completeprose: option("buffer", false, { help: "Show completions while typing in prose too" }),
  acceptwithtab: option("global", false, {
    help: "Tab accepts the first completion, though none is chosen",
  }),
  builtinsnippets: option("buffer", true, { help: "Offer the snippets that come with Jute" }),
  formatonsave: option("buffer", false, { help: "Format before saving" }),
  actionsonsave: option("buffer", "", {
    help: "Kinds of code action to carry out before saving, such as source.organizeImports",
    list: "commas",
  }),
  formatter: option("buffer", "", {
    help: 'The program that formats, with its arguments; "lsp" for the language server',
    words: true,
  }),
  formattimeout: option("global", 3000, {
    help: "Milliseconds that a save waits for a formatter or a code action",
    min: 1,
  }),
  formatprg: option("buffer", "", {
    help: "A shell command through which gq filters lines",
    aliases: ["fp"],
    shared: true,
  }),
  equalprg: option("buffer", "", {
    help: "A shell command through which = filters lines",
    aliases: ["ep"],
    shared: true,
  }),
};
