import type { Block, Found, Reading } from "../../core/workbench/files/requests.ts";
import type { Errand } from "../../core/engine/service.ts";
import { leftBackup } from "./backup_names.ts";
import {
  BLOCK_SIZE,
  BlockReader,
  fileSource,
  type Portion,
  recyclingSource,
  type Source,
} from "./blocks.ts";
import { codecNamed } from "./codec.ts";
import type { Given } from "./decoder.ts";
import { checkSize } from "./limit.ts";
import { Pager } from "./pager.ts";
import { ReadAhead } from "./read_ahead.ts";
import { checkName, isWritable, stampOf, statOf } from "./stat.ts";
import { bytesSource, isGzip, unpack } from "./gzip.ts";
import { andThen, type Soon } from "./soon.ts";
import { openStream } from "./streams.ts";

/** All that is read of a large file before the first frame. */
const FIRST_BLOCK_SIZE = 64 << 10;

/** What is at `path`, with the reader of what the first block left, if it left anything. */
export interface Opened {
  readonly found: Found;
  readonly rest?: BlockReader;
}

/**
 * Throws for anything but a folder, a missing file, or a file that can be read. With
 * `takesStreams`, a pipe or device will do too.
 */
export function checkReadable(path: string, takesStreams = false): Deno.FileInfo | undefined {
  checkName(path);
  const info = statOf(path);
  if (!info || info.isDirectory) return info;
  if (info.isFile) {
    Deno.openSync(path).close();
  } else if (!takesStreams || !(info.isFifo || info.isCharDevice)) {
    const kind = info.isFifo ? "pipe" : info.isSocket ? "socket" : "device";
    throw new Error(`it is a ${kind}, not a file`);
  }
  return info;
}

/** Answers at once where it can, so that the first frame need not wait for the event loop. */
export function openForReading(reading: Reading, errand: Errand): Soon<Opened> {
  const { fileencoding } = reading;
  if (fileencoding === undefined) return open(reading, reading, errand);
  return codecNamed(fileencoding).then((codec) => open(reading, { ...reading, codec }, errand));
}

function open(reading: Reading, given: Given, errand: Errand): Soon<Opened> {
  const { path, binary, paging } = reading;
  const listed = checkReadable(path, reading.takesStreams);
  if (!listed || listed.isDirectory) return { found: { kind: listed ? "folder" : "missing" } };
  const read = (
    source: Source,
    info: Deno.FileInfo,
    whole: boolean,
    pager?: Pager,
    start?: Start,
  ): Soon<Opened> => {
    const reader = new BlockReader(source, { ...given, pager });
    return andThen(firstBlock(reader, start, whole, errand), (block) => {
      const stamp = info.isFile ? stampOf(info, path) : undefined;
      const writable = !info.isFile || isWritable(path, info);
      const found: Found = { kind: "file", stamp, writable, backup: leftBackup(path), block };
      if (block.progress !== undefined) return { found, rest: reader };
      reader.close();
      return { found };
    });
  };
  if (!listed.isFile) {
    const whole = reading.whole || !listed.isFifo;
    const pager = paging && new Pager(paging, undefined, undefined);
    return openStream(path, listed, errand.signal)
      .then((source) => read(source, listed, whole, pager));
  }
  if (!binary && isGzip(path)) {
    return unpack(path).then((bytes) => read(bytesSource(bytes), listed, true));
  }
  const pager = paging && listed.size > paging.above
    ? new Pager(paging, path, listed.size)
    : undefined;
  const isKept = paging !== undefined || reading.whole;
  if (pager) pager.checkRoom();
  else if (isKept) checkSize(listed.size);
  const file = Deno.openSync(path);
  const info = file.statSync();
  // The files of /proc have content but no size.
  if (info.size === 0) return read(fileSource(file, undefined), info, true);
  const source = pager
    ? recyclingSource(file, info.size)
    : isKept && info.size > BLOCK_SIZE
    ? new ReadAhead(path, file, FIRST_BLOCK_SIZE, info.size)
    : fileSource(file, info.size);
  return read(source, info, reading.whole, pager, () => readStart(file, info.size));
}

/** Reads the start of a source without waiting. */
type Start = () => Portion;

/** The first block that has a line, or with `whole` all as one. A failure closes the reader. */
function firstBlock(
  reader: BlockReader,
  start: Start | undefined,
  whole: boolean,
  errand: Errand,
): Soon<Block> {
  const { signal } = errand;
  const giveUp = (error: unknown): never => {
    reader.close();
    throw error;
  };
  try {
    const block = andThen(start ? reader.first(start()) : reader.next(signal), (block) => {
      if (block.progress === undefined || (!whole && block.text.length > 0)) return block;
      return whole ? reader.all(block, errand) : reader.next(signal);
    });
    return block instanceof Promise ? block.catch(giveUp) : block;
  } catch (error) {
    return giveUp(error);
  }
}

function readStart(file: Deno.FsFile, size: number): Portion {
  const bytes = new Uint8Array(size <= BLOCK_SIZE ? size : FIRST_BLOCK_SIZE);
  const length = readFullySync(file, bytes);
  return { bytes: bytes.subarray(0, length), isLast: length < bytes.length };
}

/** Fills `bytes`, unless the file ends first, and gives the number read. */
export function readFullySync(file: Deno.FsFile, bytes: Uint8Array): number {
  let length = 0;
  while (length < bytes.length) {
    const count = file.readSync(bytes.subarray(length));
    if (count === null) break;
    length += count;
  }
  return length;
}
