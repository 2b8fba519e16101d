import type { Errand } from "../../core/engine/service.ts";
import { lineOfEnd, shiftEnds } from "../../core/workbench/files/line_ends.ts";
import type {
  Comparing,
  Comparison,
  FileImage,
  KnownFile,
} from "../../core/workbench/files/requests.ts";
import { BlockReader, fileSource, readFully } from "./blocks.ts";
import { codecNamed } from "./codec.ts";
import { batches, encoded } from "./encoder.ts";
import { Pager } from "./pager.ts";
import { isSameStamp, stampOf, statOf } from "./stat.ts";
import { isGzip, unpacksTo } from "./gzip.ts";

/** About how much of a followed file's old end is checked when it grows. */
const SAMPLE = 64 << 10;

/** Whether the file still holds what the editor knows. A mere `touch` or `chmod` is no change. */
export async function isUnchanged(
  path: string,
  info: Deno.FileInfo,
  known: KnownFile,
  errand: Errand,
): Promise<boolean> {
  if (isSameStamp(stampOf(info, path), known.stamp) && !known.isSampled) return true;
  if (info.size !== known.stamp.size) return false;
  if (isGzip(path) && await unpacksTo(path, await encoded(known.image))) return true;
  using file = await Deno.open(path);
  return await continuesWith(file, known.image, errand) === info.size;
}

/** Of a file that has only grown, as a log does, only the new part is decoded and stored. */
export async function compare(
  { path, known, samples, paging }: Comparing,
  errand: Errand,
): Promise<Comparison> {
  const info = statOf(path);
  if (!info?.isFile) return { kind: "missing" };
  const stamp = stampOf(info, path);
  const different: Comparison = { kind: "different", stamp };
  if (!known) return different;
  if (isSameStamp(stamp, known.stamp)) return { kind: "same", stamp: known.stamp };
  if (await isUnchanged(path, info, known, errand)) return { kind: "same", stamp };
  const { image, stamp: { size, identity } } = known;
  const { format, text } = image;
  // A last line without its end is read again, with what has been added to it.
  const [kept, open] = split(image, text.lineCount - (format.endofline ? 1 : 2));
  const canGrow = format.fileformat !== "mac" && kept.text.length > 0;
  if (!paging || !canGrow || info.size <= size) return different;
  using file = await Deno.open(path);
  const isSampled = samples && identity === stamp.identity;
  const line = isSampled ? kept.text.lineAt(Math.max(0, kept.text.length - SAMPLE)) : 0;
  const checked = line === 0 ? image : split(image, line)[1];
  const start = line === 0 ? 0 : size - await sizeOf(checked);
  if (start < 0) return different;
  file.seekSync(start, Deno.SeekMode.Start);
  if (await continuesWith(file, checked, errand) !== size - start) return different;
  const from = file.seekSync(size - await sizeOf(open), Deno.SeekMode.Start);
  const reader = new BlockReader(fileSource(file, info.size - from), {
    codec: await codecNamed(format.fileencoding),
    fileformat: format.fileformat,
    continues: true,
    pager: new Pager(paging, path, info.size - from, kept.text),
  });
  const added = await reader.all(await reader.next(errand.signal), errand);
  return { kind: "grown", stamp, image: extended(kept, added), isSampled: line > 0 };
}

/** The lines before `line`, and the others. */
function split({ text, format, oddEnds }: FileImage, line: number): [FileImage, FileImage] {
  const at = text.lineStart(line = Math.max(0, line));
  const count = oddEnds.findLastIndex((end) => lineOfEnd(end) < line) + 1;
  return [{ text: text.slice(0, at), format, oddEnds: oddEnds.slice(0, count) }, {
    text: text.slice(at),
    format: { ...format, bomb: false },
    oddEnds: shiftEnds(oddEnds.slice(count), -line),
  }];
}

function extended(image: FileImage, added: FileImage): FileImage {
  return {
    text: image.text.append(added.text),
    format: { ...image.format, endofline: added.format.endofline },
    oddEnds: image.oddEnds.concat(shiftEnds(added.oddEnds, image.text.lineCount - 1)),
  };
}

async function sizeOf(image: FileImage): Promise<number> {
  let size = 0;
  for (const piece of (await encoded(image))()) size += piece.length;
  return size;
}

/** The number of bytes in `image`, if the file has them next. */
async function continuesWith(
  file: Deno.FsFile,
  image: FileImage,
  { signal, report }: Errand,
): Promise<number | undefined> {
  const { Buffer } = await import("node:buffer");
  const { size } = file.statSync();
  let actual = new Uint8Array();
  let length = 0;
  for (const expected of batches(await encoded(image))) {
    if (actual.length < expected.length) actual = new Uint8Array(expected.length);
    const count = await readFully(file, actual.subarray(0, expected.length));
    if (Buffer.compare(actual.subarray(0, count), expected) !== 0) return undefined;
    length += count;
    signal.throwIfAborted();
    report?.({ doing: "comparing", share: length / size });
  }
  return length;
}
