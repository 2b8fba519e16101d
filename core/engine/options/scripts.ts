import { option } from "./option.ts";

export const scriptOptions = {
  vimrc: option("global", "", {
    help: "A Vim script to run at the start, such as ~/.vimrc",
    command: true,
  }),
  runtimepath: option("global", "", {
    help: "The folders that hold Vim plugins, colour schemes and their help",
    aliases: ["rtp"],
    list: "commas",
    command: true,
  }),
  packpath: option("global", "", {
    help: "The folders whose pack/ folder holds Vim packages",
    aliases: ["pp"],
    list: "commas",
    command: true,
  }),
};
