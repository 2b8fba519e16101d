import type { Comparison, FileImage, KnownFile } from "../../core/workbench/files/requests.ts";
import { BlockReader, fileSource, readFully } from "./blocks.ts";
import { codecNamed } from "./codec.ts";
import { batches, encoded } from "./encoder.ts";
import { checkSize } from "./limit.ts";
import { isSameStamp, stampOf, statOf } from "./stat.ts";
import { isGzip, unpacksTo } from "./gzip.ts";

/** Whether the file still holds what the editor knows. A mere `touch` or `chmod` is no change. */
export async function isUnchanged(
  path: string,
  info: Deno.FileInfo,
  known: KnownFile,
): Promise<boolean> {
  if (isSameStamp(stampOf(info), known.stamp)) return true;
  if (info.size !== known.stamp.size) return false;
  if (isGzip(path) && await unpacksTo(path, await encoded(known.image))) return true;
  using file = await Deno.open(path);
  return await startsWith(file, known.image) === info.size;
}

/** Of a file that has only grown, as a log does, only the new part is kept in memory. */
export async function compare(
  path: string,
  known: KnownFile | undefined,
  signal: AbortSignal,
): Promise<Comparison> {
  const info = statOf(path);
  if (!info?.isFile) return { kind: "missing" };
  const stamp = stampOf(info);
  if (!known) return { kind: "different", stamp };
  if (await isUnchanged(path, info, known)) return { kind: "same", stamp };
  const { format, text } = known.image;
  const canGrow = format.endofline && format.fileformat !== "mac" && text.length > 0;
  if (!canGrow || info.size <= known.stamp.size) return { kind: "different", stamp };
  using file = await Deno.open(path);
  const length = await startsWith(file, known.image);
  if (length !== known.stamp.size) return { kind: "different", stamp };
  checkSize(info.size - length, length);
  const codec = await codecNamed(format.fileencoding);
  const given = { codec, fileformat: format.fileformat, continues: true };
  const reader = new BlockReader(fileSource(file, info.size - length), given);
  return { kind: "grown", stamp, added: await reader.all(await reader.next(signal), signal) };
}

/** The number of bytes in `image`, if the file starts with them. */
async function startsWith(file: Deno.FsFile, image: FileImage): Promise<number | undefined> {
  const { Buffer } = await import("node:buffer");
  let actual = new Uint8Array();
  let length = 0;
  for (const expected of batches(await encoded(image))) {
    if (actual.length < expected.length) actual = new Uint8Array(expected.length);
    const count = await readFully(file, actual.subarray(0, expected.length));
    if (Buffer.compare(actual.subarray(0, count), expected) !== 0) return undefined;
    length += count;
  }
  return length;
}
