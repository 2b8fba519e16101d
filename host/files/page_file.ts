import { joinPath } from "../../core/base/path.ts";
import { LONGEST_READ, type PageStore } from "../../core/base/rope/page.ts";
import { UserError } from "../../core/base/user_error.ts";
import { causeOf, tryTo } from "./errors.ts";
import { survivePastSizeLimit } from "./limit.ts";

/** A stretch of some page file that is in memory. */
interface Window {
  readonly bytes: Uint8Array;
  /** The file's number, or 0 while it holds nothing. */
  owner: number;
  from: number;
  to: number;
}

const WINDOW_SIZE = 2 * LONGEST_READ;
/** Enough for two texts that are compared, or a search, and the screen. */
const WINDOWS = 6;
/** Shared by all page files, the last used first. They are filled again, never made anew. */
const windows: Window[] = [];

/** Undo, a register or another buffer may hold pages, so only the collector knows when none does. */
const closer = new FinalizationRegistry<readonly Deno.FsFile[]>((handles) => {
  for (const handle of handles) handle[Symbol.dispose]();
});

let made = 0;

/**
 * A file without a name, in which text is kept out of memory. No other program can change it, and
 * the system frees it when Jute ends, however that happens.
 */
export class PageFile implements PageStore {
  readonly #number = ++made;
  /** For calls that do not wait. They would fail on a handle that another thread is using. */
  readonly #handle: Deno.FsFile;
  readonly #background: Deno.FsFile;
  #writing: Promise<unknown> = Promise.resolve();
  #size = 0;
  #lastRead = 0;

  constructor(readonly folder: string) {
    survivePastSizeLimit();
    const path = joinPath(folder, `.jute-pages-${Math.random().toString(36).slice(2, 10)}`);
    this.#handle = Deno.openSync(path, { read: true, write: true, createNew: true, mode: 0o600 });
    try {
      this.#background = Deno.openSync(path, { write: true });
    } catch (error) {
      this.#handle.close();
      throw error;
    } finally {
      Deno.removeSync(path);
    }
    closer.register(this, [this.#handle, this.#background]);
  }

  read(position: number, length: number): Uint8Array {
    const end = position + length;
    let index = 0;
    for (; index < windows.length; index++) {
      const { owner, from, to } = windows[index];
      if (owner === this.#number && from <= position && end <= to) break;
    }
    if (index === windows.length) index = this.#load(position, end);
    if (index > 0) windows.unshift(windows.splice(index, 1)[0]);
    const { bytes, from } = windows[0];
    return bytes.subarray(position - from, end - from);
  }

  add(bytes: Uint8Array): number | undefined {
    const position = this.#reserve(bytes.length);
    return tryTo(() => {
      this.#handle.seekSync(position, Deno.SeekMode.Start);
      for (let at = 0; at < bytes.length;) at += this.#handle.writeSync(bytes.subarray(at));
      this.#forget(position);
      return position;
    });
  }

  /** As `add`, on another thread, and it throws. */
  addAll(runs: readonly Uint8Array[]): Promise<number> {
    const added = this.#writing.then(() => this.#write(runs));
    this.#writing = added.catch(() => {});
    return added;
  }

  async #write(runs: readonly Uint8Array[]): Promise<number> {
    const position = this.#reserve(runs.reduce((sum, { length }) => sum + length, 0));
    this.#background.seekSync(position, Deno.SeekMode.Start);
    for (const run of runs) {
      for (let at = 0; at < run.length;) at += await this.#background.write(run.subarray(at));
    }
    this.#forget(position);
    return position;
  }

  #reserve(length: number): number {
    return (this.#size += length) - length;
  }

  /** A window may have been filled from beyond `position` before that was written. */
  #forget(position: number): void {
    for (const window of windows) {
      if (window.owner === this.#number) window.to = Math.min(window.to, position);
    }
  }

  /** Fills the oldest window, mostly with what lies ahead in the direction of reading. */
  #load(position: number, end: number): number {
    if (windows.length < WINDOWS) {
      windows.push({ bytes: new Uint8Array(WINDOW_SIZE), owner: 0, from: 0, to: 0 });
    }
    const window = windows[windows.length - 1];
    const isBackward = position < this.#lastRead && this.#lastRead - position <= WINDOW_SIZE;
    const from = this.#lastRead = isBackward ? Math.max(0, end - WINDOW_SIZE) : position;
    // A search that takes too long can be stopped anywhere in here.
    window.owner = 0;
    try {
      this.#handle.seekSync(from, Deno.SeekMode.Start);
      for (window.from = window.to = from; window.to < end;) {
        const count = this.#handle.readSync(window.bytes.subarray(window.to - from));
        if (count === null) throw new Error("it is cut short");
        window.to += count;
      }
    } catch (error) {
      throw new UserError(`Cannot read the copy of the text in ${this.folder}: ${causeOf(error)}`);
    }
    window.owner = this.#number;
    return windows.length - 1;
  }
}
