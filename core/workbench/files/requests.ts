import { requestType } from "../../engine/request.ts";
import type { FileFormat } from "../../engine/options/files.ts";
import type { Rope } from "../../base/rope/rope.ts";
import type { OddEnds } from "./line_ends.ts";

export type { FileFormat };

/** All that decides a file's bytes. */
export interface FileImage {
  /** Whole lines; empty for a file that has none. */
  readonly text: Rope;
  readonly format: FileFormat;
  readonly oddEnds: OddEnds;
}

/** What the file system says of a file. While it stays the same, so does the content. */
export interface Stamp {
  /** The same for every name of one file, where the system can tell. */
  readonly identity: string | undefined;
  readonly size: number;
  readonly modified: number;
  readonly changed: number;
}

/** A file as it was last read or written. */
export interface KnownFile {
  readonly stamp: Stamp;
  readonly image: FileImage;
  /** It has grown, and only the end of what it had before was checked. */
  readonly isSampled?: boolean;
}

/** What `++enc`, `++ff` and `++bin` say, in place of detection. */
export interface Overrides {
  readonly fileencoding?: string;
  readonly fileformat?: string;
  readonly binary?: boolean;
}

/** The options that guide detection. */
export interface Detection {
  readonly fileencodings?: string;
  readonly fileformats?: string;
}

/** The next lines of a file, and what is known of it so far. The last block has its odd ends. */
export interface Block extends FileImage {
  /** The share read so far, unless this is the last block. */
  readonly progress: number | undefined;
}

export interface FoundFile {
  readonly kind: "file";
  /** Missing for a pipe or device. */
  readonly stamp: Stamp | undefined;
  readonly writable: boolean;
  /** What an interrupted save has left behind. */
  readonly backup: string | undefined;
  readonly block: Block;
}

export type Found = FoundFile | { readonly kind: "missing" } | { readonly kind: "folder" };

/** When a text is kept in a private copy on disk, rather than in memory. */
export interface Paging {
  /** In bytes. */
  readonly above: number;
  /** Left open, the host chooses. */
  readonly folder: string | undefined;
  /** What the file held before. The new text shares what is still the same. */
  readonly earlier?: Rope;
}

export interface Reading extends Overrides, Detection {
  readonly path: string;
  /** Otherwise a large file gives its first block, and `readRest` must follow at once. */
  readonly whole: boolean;
  /** A pipe or device is read too, though it may keep the reader waiting. */
  readonly takesStreams?: boolean;
  /** For the text of a buffer. */
  readonly paging?: Paging;
}

export const readFile = requestType<Reading, Found>("files.read");

/** Gives the first block of standard input. */
export const readInput = requestType<Detection & Pick<Reading, "binary" | "paging">, Block>(
  "files.input",
);

/** Streams the remaining blocks of what was read last. */
export const readRest = requestType<undefined, Block>("files.rest");

export interface EndingWanted {
  readonly path: string;
  readonly stamp: Stamp;
  readonly format: FileFormat;
  readonly binary: boolean;
}

/** Gives the last lines of a file without reading the others, or none if it has been replaced. */
export const readEnding = requestType<EndingWanted, Rope>("files.ending");

/** How an existing file gets its new content. */
export interface Replacing {
  /** Into the same file, or else into a new one that takes its name. Left open, the host chooses. */
  readonly inPlace: boolean | undefined;
  readonly breaksHardLink: boolean;
  readonly breaksSymbolicLink: boolean;
  /** Where the old content may be held during a write in place. */
  readonly safetyCopy: "anywhere" | "beside" | "none";
  /** The paths at which to try keeping the old content for good. */
  readonly backups: readonly string[] | undefined;
}

export interface Writing {
  readonly path: string;
  readonly image: FileImage;
  /** The encoding that the text was read in, which gives its invalid bytes their meaning. */
  readonly source: string;
  /** Without it or `force`, an existing file is not replaced. */
  readonly known: KnownFile | undefined;
  readonly force: boolean;
  readonly append: boolean;
  readonly makeFolders: boolean;
  readonly replacing: Replacing;
}

/** The bytes that saving would write, as the text whose UTF-8 they are. */
export const encodeImage = requestType<Pick<Writing, "image" | "source">, Rope>("files.encode");

export interface Written {
  /** Missing for a device or pipe. */
  readonly stamp: Stamp | undefined;
  readonly bytes: number;
  readonly created: boolean;
}

/** A refusal gives the cause, and what became of the file. */
export const writeFile = requestType<Writing, Written>("files.write");

export type Comparison =
  | { readonly kind: "missing" }
  | { readonly kind: "same" | "different"; readonly stamp: Stamp }
  /** The file is what it was, followed by more. */
  | ({ readonly kind: "grown" } & KnownFile);

export interface Comparing {
  readonly path: string;
  readonly known: KnownFile | undefined;
  /** A longer file counts as grown if the end of the known text is still in its place. */
  readonly samples: boolean;
  /** Without it, what a file has grown by is not read, and it counts as different. */
  readonly paging: Paging | undefined;
}

export const compareFile = requestType<Comparing, Comparison>("files.compare");

/** Gives the first of the paths that exists. */
export const findExisting = requestType<readonly string[], string | undefined>("files.find");

/** Changes the working folder, and gives its path with links resolved. */
export const changeFolder = requestType<string, string>("files.cd");
