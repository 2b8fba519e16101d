import { option } from "./option.ts";

export const tagOptions = {
  tags: option("buffer", "./tags;,tags", {
    help: "The tags files; `./` is the file's folder, and a `;` adds the folders above",
    aliases: ["tag"],
    vim: "./tags,tags",
    list: "commas",
    shared: true,
  }),
  tagcase: option("buffer", "followic", {
    help: "Whether case counts in the names of tags",
    aliases: ["tc"],
    values: ["", "followic", "followscs", "ignore", "match", "smart"],
    shared: true,
  }),
  tagfunc: option("buffer", "", { help: "A function that finds tags", aliases: ["tfu"] }),
  tagrelative: option("global", true, {
    help: "The names in a tags file start from its folder",
    aliases: ["tr"],
  }),
  tagstack: option("global", true, { help: "Jumps to tags go on the stack", aliases: ["tgst"] }),
  previewheight: option("global", 12, {
    help: "The height of a new preview window",
    aliases: ["pvh"],
  }),
  previewwindow: option("window", false, { help: "This is the preview window", aliases: ["pvw"] }),
};
