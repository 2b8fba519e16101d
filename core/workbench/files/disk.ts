import type { Buffer, Content } from "../../engine/buffer/buffer.ts";
import { bufferField } from "../../engine/field.ts";
import { Rope } from "../../base/rope/rope.ts";
import { FILE_FORMATS, kindOfEnd, lineOfEnd } from "./line_ends.ts";
import { currentEnds } from "./mixed_ends.ts";
import { pagingOf } from "./paging.ts";
import type { Detection, FileImage, KnownFile, Overrides, Reading } from "./requests.ts";
import type { State } from "../../engine/state.ts";
import { formatOf } from "../../engine/options/files.ts";

/** The buffer's file as it was last read or written; missing while there is no such file. */
export const knownFile = bufferField<KnownFile | undefined>(undefined);

/** The encoding that `++enc` gave for the buffer's file, which holds for reading it again. */
export const givenEncoding = bufferField<string | undefined>(undefined);

/** How a file is read for which nothing else is said. */
export function detectionOf({ options }: State): Detection & Pick<Overrides, "binary"> {
  const { fileencodings, fileformats, fileformat, binary } = options;
  return { fileencodings, fileformats: fileformats || fileformat, binary };
}

/** How the buffer's file is read again. Its own encoding is tried before any guess. */
export function rereadingOf(state: State, buffer: Buffer): Omit<Reading, "path" | "whole"> {
  const { fileencoding } = buffer.saved.options;
  const isTelling = !/^(?:utf|windows-1252$|$)/.test(fileencoding);
  const { fileencodings, fileformats } = detectionOf(state);
  return {
    fileencodings: isTelling ? `${fileencodings || "utf-8"},${fileencoding}` : fileencodings,
    fileformats,
    fileencoding: givenEncoding.get(buffer),
    binary: buffer.options.binary,
    paging: pagingOf(state, buffer.path, knownFile.get(buffer)),
  };
}

/** The lines of a buffer: none for an empty file. */
export function linesOf({ text, lineless }: Content): Rope {
  return lineless ? Rope.empty : text;
}

export { formatOf };

/** Whether two texts would be stored in the same way. */
export function isStoredAlike(
  left: Omit<FileImage, "text">,
  right: Omit<FileImage, "text">,
): boolean {
  const { oddEnds } = right;
  return JSON.stringify(formatOf(left.format)) === JSON.stringify(formatOf(right.format)) &&
    left.oddEnds.length === oddEnds.length && left.oddEnds.every((end, at) => end === oddEnds[at]);
}

/** The kind of each line end that is written, as a digit. */
function writtenEnds({ text, format, oddEnds }: FileImage): string {
  const count = Math.max(0, text.lineCount - (format.endofline ? 1 : 2));
  const kinds = new Uint8Array(count).fill(FILE_FORMATS.indexOf(format.fileformat));
  for (const end of oddEnds) kinds[lineOfEnd(end)] = kindOfEnd(end);
  return kinds.join("");
}

/** Whether two ways to store one text come to the same file, though they differ in name. */
export function givesSameBytes(left: FileImage, right: FileImage): boolean {
  const encodings = [left, right].map(({ format }) => format.fileencoding);
  const isNarrow = (name: string): boolean => !/^(?:utf-?(?:16|32)|ucs)/.test(name);
  const isEncodedAlike = encodings[0] === encodings[1] ||
    (left.text.isAscii && encodings.every(isNarrow));
  return isEncodedAlike && left.format.bomb === right.format.bomb &&
    writtenEnds(left) === writtenEnds(right);
}

/** What saving the buffer would write. */
export function imageOf(buffer: Buffer, overrides: Overrides = {}): FileImage {
  return {
    text: linesOf(buffer),
    format: formatOf({ ...buffer.options, ...overrides }),
    oddEnds: overrides.fileformat ? [] : currentEnds(buffer),
  };
}

/** What is unusual about the way a file is stored, in a word each. */
export function oddities({ format, oddEnds }: Omit<FileImage, "text">): string[] {
  const { fileencoding, bomb, fileformat, endofline } = format;
  const ends = fileformat === "dos" ? "CRLF" : fileformat === "mac" ? "CR" : "LF";
  return [
    ...fileencoding === "utf-8" || fileencoding === "" ? [] : [fileencoding],
    ...bomb ? ["BOM"] : [],
    ...oddEnds.length > 0 ? [`mixed ${ends}`] : ends === "LF" ? [] : [ends],
    ...endofline ? [] : ["noeol"],
  ];
}
