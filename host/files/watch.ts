import type { Link, Service } from "../../core/engine/service.ts";
import { filesTouched } from "../../core/workbench/files/outside.ts";
import { baseName, isWithin, lineage, parentOf } from "../../core/base/path.ts";
import { corePath } from "../folders.ts";
import { tryTo } from "./errors.ts";
import { followOpenFiles } from "./open_files.ts";
import { exists, realPath } from "./stat.ts";

/** Lets a writer that empties the file first get on with filling it. */
const SETTLE_MILLISECONDS = 80;
/** How often a folder that is not there is looked for. */
const MISSING_MILLISECONDS = 400;

/** For each name in a folder, the buffers' paths that lead to it. */
type Names = Map<string, string[]>;

/** Tells the editor when its files are touched. Folders are watched, since saves replace files. */
class Watcher {
  readonly #watchers = new Map<string, Deno.FsWatcher>();
  readonly #touched = new Set<string>();
  #folders = new Map<string, Names>();
  #paths: ReadonlySet<string> = new Set();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly link: Link) {}

  follow(paths: readonly string[]): void {
    this.#folders = byFolder(paths, realPath(this.link.state().world.cwd));
    for (const folder of this.#watchers.keys()) if (!this.#folders.has(folder)) this.#drop(folder);
    for (const folder of this.#folders.keys()) if (!this.#watchers.has(folder)) this.#watch(folder);
    // A file may have changed between being read and being watched.
    this.#touch(paths.filter((path) => !this.#paths.has(path)));
    this.#paths = new Set(paths);
  }

  /** Where the system will not watch, changes are still found on saving and on regaining focus. */
  #watch(folder: string): void {
    const watcher = tryTo(() => Deno.watchFs(folder, { recursive: false }));
    if (!watcher) return exists(folder) ? undefined : this.#lookAgain();
    this.#watchers.set(folder, watcher);
    // A file may have changed while nothing watched it.
    this.#touch([...this.#folders.get(folder)?.values() ?? []].flat());
    this.#listen(folder, watcher).catch(() => {});
  }

  async #listen(folder: string, watcher: Deno.FsWatcher): Promise<void> {
    const identity = identityOf(folder);
    for await (const { kind, paths } of watcher) {
      if (kind === "access") continue;
      const names = this.#folders.get(folder);
      this.#touch(paths.flatMap((path) => names?.get(baseName(corePath(path))) ?? []));
      if (!paths.map(corePath).includes(folder)) continue;
      if (kind === "remove" || identityOf(folder) !== identity) break;
    }
    if (this.#watchers.get(folder) !== watcher) return;
    // The watches below a folder that was moved have gone with it.
    for (const lost of [...this.#watchers.keys()].filter((other) => isWithin(other, folder))) {
      this.#drop(lost);
      this.#touch([...this.#folders.get(lost)?.values() ?? []].flat());
    }
    this.#lookAgain();
  }

  #drop(folder: string): void {
    tryTo(() => this.#watchers.get(folder)?.close());
    this.#watchers.delete(folder);
  }

  /** Switching branches can remove a folder, and a later switch make it again. */
  #lookAgain(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.follow([...this.#paths]);
    }, MISSING_MILLISECONDS);
  }

  #touch(paths: readonly string[]): void {
    if (paths.length > 0 && this.#touched.size === 0) {
      setTimeout(() => {
        const touched = [...this.#touched];
        this.#touched.clear();
        this.link.send(filesTouched(touched));
      }, SETTLE_MILLISECONDS);
    }
    for (const path of paths) this.#touched.add(path);
  }
}

function identityOf(folder: string): number | null | undefined {
  return tryTo(() => Deno.statSync(folder).ino);
}

/** A link is watched at both ends. The folders between `root` and a file are, in case they move. */
function byFolder(paths: readonly string[], root: string): Map<string, Names> {
  const folders = new Map<string, Names>();
  for (const path of paths) {
    for (const end of new Set([path, realPath(path)])) {
      const folder = realPath(parentOf(end));
      const names: Names = folders.get(folder) ?? new Map();
      folders.set(folder, names.set(baseName(end), [...names.get(baseName(end)) ?? [], path]));
      for (const above of lineage(folder)) {
        const isBetween = above !== root && isWithin(above, root);
        if (isBetween && !folders.has(above)) folders.set(above, new Map());
      }
    }
  }
  return folders;
}

export function startService(link: Link): Service {
  const watcher = new Watcher(link);
  return { observe: followOpenFiles((paths) => watcher.follow(paths)) };
}
