import { option } from "./option.ts";

export const syntaxOptions = {
  filetype: option("buffer", "", {
    help: "The buffer's language",
    aliases: ["ft", "syntax", "syn"],
  }),
  detect: option("global", true, {
    help: "Find the language and the indent style of each file that is opened",
    vim: false,
  }),
  guessindent: option("global", true, {
    help:
      "With 'detect', take the indent style from the file. A vimrc that sets a style turns it off",
  }),
  modeline: option("buffer", true, {
    help: "Take the language, and options of indent and display, from a file's `vim:` lines",
    aliases: ["ml"],
    vim: false,
  }),
  modelines: option("global", 5, {
    help: "How many lines at each end of a file may be modelines",
    aliases: ["mls"],
  }),
  syntaxcolors: option("global", true, { help: "Colour text by its syntax", vim: false }),
  smartindent: option("buffer", true, {
    help: "Indent new lines and typed closers by the language's rules",
    aliases: ["si"],
    vim: false,
  }),
  continuecomments: option("buffer", true, {
    help: "A line opened in a comment or a Markdown list goes on with it",
    vim: false,
  }),
  commentstring: option("buffer", "", {
    help: "What `gc` makes of a line, such as `# %s`; when empty, the language's comment",
    aliases: ["cms"],
    read: (state): string =>
      state.buffer.options.commentstring ||
      (state.registry.all("commentForms").flatMap((forms) => forms(state)).find(Boolean) ?? ""),
  }),
  indentguides: option("window", true, {
    help: "Draw a line at each level of indent, brighter for the scope at the cursor",
    vim: false,
  }),
  showpairs: option("window", true, {
    help: "Mark the pair of brackets at or round the cursor",
    vim: false,
  }),
};
