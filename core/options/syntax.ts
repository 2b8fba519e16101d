import { option } from "./option.ts";

export const syntaxOptions = {
  filetype: option("buffer", "", { help: "The buffer's language", aliases: ["ft"] }),
};
