import type { Buffer, Content } from "../../engine/buffer/buffer.ts";
import { bufferField } from "../../engine/field.ts";
import { Rope } from "../../base/rope/rope.ts";
import { currentEnds } from "./mixed_ends.ts";
import type { FileFormat, FileImage, KnownFile, Overrides } from "./requests.ts";

/** The buffer's file as it was last read or written; missing while there is no such file. */
export const knownFile = bufferField<KnownFile | undefined>(undefined);

/** The lines of a buffer: none for an empty file. */
export function linesOf({ text, lineless }: Content): Rope {
  return lineless ? Rope.empty : text;
}

export function formatOf({ fileformat, fileencoding, bomb, endofline }: FileFormat): FileFormat {
  return { fileformat, fileencoding, bomb, endofline };
}

/** What saving the buffer would write. */
export function imageOf(buffer: Buffer, overrides: Overrides = {}): FileImage {
  return {
    text: linesOf(buffer),
    format: { ...formatOf(buffer.options), ...overrides },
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
