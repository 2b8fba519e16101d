import { option } from "./option.ts";

export const gitOptions = {
  gitsigns: option("global", true, {
    help: "Show git's signs beside changed lines, and the branch in the status line",
    vim: false,
  }),
  diff: option("window", false, { help: "Compare this window's text with another's" }),
  diffopt: option("global", "internal,filler,closeoff,hiddenoff,vertical,foldcolumn:0", {
    help: "How texts are compared and shown",
    aliases: ["dip"],
    list: "commas",
  }),
  cursorbind: option("window", false, {
    help: "Move the cursor along with the other windows that have this set",
    aliases: ["crb"],
  }),
};
