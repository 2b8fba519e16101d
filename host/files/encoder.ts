import {
  FILE_FORMATS,
  kindOfEnd,
  LINE_ENDS,
  lineOfEnd,
} from "../../core/workbench/files/line_ends.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import type { Rope } from "../../core/base/rope/rope.ts";
import { rawByteOf } from "../../core/base/rope/utf8.ts";
import { type Codec, codecNamed, UTF_8 } from "./codec.ts";

/** A file's bytes, in pieces. It can be called again, and throws if a character has no bytes. */
export type Encoded = () => Iterable<Uint8Array>;

/** `source` is the encoding that the text was read in. */
export async function encoded(
  image: FileImage,
  source: string = image.format.fileencoding,
): Promise<Encoded> {
  const codec = await codecNamed(image.format.fileencoding);
  // An invalid byte is no invalid UTF-16 unit, nor the other way round.
  const keepsInvalid = (await codecNamed(source)).width === codec.width;
  return () => pieces(image, codec, keepsInvalid);
}

function* pieces(image: FileImage, codec: Codec, keepsInvalid: boolean): Generator<Uint8Array> {
  const { format, oddEnds } = image;
  const lacksEnd = !format.endofline && image.text.length > 0;
  const text = lacksEnd ? image.text.slice(0, image.text.length - 1) : image.text;
  if (format.bomb) yield Uint8Array.from(codec.bom);
  const isUnix = format.fileformat === "unix" && oddEnds.length === 0;
  if (isUnix && codec === UTF_8 && keepsInvalid) return yield* text.utf8Chunks();
  const nextEnd = lineEnds(image);
  const encode = (text: string): Uint8Array | undefined =>
    keepsInvalid || text.isWellFormed() ? codec.encode(text) : undefined;
  let offset = 0;
  for (const chunk of text.chunks()) {
    const bytes = encode(isUnix ? chunk : chunk.replace(/\n/g, nextEnd));
    yield bytes ?? refuse(text, offset, chunk, codec, encode);
    offset += chunk.length;
  }
}

/** Gives the end of each line in turn. */
function lineEnds({ format, oddEnds }: FileImage): () => string {
  const usual = LINE_ENDS[FILE_FORMATS.indexOf(format.fileformat)];
  let [line, next] = [0, 0];
  return () => {
    const isOdd = next < oddEnds.length && lineOfEnd(oddEnds[next]) === line;
    line++;
    return isOdd ? LINE_ENDS[kindOfEnd(oddEnds[next++])] : usual;
  };
}

function refuse(
  text: Rope,
  offset: number,
  chunk: string,
  codec: Codec,
  encode: (text: string) => Uint8Array | undefined,
): never {
  const character = [...chunk].find((character) => !encode(character)) ?? chunk[0];
  const line = text.lineAt(offset + chunk.indexOf(character)) + 1;
  const code = character.codePointAt(0) ?? 0;
  const what = rawByteOf(code) >= 0
    ? `the invalid byte <${rawByteOf(code).toString(16)}>`
    : `${character} (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
  const advice = codec === UTF_8 ? "" : " (try :set fileencoding=utf-8)";
  throw new Error(`line ${line} has ${what}, which ${codec.name} cannot hold${advice}`);
}

const BATCH = 1 << 20;

/** Gathers pieces, so that a system call moves many. Each batch is overwritten by the next. */
export function* batches(content: Encoded): Generator<Uint8Array> {
  const batch = new Uint8Array(BATCH);
  let length = 0;
  for (const piece of content()) {
    if (length + piece.length > BATCH) {
      yield batch.subarray(0, length);
      length = 0;
    }
    if (piece.length > BATCH) yield piece;
    else batch.set(piece, (length += piece.length) - piece.length);
  }
  if (length > 0) yield batch.subarray(0, length);
}
