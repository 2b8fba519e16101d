import { option } from "./option.ts";

/** How the text is stored in the file. Changing one of these modifies the buffer. */
export const formatOptions = {
  fileformat: option("buffer", "unix", {
    help: "Line ends: LF, CRLF or CR",
    aliases: ["ff"],
    values: ["unix", "dos", "mac"],
  }),
};

export const fileOptions = {
  ...formatOptions,
  readonly: option("buffer", false, { help: "Saving needs `!`", aliases: ["ro"] }),
};
