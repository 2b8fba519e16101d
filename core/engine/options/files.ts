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

export type FileFormat = {
  readonly [Name in keyof typeof formatOptions]: (typeof formatOptions)[Name]["initial"];
};

export function formatOf({ fileformat, fileencoding, bomb, endofline }: FileFormat): FileFormat {
  return { fileformat, fileencoding, bomb, endofline };
}

export const fileOptions = {
  ...formatOptions,
  fileencodings: option("global", "ucs-bom,utf-8", {
    help: "The encodings that are tried on a file, before one is guessed",
    aliases: ["fencs"],
    list: "commas",
  }),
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
  write: option("global", true, { help: "Files can be written" }),
  backup: option("global", false, { help: "Saving keeps a copy of the old file", aliases: ["bk"] }),
  backupdir: option("global", ".,~/tmp,~/", {
    help: "Where 'backup' puts its copy: the first folder that can take it",
    aliases: ["bdir"],
    list: "commas",
  }),
  backupext: option("global", "~", { help: "What 'backup' adds to the name", aliases: ["bex"] }),
  backupskip: option("global", "crontab.??????*,*/crontab.??????*/crontab", {
    help: "Patterns of files that are written in place, and get no 'backup'",
    aliases: ["bsk"],
    list: "commas",
  }),
  backupcopy: option("buffer", "auto", {
    help: "Saving writes into the old file (yes), replaces it (no), or chooses (auto)",
    aliases: ["bkc"],
    list: "commas",
    values: ["yes", "no", "auto", "breaksymlink", "breakhardlink"],
    shared: true,
  }),
  writebackup: option("global", true, {
    help: "The old file is kept until the new one is whole; when off, it is written in place",
    aliases: ["wb"],
  }),
  maxmem: option("global", 65536, {
    help: "The text of a file over this many kilobytes is kept in a private copy on disk",
    aliases: ["mm"],
  }),
  pagedir: option("global", "", {
    help: "The folder for the copies of large files; when empty, a temporary one with room",
  }),
  secretfiles: option(
    "global",
    "/dev/shm/*,*/{pass,passage}.??????*/*,*/lpass.??????*,*/.tmp??????/rbw,*/gopass-{edit,[0-9]}*/*,*/.ansible/tmp/*",
    {
      help: "Patterns of files of which no journal, undo tree or history is stored",
      list: "commas",
    },
  ),
  autowrite: option("global", false, {
    help: "Save before going to another buffer, running a program or suspending",
    aliases: ["aw"],
  }),
  autowriteall: option("global", false, {
    help: "As 'autowrite', and also before :edit, :enew and quitting",
    aliases: ["awa"],
  }),
  autosave: option("global", false, { help: "Save files after a second's pause in Normal mode" }),
  autoread: option("global", true, {
    help: "Reload an unmodified buffer when its file changes",
    aliases: ["ar"],
  }),
};
