/** Reads the text that a search runs over. */
import type { Rope } from "../../core/base/rope/rope.ts";
import { endOfLine } from "../../core/base/text/lines.ts";
import { tryTo } from "../files/errors.ts";
import { openForReading, readFullySync } from "../files/read.ts";
import type { Detection } from "../../core/workbench/files/requests.ts";
import { detectUnicode } from "../files/detect.ts";
import { listedEncodings, prefersUtf8 } from "../files/encoding_choice.ts";

/** Whole lines. A match cannot span two pieces. */
export interface Piece {
  readonly text: string;
  readonly firstLine: number;
}

const PIECE = 1 << 20;
/** As for Git, a file is binary if it has a NUL in this many bytes from its start. */
const SNIFFED = 8000;

const utf8 = new TextDecoder("utf-8", { fatal: true });
let scratch: Uint8Array | undefined;

export function* piecesOf(text: Rope, firstLine: number = 0): Generator<Piece> {
  for (let from = 0; from < text.length;) {
    const to = Math.min(text.length, endOfLine(text, Math.min(from + PIECE, text.length - 1)) + 1);
    yield { text: text.sliceString(from, to), firstLine: firstLine + text.lineAt(from) };
    from = to;
  }
}

function isBinary(start: Uint8Array, size: number): boolean {
  return start.includes(0) && (detectUnicode(start, size)?.width ?? 1) === 1;
}

/** Up to a piece of a text file. The bytes are only good until the next call. */
function readStart(path: string): Uint8Array | undefined {
  const { isFile, size } = Deno.statSync(path);
  if (!isFile || size === 0) return undefined;
  using file = Deno.openSync(path);
  scratch ??= new Uint8Array(PIECE);
  const sniffed = file.readSync(scratch.subarray(0, SNIFFED)) ?? 0;
  if (isBinary(scratch.subarray(0, sniffed), size)) return undefined;
  const rest = readFullySync(file, scratch.subarray(sniffed, size));
  return scratch.subarray(0, sniffed + rest);
}

/** A file's text as a buffer would hold it; nothing for a binary or unreadable one. */
export async function* readPieces(path: string, detection: Detection): AsyncGenerator<Piece> {
  const start = tryTo(() => readStart(path));
  if (!start) return;
  const isPlain = start.length < PIECE && !start.includes(13) && !start.includes(0) &&
    prefersUtf8(listedEncodings(detection.fileencodings));
  const text = isPlain ? tryTo(() => utf8.decode(start)) : undefined;
  if (text === undefined) return yield* decodePieces(path, detection);
  yield { text: text.endsWith("\n") ? text : text + "\n", firstLine: 0 };
}

async function* decodePieces(path: string, detection: Detection): AsyncGenerator<Piece> {
  const { signal } = new AbortController();
  const opened = await Promise.try(() =>
    openForReading({ ...detection, path, whole: false }, { signal })
  )
    .catch(() => undefined);
  if (opened?.found.kind !== "file") return;
  const { found, rest } = opened;
  try {
    for (let { block } = found, line = 0;; block = await rest.next(signal)) {
      yield* piecesOf(block.text, line);
      line += block.text.lineCount - 1;
      if (!rest || block.progress === undefined) return;
    }
  } finally {
    rest?.close();
  }
}
