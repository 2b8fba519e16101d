import { joinPath } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { createPrivate, remove, writeText } from "./folder.ts";
import { prefixFor, SUFFIX } from "./leftovers.ts";

let made = 0;

/** A journal being written. The system drops its lock however the process ends. */
export class JournalFile {
  readonly name: string;
  readonly #file: Deno.FsFile;
  readonly #queue: Iterator<string>[] = [];
  #isSynced = true;
  #syncing: Promise<void> = Promise.resolve();

  /** `path` is the file whose edits it holds. */
  constructor(private readonly folder: string, path: string | undefined) {
    this.name = `${prefixFor(path)}${Date.now()}-${Deno.pid}-${made++}${SUFFIX}`;
    this.#file = createPrivate(folder, this.name);
    tryTo(() => this.#file.lockSync(true));
  }

  /** The lines are made only as they are written. */
  add(lines: Iterable<string>): void {
    this.#queue.push(lines[Symbol.iterator]());
  }

  /** Writes until `performance.now()` passes the deadline, and says whether all is written. */
  write(deadline: number): boolean {
    while (this.#queue.length > 0) {
      const { done, value } = this.#queue[0].next();
      if (done) this.#queue.shift();
      else {
        this.#isSynced = false;
        writeText(this.#file, value);
        if (performance.now() > deadline) return false;
      }
    }
    return true;
  }

  /** Against a power cut; a kill loses nothing that has been written. */
  sync(): Promise<void> {
    if (this.#isSynced) return this.#syncing;
    this.#isSynced = true;
    return this.#syncing = this.#syncing.then(() => this.#file.syncData()).catch(() => {});
  }

  close(): void {
    this.#file.close();
  }

  discard(): void {
    // Removed while it is locked, so that no other editor takes it for a leftover.
    remove(joinPath(this.folder, this.name));
    this.close();
  }
}
