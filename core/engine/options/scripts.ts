import { option } from "./option.ts";

export const scriptOptions = {
  vimrc: option("global", "", {
    help: "A Vim script to run at the start, such as ~/.vimrc",
  }),
  runtimepath: option("global", "", {
    help: "The folders that hold Vim plugins, colour schemes and their help",
    aliases: ["rtp"],
    list: "commas",
  }),
  packpath: option("global", "", {
    help: "The folders whose pack/ folder holds Vim packages",
    aliases: ["pp"],
    list: "commas",
  }),
};
