import type { Block } from "../../core/workbench/files/requests.ts";
import { allocateBytes } from "../../core/base/rope/memory.ts";
import { RopeBuilder } from "../../core/base/rope/rope.ts";
import type { Errand } from "../../core/engine/service.ts";
import { Decoder, type Given } from "./decoder.ts";
import { checkSize } from "./limit.ts";
import type { Soon } from "./soon.ts";

/** Where bytes come from. */
export interface Source {
  /** How many there are, if that is known. No more than that are read. */
  readonly size: number | undefined;
  /** Reads `wanted` bytes, or what there is for now, behind a copy of `carried`. */
  read(carried: Uint8Array, wanted: number): Promise<Portion>;
  close(): void;
}

export interface Portion {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

/** A block is measured in a few milliseconds, so that keys get through while a file loads. */
export const BLOCK_SIZE = 4 << 20;

/** Part of a character, and a CR. */
const USUALLY_CARRIED = 16;

/** Reads a source as blocks of whole lines, one read ahead of the decoding. */
export class BlockReader {
  readonly #decoder: Decoder;
  #carried: Uint8Array = new Uint8Array();
  #ahead: Promise<Portion> | undefined;
  #received = 0;

  constructor(private readonly source: Source, private readonly given: Given) {
    this.#decoder = new Decoder({ ...given, size: source.size });
  }

  /** Decodes bytes that were read from the start of the source by other means. */
  first(portion: Portion): Soon<Block> {
    return this.#decode(portion, false);
  }

  /** Sets other threads reading what `next` will decode. */
  readAhead(): void {
    this.#ahead ??= this.#read();
    // Its failure is met by whoever waits for it, if anyone still does.
    this.#ahead.catch(() => {});
  }

  /** The next block that holds a line, or the last. */
  async next(signal: AbortSignal): Promise<Block> {
    for (;;) {
      const portion = await (this.#ahead ?? this.#read());
      signal.throwIfAborted();
      const block = await this.#decode(portion, true);
      if (block.text.length > 0 || block.progress === undefined) return block;
    }
  }

  /** `first` and all that follows it, as one block. */
  async all(first: Block, { signal, report }: Errand): Promise<Block> {
    const text = new RopeBuilder();
    for (let block = first;; block = await this.next(signal)) {
      text.push(block.text);
      if (block.progress === undefined) return { ...block, text: text.finish() };
      report?.({ doing: "reading", share: block.progress });
    }
  }

  close(): void {
    this.source.close();
  }

  #read(): Promise<Portion> {
    const { size } = this.source;
    if (size === undefined && !this.given.pager) checkSize(BLOCK_SIZE, this.#received);
    const wanted = Math.min(BLOCK_SIZE, (size ?? Infinity) - this.#received);
    return this.source.read(this.#carried, wanted);
  }

  #decode({ bytes, isLast }: Portion, readsAhead: boolean): Soon<Block> {
    const { size } = this.source;
    this.#received += bytes.length - this.#carried.length;
    const ends = isLast || this.#received === size;
    const { units, rest } = this.#decoder.cut(bytes, ends);
    this.#carried = rest;
    this.#ahead = undefined;
    if (readsAhead && !ends) this.readAhead();
    return this.#decoder.decode(units, ends ? undefined : size ? this.#received / size : 0);
  }
}

/** Reads on from where `file` stands. */
export function fileSource(file: Deno.FsFile, size: number | undefined): Source {
  return {
    size,
    async read(carried: Uint8Array, wanted: number): Promise<Portion> {
      const bytes = new Uint8Array(carried.length + wanted);
      bytes.set(carried);
      const length = carried.length + await readFully(file, bytes.subarray(carried.length));
      const isLast = length < bytes.length;
      return { bytes: isLast ? bytes.slice(0, length) : bytes, isLast };
    },
    close: () => file[Symbol.dispose](),
  };
}

/** As `fileSource`, for a reader with a pager: two pieces of memory take all the blocks in turn. */
export function recyclingSource(file: Deno.FsFile, size: number): Source {
  const rooms = [new Uint8Array(), new Uint8Array()];
  return {
    size,
    async read(carried: Uint8Array, wanted: number): Promise<Portion> {
      rooms.reverse();
      const end = carried.length + wanted;
      if (rooms[0].length < end) rooms[0] = allocateBytes(end + USUALLY_CARRIED);
      const [bytes] = rooms;
      bytes.set(carried);
      const length = carried.length + await readFully(file, bytes.subarray(carried.length, end));
      return { bytes: bytes.subarray(0, length), isLast: length < end };
    },
    close: () => file[Symbol.dispose](),
  };
}

/** Fills `bytes`, unless the file ends first, and gives the number read. */
export async function readFully(file: Deno.FsFile, bytes: Uint8Array): Promise<number> {
  let length = 0;
  while (length < bytes.length) {
    const count = await file.read(bytes.subarray(length));
    if (count === null) break;
    length += count;
  }
  return length;
}
