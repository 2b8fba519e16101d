import { homedir } from "node:os";
import { isWithin, joinPath, lineage, parentOf } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { corePath } from "../folders.ts";
import { nextTurn } from "../turn.ts";
import { type FileChange, FileIndex, type Scan } from "./file_index.ts";
import type { Launch } from "./locate.ts";

/**
 * Deno tries each event against each watch, so 200 writes under 1,500 watches took over 15 s of
 * processor time; and a recursive watch holds up keys while it walks `node_modules`. So only the
 * shallowest folders are watched, and a project that has more is also polled.
 */
const MAX_WATCHES = 24;
const SETTLE_MS = 50;
/** Polling gets one part in this many of the time, and ends when the editor has been left alone. */
const REST_FACTOR = 100;
const SHORTEST_REST_MS = 1000;
const IDLE_MS = 60_000;
/** The milliseconds of work between two chances for a key. */
const SLICE_MS = 2;

/** Finds the files under a server's root that are made, changed or removed, by anyone. */
export class ProjectWatcher {
  readonly #index: FileIndex;
  /** The repository's own folder, where a checkout shows however deep its changes lie. */
  readonly #repository: string | undefined;
  readonly #watches = new Map<string, Deno.FsWatcher>();
  readonly #touched = new Set<string>();
  #scans: Promise<void> = Promise.resolve();
  #settling: ReturnType<typeof setTimeout> | undefined;
  #polling: ReturnType<typeof setTimeout> | undefined;
  #rest = SHORTEST_REST_MS;
  #activeAt = Date.now();
  #isCovered = true;
  #closed = false;

  /** What has changed since the time `since` is reported too. */
  constructor(
    { root, stray }: Pick<Launch, "root" | "stray">,
    since: number,
    private readonly report: (changes: readonly FileChange[]) => void,
  ) {
    // A loose file in the home folder does not make a project of all that lies below.
    this.#index = new FileIndex(root, !stray || !isWithin(corePath(homedir()), root));
    this.#repository = lineage(root).map((folder) => joinPath(folder, ".git")).find(exists);
    this.#enqueue(() => this.#index.fill(since));
  }

  /** Settles when all that has happened so far in these folders, or anywhere, has been reported. */
  rescan(folders?: readonly string[]): Promise<void> {
    return this.#enqueue(() => this.#index.rescan(folders ?? this.#index.folders));
  }

  /** The user is at work, so polling is worth its cost. */
  wake(): void {
    this.#activeAt = Date.now();
    if (!this.#isCovered && !this.#closed) this.#polling ??= this.#pollLater();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#settling);
    clearTimeout(this.#polling);
    this.#watchOnly([]);
  }

  #enqueue(scan: () => Scan): Promise<void> {
    return this.#scans = this.#scans.then(() => this.#run(scan()));
  }

  async #run(scan: Scan): Promise<void> {
    const changes: FileChange[] = [];
    let end = performance.now() + SLICE_MS;
    for (const change of scan) {
      if (change) changes.push(change);
      if (performance.now() < end) continue;
      await nextTurn();
      if (this.#closed) return;
      end = performance.now() + SLICE_MS;
    }
    if (this.#closed) return;
    const { folders } = this.#index;
    this.#watchOnly([
      ...folders.slice(0, MAX_WATCHES),
      ...this.#repository ? [this.#repository] : [],
    ]);
    this.#isCovered = folders.every((folder) => this.#watches.has(folder));
    if (!this.#isCovered && Date.now() - this.#activeAt < IDLE_MS) {
      this.#polling ??= this.#pollLater();
    }
    if (changes.length > 0) this.report(changes);
  }

  #pollLater(): ReturnType<typeof setTimeout> {
    return setTimeout(async () => {
      const began = performance.now();
      await this.rescan();
      this.#rest = Math.max(SHORTEST_REST_MS, (performance.now() - began) * REST_FACTOR);
      const goesOn = !this.#closed && !this.#isCovered && Date.now() - this.#activeAt < IDLE_MS;
      this.#polling = goesOn ? this.#pollLater() : undefined;
    }, this.#rest);
  }

  #watchOnly(folders: readonly string[]): void {
    for (const folder of this.#watches.keys()) if (!folders.includes(folder)) this.#unwatch(folder);
    for (const folder of folders.filter((folder) => !this.#watches.has(folder))) {
      const watch = tryTo(() => Deno.watchFs(folder, { recursive: false }));
      if (!watch) continue;
      this.#watches.set(folder, watch);
      this.#listen(folder, watch).catch(() => this.#unwatch(folder));
      // It may have changed between being read and being watched.
      if (folder !== this.#repository) this.#touch(folder);
    }
  }

  #unwatch(folder: string): void {
    tryTo(() => this.#watches.get(folder)?.close());
    this.#watches.delete(folder);
  }

  async #listen(folder: string, watch: Deno.FsWatcher): Promise<void> {
    for await (const event of watch) {
      if (event.kind === "access") continue;
      const paths = event.paths.map(corePath);
      if (folder === this.#repository && !paths.some((path) => /\/(HEAD|index)$/.test(path))) {
        continue;
      }
      this.#touch(folder);
      // A watch does not outlive its folder, even if another takes its place.
      if (event.kind !== "create" && paths.includes(folder)) {
        this.#touch(parentOf(folder));
        return this.#unwatch(folder);
      }
    }
  }

  #touch(folder: string): void {
    this.#touched.add(folder);
    this.#settling ??= setTimeout(() => {
      const touched = [...this.#touched];
      this.#touched.clear();
      this.#settling = undefined;
      this.rescan(touched.some((folder) => folder === this.#repository) ? undefined : touched);
    }, SETTLE_MS);
  }
}
