/** Lists the files under a folder in the background. */
import { joinPath } from "../../core/base/path.ts";
import { nextTurn } from "../turn.ts";
import { type FolderScan, scanFolder } from "./folder_scan.ts";
import { entering, inheritedRules, type Rules } from "./ignores.ts";
import { Names } from "../../core/base/fuzzy/names.ts";

/** The milliseconds of work between two chances for a key. */
const SLICE = 6;
const NAMES_IN_A_STEP = 500;

/**
 * Each folder's files come in the order of their names, and then its folders. As in Git, a link to
 * a folder is not followed, so there are no loops. What cannot be read is left out.
 */
export class Walk {
  /** From the root. They are only ever added to. */
  readonly names: Names = new Names();
  isDone: boolean = false;
  #progress: PromiseWithResolvers<void> = Promise.withResolvers();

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
    this.#progress.resolve();
  }

  async #run(): Promise<void> {
    let end = performance.now() + SLICE;
    for (const _ of this.#visit("", inheritedRules(this.root))) {
      if (performance.now() < end) continue;
      this.#progress.resolve();
      this.#progress = Promise.withResolvers();
      await nextTurn();
      if (this.isDone) return;
      end = performance.now() + SLICE;
    }
  }

  *#visit(prefix: string, outer: Rules): Generator<void> {
    const folder = joinPath(this.root, prefix);
    const [scan, rules] = yield* scanFolder(folder, outer, this.scans.get(prefix));
    this.scans.set(prefix, scan);
    for (const [index, name] of scan.files.entries()) {
      if (index % NAMES_IN_A_STEP === 0) yield;
      this.names.add(prefix + name);
    }
    for (const name of scan.folders) {
      yield* this.#visit(`${prefix}${name}/`, entering(rules, folder + name));
    }
  }
}
