import type { Block, Found, FoundFile, Reading } from "../../core/workbench/files/requests.ts";
import { leftBackup } from "./backup_names.ts";
import { BLOCK_SIZE, BlockReader, fileSource, type Portion } from "./blocks.ts";
import { codecNamed } from "./codec.ts";
import type { Given } from "./decoder.ts";
import { checkSize } from "./limit.ts";
import { ReadAhead } from "./read_ahead.ts";
import { isWritable, stampOf, statOf } from "./stat.ts";

/** All that is read of a large file before the first frame. */
const FIRST_BLOCK_SIZE = 64 << 10;

/** What is at `path`, with the reader of what the first block left, if it left anything. */
export interface Opened {
  readonly found: Found;
  readonly rest?: BlockReader;
}

/** Throws for anything but a folder, a missing file, or a file that can be read and held. */
export function checkReadable(path: string): Deno.FileInfo | undefined {
  const info = statOf(path);
  if (!info || info.isDirectory) return info;
  // Opening a FIFO would wait for a writer, and a device may never end.
  if (!info.isFile) throw new Error(`it is a ${info.isFifo ? "pipe" : "device"}, not a file`);
  checkSize(info.size);
  Deno.openSync(path).close();
  return info;
}

/** Answers at once where it can, so that the first frame need not wait for the event loop. */
export function openForReading(reading: Reading, signal: AbortSignal): Opened | Promise<Opened> {
  const { fileencoding, fileformat } = reading;
  if (fileencoding === undefined) return open(reading, { fileformat }, signal);
  return codecNamed(fileencoding).then((codec) => open(reading, { codec, fileformat }, signal));
}

function open(reading: Reading, given: Given, signal: AbortSignal): Opened | Promise<Opened> {
  const { path, whole } = reading;
  const listed = checkReadable(path);
  if (!listed?.isFile) return { found: { kind: listed ? "folder" : "missing" } };
  const file = Deno.openSync(path);
  const info = file.statSync();
  const source = info.size > BLOCK_SIZE
    ? new ReadAhead(path, file, FIRST_BLOCK_SIZE, info.size)
    // The files of /proc have content but no size.
    : fileSource(file, info.size || undefined);
  const reader = new BlockReader(source, given);
  const opened = (block: Block): Opened => {
    const found: FoundFile = {
      kind: "file",
      stamp: stampOf(info),
      writable: isWritable(path, info),
      backup: leftBackup(path),
      block,
    };
    if (block.progress !== undefined) return { found, rest: reader };
    reader.close();
    return { found };
  };
  const giveUp = (error: unknown): never => {
    reader.close();
    throw error;
  };
  try {
    if (info.size === 0) {
      return reader.next(signal).then((block) => reader.all(block, signal)).then(opened, giveUp);
    }
    const block = reader.first(readStart(file, info.size));
    if (block.progress === undefined || (!whole && block.text.length > 0)) return opened(block);
    return (whole ? reader.all(block, signal) : reader.next(signal)).then(opened, giveUp);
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
