import { checkReadable, openForReading } from "./read.ts";

const MEGABYTE = 2 ** 20;

/**
 * A config file, script, theme or the like, decoded as a buffer would be. Every line ends with "\n".
 * Throws for what is no file, or has more than `largest` bytes.
 */
export async function readTextFile(path: string, largest: number = 16 * MEGABYTE): Promise<string> {
  if ((checkReadable(path)?.size ?? 0) > largest) {
    throw new Error(`it is larger than ${largest / 1024} KB`);
  }
  const { found } = await openForReading({ path, whole: true }, new AbortController());
  if (found.kind === "file") return found.block.text.toString();
  throw new Error(found.kind === "folder" ? "it is a folder" : "there is no such file or folder");
}
