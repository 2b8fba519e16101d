/** Lists the files under a folder in the background. */
import { setImmediate } from "node:timers";
import { joinPath } from "../../core/files/path.ts";
import { tryTo } from "../files/errors.ts";
import {
  entering,
  IGNORE_FILE,
  inheritedRules,
  isIgnored,
  type Rules,
  withFile,
} from "./ignores.ts";
import { Names } from "./names.ts";

/** The milliseconds of work between two chances for a key. */
const SLICE = 6;

const NEVER_LISTED: ReadonlySet<string> = new Set([".git", ".hg", ".svn", ".jj"]);

/**
 * Each folder's files come in the order of their names, and then its folders. As in Git, a link to
 * a folder is not followed, so there are no loops. What cannot be read is left out.
 */
export class Walk {
  /** From the root. They are only ever added to. */
  readonly names: Names = new Names();
  isDone: boolean = false;
  /** Settles when there are more names, or when all are there. */
  #progress: PromiseWithResolvers<void> = Promise.withResolvers();
  #isStopped: boolean = false;

  constructor(readonly root: string) {
    this.#run();
  }

  progress(): Promise<void> {
    return this.isDone ? Promise.resolve() : this.#progress.promise;
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #run(): Promise<void> {
    const steps = this.#visit("", inheritedRules(this.root));
    while (!this.isDone) {
      const end = performance.now() + SLICE;
      try {
        do this.isDone = this.#isStopped || steps.next().done === true; while (
          !this.isDone && performance.now() < end
        );
      } finally {
        this.#progress.resolve();
        this.#progress = Promise.withResolvers();
      }
      await new Promise((resolve) => setImmediate(resolve));
    }
  }

  *#visit(prefix: string, outer: Rules): Generator<void> {
    const folder = joinPath(this.root, prefix);
    const { files, folders } = yield* read(folder);
    const rules = files.includes(IGNORE_FILE)
      ? withFile(outer, folder, folder + IGNORE_FILE)
      : outer;
    for (const [index, name] of files.sort().entries()) {
      if (!isIgnored(rules, folder + name)) this.names.add(prefix + name);
      if (index % 64 === 63) yield;
    }
    for (const name of folders.sort()) {
      yield;
      if (isIgnored(rules, `${folder}${name}/`)) continue;
      yield* this.#visit(`${prefix}${name}/`, entering(rules, folder + name));
    }
  }
}

function* read(folder: string): Generator<void, { files: string[]; folders: string[] }> {
  const [files, folders]: string[][] = [[], []];
  const entries = tryTo(() => [...Deno.readDirSync(folder)]) ?? [];
  for (const { name, isFile, isDirectory, isSymlink } of entries) {
    if (NEVER_LISTED.has(name) || name === "") continue;
    if (isDirectory) folders.push(name);
    if (isFile || (isSymlink && tryTo(() => Deno.statSync(folder + name).isFile))) files.push(name);
    if (isSymlink) yield;
  }
  return { files, folders };
}
