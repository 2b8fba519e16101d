import type { Rope } from "../../core/base/rope/rope.ts";
import { causeOf } from "../files/errors.ts";
import { openForReading } from "../files/read.ts";

/** A preview never reads further into a file than this many UTF-16 units. */
const FURTHEST = 32 << 20;
const SNIFFED = 1024;

/** The start of a file, with at least that many lines if it has them. Throws what to show instead. */
export async function peek(path: string, lines: number, signal: AbortSignal): Promise<Rope> {
  const text = await readLines(path, lines, signal).catch((error: unknown) => {
    throw new Error(`No preview: ${causeOf(error)}.`);
  });
  const isBinary = text.sliceString(0, Math.min(text.length, SNIFFED)).includes("\0");
  if (isBinary) throw new Error("A binary file.");
  return text;
}

async function readLines(path: string, lines: number, signal: AbortSignal): Promise<Rope> {
  const { found, rest } = await openForReading({ path, whole: false }, { signal });
  if (found.kind !== "file") {
    throw new Error(found.kind === "folder" ? "it is a folder" : "there is no such file");
  }
  let { text, progress } = found.block;
  try {
    while (rest && progress !== undefined && text.lineCount <= lines) {
      if (text.length > FURTHEST) throw new Error("that line is too far into a large file");
      const block = await rest.next(signal);
      [text, progress] = [text.append(block.text), block.progress];
    }
    return text;
  } finally {
    rest?.close();
  }
}
