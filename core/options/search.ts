import { option } from "./option.ts";

export const searchOptions = {
  ignorecase: option("global", false, { help: "Patterns ignore case", aliases: ["ic"] }),
};
