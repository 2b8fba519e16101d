/** Reads the bulk of a large file on other threads, which go on while this one is busy. */
import { allocateBytes } from "../../core/base/rope/memory.ts";
import { touch } from "../fresh_memory.ts";
import { nextTurn } from "../turn.ts";
import { BLOCK_SIZE, type Portion, readFully, type Source } from "./blocks.ts";
import { tryTo } from "./errors.ts";
import { isSameStamp, stampOf } from "./stat.ts";

/** What one thread reads at a time. */
export const EXTENT = 4 * BLOCK_SIZE;
/** More than most machines have cores, since a thread mostly waits for fresh memory or the disk. */
const LANES = 4;
/** Room in front for what the bytes before mostly carry over: part of a character, and a CR. */
const HEADROOM = 16;

/** The bytes of a file from `start` to its `size`, in one piece of memory. */
export class ReadAhead implements Source {
  readonly #files: Deno.FsFile[];
  /** For each extent, how far the memory is filled once it has been read. */
  readonly #filled: Promise<number>[] = [];
  #memory: Uint8Array | undefined;
  #next = HEADROOM;

  /** Takes `file` over. Nothing is read before the first call of `read`. */
  constructor(
    private readonly path: string,
    file: Deno.FsFile,
    private readonly start: number,
    readonly size: number,
  ) {
    this.#files = [file];
  }

  async read(carried: Uint8Array, wanted: number): Promise<Portion> {
    const memory = this.#memory ??= this.#begin();
    const from = this.#next;
    const filled = await this.#filled[Math.floor((from - HEADROOM) / EXTENT)];
    // Blocks that lie ready would otherwise follow one another with no turn for the keys.
    await nextTurn();
    this.#next = Math.min(from + wanted, filled);
    const fits = carried.length <= from;
    const bytes = fits
      ? memory.subarray(from - carried.length, this.#next)
      : new Uint8Array(carried.length + this.#next - from);
    bytes.set(carried);
    if (!fits) bytes.set(memory.subarray(from, this.#next), carried.length);
    return { bytes, isLast: this.#next < from + wanted };
  }

  close(): void {
    for (const file of this.#files) file[Symbol.dispose]();
  }

  #begin(): Uint8Array {
    const memory = allocateBytes(HEADROOM + this.size - this.start);
    const extents = Math.ceil((memory.length - HEADROOM) / EXTENT);
    for (let lane = 1; lane < Math.min(LANES, extents - 1); lane++) this.#openAgain();
    const lanes = this.#files.length;
    const fill = async (index: number): Promise<number> => {
      const [file, from] = [this.#files[index % lanes], HEADROOM + index * EXTENT];
      const bytes = memory.subarray(from, from + EXTENT);
      await touch(bytes);
      file.seekSync(this.start + index * EXTENT, Deno.SeekMode.Start);
      return from + await readFully(file, bytes);
    };
    // The first is read alone, since the editor may still be starting and need the other cores.
    this.#filled.push(fill(0));
    for (let index = 1; index < extents; index++) {
      this.#filled.push(this.#filled[Math.max(0, index - lanes)].then(() => fill(index)));
    }
    // A failure is met by whoever waits for that extent, if anyone still does.
    for (const filled of this.#filled) filled.catch(() => {});
    return memory;
  }

  /** Reads through one handle take turns, so each thread needs a handle of its own. */
  #openAgain(): void {
    const known = stampOf(this.#files[0].statSync());
    const isSame = (info: Deno.FileInfo): boolean =>
      known.identity !== undefined && isSameStamp(known, stampOf(info));
    // By now the name may be another file's, even that of a pipe, which would not open.
    const file = tryTo(() => isSame(Deno.statSync(this.path)) && Deno.openSync(this.path));
    if (!file) return;
    if (isSame(file.statSync())) this.#files.push(file);
    else file.close();
  }
}
