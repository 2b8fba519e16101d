/** Lists the files under a folder in the background. */
import { joinPath } from "../../core/base/path.ts";
import { exists } from "../files/stat.ts";
import { listFiles } from "../git/files.ts";
import { nextTurn } from "../turn.ts";
import { type FolderScan, scanFolder } from "./folder_scan.ts";
import { entering, inheritedRules, type Rules } from "./ignores.ts";
import { Names } from "../../core/base/fuzzy/names.ts";
import { type Listed, presentIn, treeOf } from "./listed.ts";

/** The milliseconds of work between two chances for a key. */
const SLICE = 6;
const NAMES_IN_A_STEP = 500;

/** Work that yields between its steps, and yields a promise to wait for that. */
type Steps = Generator<void | Promise<unknown>, void, void>;

/**
 * In a repository the files are those that git lists; elsewhere, those that no ignore file excludes.
 * Each folder's files come in the order of their names, and then its folders. As in Git, a link to
 * a folder is not followed, so there are no loops. What cannot be read is left out.
 */
export class Walk {
  /** From the root. They are only ever added to. */
  readonly names: Names = new Names();
  isDone: boolean = false;
  #progress: PromiseWithResolvers<void> = Promise.withResolvers();
  readonly #stop: AbortController = new AbortController();

  /** `scans` are by folder. A later walk that is given them reads only what has changed. */
  constructor(readonly root: string, readonly scans: Map<string, FolderScan> = new Map()) {
    this.#run().finally(() => this.stop());
  }

  /** Settles when there may be more names. */
  progress(): Promise<void> {
    return this.isDone ? Promise.resolve() : this.#progress.promise;
  }

  stop(): void {
    this.isDone = true;
    this.#stop.abort();
    this.#progress.resolve();
  }

  async #run(): Promise<void> {
    let end = performance.now() + SLICE;
    for (const awaited of this.#ask("", () => inheritedRules(this.root))) {
      if (!awaited && performance.now() < end) continue;
      this.#progress.resolve();
      this.#progress = Promise.withResolvers();
      await (awaited ?? nextTurn());
      if (this.isDone) return;
      end = performance.now() + SLICE;
    }
  }

  /** Lists a folder by git's word, or failing that by `rules`. */
  *#ask(prefix: string, rules: () => Rules): Steps {
    let paths: string | undefined;
    yield listFiles(joinPath(this.root, prefix), this.#stop.signal).then((found) => paths = found);
    if (paths === undefined) yield* this.#scan(prefix, rules());
    else yield* this.#follow(prefix, yield* treeOf(paths));
  }

  *#follow(prefix: string, listed: Listed): Steps {
    const { files, folders } = yield* presentIn(joinPath(this.root, prefix), listed);
    yield* this.#add(prefix, files);
    for (const name of folders) {
      const [inner, path] = [listed.get(name), `${prefix}${name}/`];
      if (inner) yield* this.#follow(path, inner);
      else if (this.#isRepository(path)) yield* this.#ask(path, () => []);
    }
  }

  *#scan(prefix: string, outer: Rules): Steps {
    const folder = joinPath(this.root, prefix);
    const [scan, rules] = yield* scanFolder(folder, outer, this.scans.get(prefix));
    this.scans.set(prefix, scan);
    yield* this.#add(prefix, scan.files);
    for (const name of scan.folders) {
      const [path, inner] = [`${prefix}${name}/`, entering(rules, folder + name)];
      yield* this.#isRepository(path) ? this.#ask(path, () => inner) : this.#scan(path, inner);
    }
  }

  *#add(prefix: string, files: readonly string[]): Steps {
    for (const [index, name] of files.entries()) {
      if (index % NAMES_IN_A_STEP === 0) yield;
      this.names.add(prefix + name);
    }
  }

  #isRepository(prefix: string): boolean {
    return exists(joinPath(this.root, `${prefix}.git`));
  }
}
