/** Moves a large file's text into a private copy on disk, block by block, as it is read. */
import { parentOf } from "../../core/base/path.ts";
import { Rope, RopeBuilder } from "../../core/base/rope/rope.ts";
import type { Paging } from "../../core/workbench/files/requests.ts";
import { corePath, IS_WINDOWS } from "../folders.ts";
import { causeOf, tryTo } from "./errors.ts";
import { checkSize } from "./limit.ts";
import { PageFile } from "./page_file.ts";
import type { Soon } from "./soon.ts";

/** What a copy must leave free on its disk, for the journal and for other programs. */
const SPARE_ROOM = 256 << 20;
/** Linux's numbers for tmpfs and ramfs, where a copy would take memory after all. */
const IN_MEMORY: readonly number[] = [0x01021994, 0x858458f6];
/** Less than this stays in memory, as the first screen does. */
const LEAST_PAGED = 1 << 17;

/** Whether the folder is on a disk with room for that many bytes. One that will not say may be. */
function hasRoom(folder: string, bytes: number, mayBeMemory: boolean): boolean {
  const disk = tryTo(() => process.getBuiltinModule("node:fs").statfsSync(folder));
  if (!disk) return true;
  return disk.bavail * disk.bsize >= bytes + SPARE_ROOM &&
    (mayBeMemory || !IN_MEMORY.includes(disk.type));
}

export class Pager {
  #file: PageFile | undefined;
  /** Why no more can go to disk. */
  #obstacle: string | undefined;
  /** In UTF-16 units, and in bytes. */
  #offset = 0;
  #passed = 0;
  #held = 0;

  /** `size` is the number of bytes to come, where that is known. They add to the text `before`. */
  constructor(
    private readonly paging: Paging,
    private readonly path: string | undefined,
    private readonly size: number | undefined,
    private readonly before: Rope = Rope.empty,
  ) {
    const { store } = before;
    if (store instanceof PageFile) this.#file = store;
  }

  /** Throws if the text will fit neither in memory nor on a disk. */
  checkRoom(): void {
    try {
      checkSize(this.size ?? 0);
    } catch (error) {
      if (!this.#open()) throw this.#refusal(error);
    }
  }

  /** The same text in lasting storage: the memory of the one given may then be used again. */
  keep(text: Rope): Soon<Rope> {
    const { earlier, above } = this.paging;
    const from = (this.#offset += text.length) - text.length;
    this.#passed += text.byteLength;
    // What a file still has in common with its last reading takes no more room.
    const known = earlier && this.#offset <= earlier.length && earlier.slice(from, this.#offset);
    if (known && known.equals(text)) return known;
    const isLarge = this.before.byteLength + Math.max(this.size ?? 0, this.#passed) > above;
    const isWorthIt = this.#file !== undefined || text.byteLength >= Math.min(LEAST_PAGED, above);
    const file = isLarge && isWorthIt && this.#open();
    if (!file) return this.#hold(text);
    return file.addAll(text.heldBytes()).then(
      (position) => text.pagedTo(file, position),
      (error) => {
        this.#obstacle = `its copy in ${file.folder} failed: ${causeOf(error)}`;
        return this.#hold(text);
      },
    );
  }

  #hold(text: Rope): Rope {
    try {
      checkSize(text.byteLength, (this.#held += text.byteLength) - text.byteLength);
    } catch (error) {
      throw this.#refusal(error);
    }
    const held = text.heldBytes();
    if (held.length === 0) return text;
    // Bytes always decode to the text that they came from, which a string leaf's need not.
    if (held.length === 1 && held[0].length === text.byteLength) {
      return Rope.fromUtf8(held[0].slice());
    }
    const copy = new RopeBuilder();
    for (const chunk of text.chunks()) copy.push(chunk);
    return copy.finish();
  }

  #open(): PageFile | undefined {
    if (this.#obstacle) return undefined;
    const wanted = Math.max(0, (this.size ?? 0) - this.#passed);
    if (this.#file) {
      if (hasRoom(this.#file.folder, 0, true)) return this.#file;
      this.#obstacle = `the disk of ${this.#file.folder} is too full for its copy`;
      return undefined;
    }
    const folders = this.#folders();
    for (const folder of folders) {
      if (!hasRoom(folder, wanted, this.paging.folder !== undefined)) continue;
      if ((this.#file = tryTo(() => new PageFile(folder)))) return this.#file;
    }
    this.#obstacle = `no copy can be made in ${folders.join(" or ")}`;
    return undefined;
  }

  #folders(): string[] {
    if (this.paging.folder !== undefined) return [this.paging.folder];
    const temporary = corePath(Deno.env.get(IS_WINDOWS ? "TEMP" : "TMPDIR") ?? "");
    const usual = IS_WINDOWS ? [] : ["/var/tmp", "/tmp"];
    return [...new Set([temporary, ...usual, this.path ? parentOf(this.path) : ""])].filter(
      Boolean,
    );
  }

  #refusal(error: unknown): unknown {
    if (!this.#obstacle) return error;
    return new Error(
      `${causeOf(error)}, and ${this.#obstacle}; set 'pagedir' to a folder with room`,
    );
  }
}
