import { checkReadable, openForReading } from "./read.ts";
import type { Found } from "../../core/workbench/files/requests.ts";

const MEGABYTE = 2 ** 20;

/**
 * A config file, script, theme or the like, decoded as a buffer would be. Every line ends with "\n".
 * Throws for what is no file, or has more than `largest` bytes. With `keepsCr`, a CR at the end of a
 * line is text unless most lines have one.
 */
export async function readTextFile(
  path: string,
  largest: number = 16 * MEGABYTE,
  keepsCr = false,
): Promise<string> {
  if ((checkReadable(path)?.size ?? 0) > largest) {
    throw new Error(`it is larger than ${largest / 1024} KB`);
  }
  const read = async (fileformat?: string): Promise<Found> =>
    (await openForReading({ path, whole: true, fileformat }, new AbortController())).found;
  let found = await read();
  if (keepsCr && found.kind === "file") {
    const { format, oddEnds } = found.block;
    if (format.fileformat === "unix" && oddEnds.length > 0) found = await read("unix");
  }
  if (found.kind === "file") return found.block.text.toString();
  throw new Error(found.kind === "folder" ? "it is a folder" : "there is no such file or folder");
}
