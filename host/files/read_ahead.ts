/** Reads the bulk of a large file on other threads, which go on while this one is busy. */
import { allocateBytes } from "../../core/rope/memory.ts";
import { BLOCK_SIZE, type Portion, readFully, type Source } from "./blocks.ts";
import { tryTo } from "./errors.ts";
import { isSameStamp, stampOf } from "./stat.ts";

/** One read lasts as long as the editor's longest turns, so that a thread never waits for it. */
const LARGEST_EXTENT = 8 * BLOCK_SIZE;
/** Room in front for what the bytes before carry over: part of a character, and a CR. */
const HEADROOM = 16;

/** The bytes of a file from `start` to its `size`, in one piece of memory. */
export class ReadAhead implements Source {
  readonly #files: Deno.FsFile[];
  readonly #extent: number;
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
    this.#extent = Math.min(LARGEST_EXTENT, Math.ceil(size / 2 / BLOCK_SIZE) * BLOCK_SIZE);
  }

  async read(carried: Uint8Array, wanted: number): Promise<Portion> {
    const memory = this.#memory ??= this.#begin();
    const from = this.#next;
    const filled = await this.#filled[Math.floor((from - HEADROOM) / this.#extent)];
    // Blocks that lie ready would otherwise follow one another with no turn for the keys.
    await new Promise((resolve) => setImmediate(resolve));
    this.#next = Math.min(from + wanted, filled);
    memory.set(carried, from - carried.length);
    const bytes = memory.subarray(from - carried.length, this.#next);
    return { bytes, isLast: this.#next < from + wanted };
  }

  close(): void {
    for (const file of this.#files) file[Symbol.dispose]();
  }

  #begin(): Uint8Array {
    const memory = allocateBytes(HEADROOM + this.size - this.start);
    this.#openAgain();
    const lanes = this.#files.length;
    for (let from = HEADROOM, index = 0; from < memory.length; from += this.#extent, index++) {
      const fill = async (): Promise<number> => {
        const file = this.#files[index % lanes];
        file.seekSync(this.start + from - HEADROOM, Deno.SeekMode.Start);
        return from + await readFully(file, memory.subarray(from, from + this.#extent));
      };
      const filled = index < lanes ? fill() : this.#filled[index - lanes].then(fill);
      // Its failure is met by whoever waits for it, if anyone still does.
      filled.catch(() => {});
      this.#filled.push(filled);
    }
    return memory;
  }

  /** Reads through one handle take turns, so a second thread needs a handle of its own. */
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
