import type { Stamp } from "../../core/workbench/files/requests.ts";
import { joinPath } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { exists, stampOf } from "../files/stat.ts";

/** The protocol's `FileChangeType`. */
export const CREATED = 1, CHANGED = 2, DELETED = 3;

export type FileChange = readonly [path: string, type: 1 | 2 | 3];

/** A scan gives each change that it finds, and `undefined` wherever it may be paused. */
export type Scan = Generator<FileChange | undefined>;

/** Folders that are found once the index has this many entries are left out. */
const MAX_ENTRIES = 30_000;
const FOLDER = "folder";

/** Tools' own folders, dependencies and caches are large, and are not what a user edits. */
function isLeftOut(path: string, name: string): boolean {
  return name[0] === "." || name === "node_modules" || name === "__pycache__" ||
    ["CACHEDIR.TAG", "pyvenv.cfg"].some((marker) => exists(joinPath(path, marker)));
}

/** The first and last moment at which a file may last have changed. Deno gives `changed` in seconds. */
export function changeTimes({ modified, changed }: Stamp): readonly [number, number] {
  const wasWritten = changed === 0 || (modified > changed && modified < changed + 1000);
  return wasWritten ? [modified, modified] : [changed, changed + 999];
}

/** What the files under a root were like when they were last looked at. */
export class FileIndex {
  /** By folder and name: a file's stamp, or `FOLDER`. Shallower folders come first. */
  readonly #folders = new Map<string, Map<string, string>>();
  #entries = 0;

  /** Without `isDeep`, only the root's own files count. */
  constructor(private readonly root: string, private readonly isDeep: boolean) {}

  get folders(): string[] {
    return [...this.#folders.keys()];
  }

  /** Reads the whole tree for the first time. Only what is newer than `since` is a change. */
  *fill(since: number): Scan {
    yield* this.#read([this.root], since);
  }

  /** Looks again at those of the folders that it knows, and at all that is new in them. */
  *rescan(folders: readonly string[]): Scan {
    yield* this.#read(folders.filter((folder) => this.#folders.has(folder)), -Infinity);
  }

  *#read(queue: string[], since: number): Scan {
    for (const folder of queue) {
      const before = this.#folders.get(folder) ?? new Map<string, string>();
      const now = new Map<string, string>();
      const entries = tryTo(() => [...Deno.readDirSync(folder)]);
      for (const { name, isDirectory } of entries ?? []) {
        const [path, known] = [joinPath(folder, name), before.get(name)];
        if (isDirectory) {
          if (known !== FOLDER && !this.#admits(path, name)) continue;
          if (!this.#folders.has(path)) queue.push(path);
          now.set(name, FOLDER);
          continue;
        }
        const info = tryTo(() => Deno.statSync(path));
        if (!info?.isFile) continue;
        const stamp = stampOf(info);
        now.set(name, Object.values(stamp).join());
        const isNews = known !== now.get(name) && changeTimes(stamp)[1] >= since;
        yield isNews
          ? [path, known === undefined || known === FOLDER ? CREATED : CHANGED]
          : undefined;
      }
      for (const [name, known] of before) {
        const stays = now.has(name) && (now.get(name) === FOLDER) === (known === FOLDER);
        if (!stays) yield* this.#forget(joinPath(folder, name), known);
      }
      this.#entries += now.size - before.size;
      if (entries || folder === this.root) this.#folders.set(folder, now);
      else this.#folders.delete(folder);
      yield;
    }
  }

  #admits(path: string, name: string): boolean {
    return this.isDeep && this.#entries < MAX_ENTRIES && !isLeftOut(path, name);
  }

  *#forget(path: string, known: string): Scan {
    if (known !== FOLDER) return yield [path, DELETED];
    const entries = this.#folders.get(path) ?? new Map<string, string>();
    this.#folders.delete(path);
    this.#entries -= entries.size;
    for (const [name, stamp] of entries) yield* this.#forget(joinPath(path, name), stamp);
  }
}
