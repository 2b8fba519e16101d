/** Which working tree a folder belongs to. */
import { baseName, joinPath, lineage } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { exists, realPath } from "../files/stat.ts";
import { corePath, STARTING_FOLDER } from "../folders.ts";
import { findProgram } from "../programs.ts";

export interface Checkout {
  /** The top folder of the working tree. */
  readonly root: string;
  /** Git's own folder, where the environment names it and no `.git` leads there. */
  readonly gitFolder?: string;
}

let named: { readonly checkout: Checkout | undefined } | undefined;

/** The checkout that GIT_DIR and GIT_WORK_TREE name, as for dotfiles in a bare repository. */
function namedCheckout(): Checkout | undefined {
  if (!Deno.env.get("GIT_DIR") && !Deno.env.get("GIT_WORK_TREE")) return undefined;
  return (named ??= { checkout: tryTo(askForCheckout) }).checkout;
}

/** Only git knows how the two variables, `core.worktree` and `core.bare` combine. */
function askForCheckout(): Checkout | undefined {
  const program = findProgram("git");
  if (program === undefined) return undefined;
  const args = ["--no-pager", "rev-parse", "--show-toplevel", "--absolute-git-dir"];
  const command = new Deno.Command(program, { args, cwd: STARTING_FOLDER, stdin: "null" });
  const { success, stdout } = command.outputSync();
  const [root, gitFolder] = new TextDecoder().decode(stdout).split("\n");
  return success && gitFolder ? { root: realPath(corePath(root)), gitFolder } : undefined;
}

/**
 * The nearest working tree at or above a path that has no links in it. So a project inside the tree
 * that the environment names keeps its own repository.
 */
export function checkoutOf(path: string): Checkout | undefined {
  const given = namedCheckout();
  for (const root of lineage(path)) {
    if (baseName(root) === ".git" || root === given?.gitFolder) break;
    if (root === given?.root) return given;
    if (exists(joinPath(root, ".git"))) return { root };
  }
  return undefined;
}
