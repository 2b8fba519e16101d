import { option } from "./option.ts";

export const displayOptions = {
  wrap: option("window", true, { help: "Long lines go on in the next row" }),
};
