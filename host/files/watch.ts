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

interface End {
  readonly folder: string;
  readonly name: string;
}

/** Tells the editor when its files are touched. Folders are watched, since saves replace files. */
class Watcher {
  readonly #watchers = new Map<string, Deno.FsWatcher>();
  readonly #touched = new Set<string>();
  /** Those with files, and those between the working folder and a file, in case they move. */
  readonly #folders = new Map<string, Names>();
  /** Where each path leads. A link is watched at both ends. */
  readonly #ends = new Map<string, readonly End[]>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly link: Link) {}

  follow(opened: readonly string[], closed: readonly string[]): void {
    const root = realPath(this.link.state().world.cwd);
    // A file may have changed between being read and being watched.
    this.#touch(opened.filter((path) => !this.#ends.has(path)));
    const left = [...closed, ...opened].flatMap((path) => this.#forget(path));
    const needed = new Set(opened.flatMap((path) => this.#note(path, root)));
    if (left.some(({ folder }) => this.#folders.get(folder)?.size === 0)) this.#prune(root);
    for (const folder of needed) if (!this.#watchers.has(folder)) this.#watch(folder);
  }

  /** Gives the folders that must be watched for it. */
  #note(path: string, root: string): string[] {
    const ends = [...new Set([path, realPath(path)])]
      .map((end) => ({ folder: realPath(parentOf(end)), name: baseName(end) }));
    this.#ends.set(path, ends);
    return ends.flatMap(({ folder, name }) => {
      const all = withAncestors(folder, root);
      for (const each of all) if (!this.#folders.has(each)) this.#folders.set(each, new Map());
      const names = this.#folders.get(folder)!;
      names.set(name, [...names.get(name) ?? [], path]);
      return all;
    });
  }

  #forget(path: string): readonly End[] {
    const ends = this.#ends.get(path) ?? [];
    this.#ends.delete(path);
    for (const { folder, name } of ends) {
      const names = this.#folders.get(folder);
      const others = names?.get(name)?.filter((other) => other !== path) ?? [];
      if (others.length > 0) names?.set(name, others);
      else names?.delete(name);
    }
    return ends;
  }

  #prune(root: string): void {
    const used = [...this.#folders].filter(([, names]) => names.size > 0);
    const needed = new Set(used.flatMap(([folder]) => withAncestors(folder, root)));
    for (const folder of this.#folders.keys()) {
      if (needed.has(folder)) continue;
      this.#folders.delete(folder);
      this.#drop(folder);
    }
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
      this.follow([...this.#ends.keys()], []);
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

/** The folder, and those between `root` and it. */
function withAncestors(folder: string, root: string): string[] {
  const between = lineage(folder).filter((above) => above !== root && isWithin(above, root));
  return [...new Set([folder, ...between])];
}

export function startService(link: Link): Service {
  const watcher = new Watcher(link);
  return { observe: followOpenFiles((opened, closed) => watcher.follow(opened, closed)) };
}
