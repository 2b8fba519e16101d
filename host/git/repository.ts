/** Finds the repository of a file, and remembers what git has said until the repository changes. */
import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { exists, realPath, stampOf } from "../files/stat.ts";
import { checkoutOf } from "./checkout.ts";
import { askGit, askGitQuietly } from "./run.ts";

export interface TrackedPath {
  /** The top folder of the working tree. */
  readonly root: string;
  /** The path from there, with links resolved. */
  readonly name: string;
}

/** Files in git's folder that show an operation to be under way. */
const OPERATIONS: Readonly<Record<string, string>> = {
  "rebase-merge": "rebasing",
  "rebase-apply": "rebasing",
  MERGE_HEAD: "merging",
  CHERRY_PICK_HEAD: "cherry-picking",
  REVERT_HEAD: "reverting",
};

/** The folder itself changes when the file of an operation comes or goes. */
const WATCHED = [".", "index", "HEAD", "reftable/tables.list"];

function resolveLinks(path: string): string {
  if (exists(path) || parentOf(path) === path) return realPath(path);
  return joinPath(resolveLinks(parentOf(path)), baseName(path));
}

/** A file outside any repository costs a few `stat` calls. */
export function placeOf(path: string): TrackedPath | undefined {
  const real = resolveLinks(path);
  const root = checkoutOf(real)?.root;
  return root === undefined ? undefined : { root, name: real.slice(joinPath(root, "").length) };
}

export function requireTrackedPath(path: string): TrackedPath {
  const place = placeOf(path);
  if (!place) throw new Error(`${path} is not in a git repository`);
  return place;
}

/** The id of the last commit, if there is one. */
export async function headOf(root: string): Promise<string | undefined> {
  return await askGitQuietly(root, ["rev-parse", "--quiet", "--verify", "HEAD"]) || undefined;
}

/** A repository at one moment. A commit, a checkout or staging makes a new one. */
export class Repository {
  #branch: Promise<string> | undefined;

  constructor(readonly root: string, readonly folder: string, readonly stamp: string) {}

  /** The branch, or the commit of a detached head, and any operation that is under way. */
  get branch(): Promise<string> {
    return this.#branch ??= this.#readBranch();
  }

  async #readBranch(): Promise<string> {
    const reference = await askGitQuietly(this.root, ["symbolic-ref", "--quiet", "HEAD"]);
    const name = reference.replace(/^refs\/heads\//, "") ||
      `@${await askGitQuietly(this.root, ["rev-parse", "--short", "HEAD"])}`;
    const marker = Object.keys(OPERATIONS).find((name) => exists(joinPath(this.folder, name)));
    return marker ? `${name} (${OPERATIONS[marker]})` : name;
  }
}

function stampOfFiles(folder: string, names: readonly string[]): string {
  const stamps = names.map((name) => tryTo(() => stampOf(Deno.statSync(joinPath(folder, name)))));
  return JSON.stringify(stamps);
}

export class Repositories {
  readonly #folders = new Map<string, { stamp: string; folder: Promise<string> }>();
  readonly #latest = new Map<string, Repository>();

  /** The same object for as long as nothing has changed, at the cost of a few `stat` calls. */
  async open(root: string): Promise<Repository> {
    const folder = await this.#folderOf(root);
    const stamp = stampOfFiles(folder, WATCHED);
    const known = this.#latest.get(root);
    if (known?.stamp === stamp) return known;
    const repository = new Repository(root, folder, stamp);
    this.#latest.set(root, repository);
    return repository;
  }

  /** In a worktree or a submodule, `.git` is only a file that points to git's folder. */
  #folderOf(root: string): Promise<string> {
    const stamp = stampOfFiles(root, [".git"]);
    const known = this.#folders.get(root);
    if (known?.stamp === stamp) return known.folder;
    const folder = askGit(root, ["rev-parse", "--absolute-git-dir"]);
    this.#folders.set(root, { stamp, folder });
    return folder;
  }
}
