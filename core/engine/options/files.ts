import { option } from "./option.ts";

/** How the text is stored in the file. Changing one of these modifies the buffer. */
export const formatOptions = {
  fileformat: option("buffer", "unix", {
    help: "Line ends: LF, CRLF or CR",
    aliases: ["ff"],
    values: ["unix", "dos", "mac"],
  }),
  fileencoding: option("buffer", "utf-8", { help: "The file's encoding", aliases: ["fenc"] }),
  bomb: option("buffer", false, { help: "A Unicode file starts with a byte-order mark" }),
  endofline: option("buffer", true, { help: "The last line has a line end", aliases: ["eol"] }),
};

export const fileOptions = {
  ...formatOptions,
  fileformats: option("global", "unix,dos,mac", {
    help: "The kinds of line end that are looked for; the first is for new files",
    aliases: ["ffs"],
    list: "commas",
    values: ["unix", "dos", "mac"],
  }),
  binary: option("buffer", false, {
    help: "Read the file's bytes as they are, and add or remove none on saving",
    aliases: ["bin"],
  }),
  modified: option("buffer", false, { help: "There are changes to save", aliases: ["mod"] }),
  readonly: option("buffer", false, { help: "Saving needs `!`", aliases: ["ro"] }),
  fixendofline: option("buffer", false, {
    help: "Saving adds a missing final line end",
    aliases: ["fixeol"],
  }),
  trimwhitespace: option("buffer", false, { help: "Saving removes blanks at the ends of lines" }),
  autosave: option("global", false, { help: "Save files after a second's pause in Normal mode" }),
  autoread: option("global", true, {
    help: "Reload an unmodified buffer when its file changes",
    aliases: ["ar"],
  }),
};
