/** Git's rules for ignoring files: those of a folder, and of all the folders above it. */
import ignore, { type Ignore } from "ignore";
import { joinPath, lineage, parentOf, relativeTo } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { juteFolders } from "../folders.ts";

/** An ignore file. */
export interface Source {
  /** The folder that the patterns start from. */
  readonly folder: string;
  readonly text: string;
}

interface Layer extends Source {
  readonly patterns: Ignore;
}

/** The innermost first, which is the order in which they decide. */
export type Rules = readonly Layer[];

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

export const IGNORE_FILE = ".gitignore";

/** Adds the patterns in a file, unless it cannot be read. A pipe in its place would never end. */
export function withFile(rules: Rules, folder: string, path: string): Rules {
  const text = tryTo(() => Deno.statSync(path).isFile ? Deno.readTextFileSync(path) : undefined);
  if (!text) return rules;
  const patterns = ignore(OPTIONS);
  for (const line of text.replace(/^\ufeff/, "").split(/\r?\n/)) {
    // Git passes over a pattern that makes no sense; the library throws when it is first tried.
    if (tryTo(() => ignore(OPTIONS).add(line).test("a"))) patterns.add(line);
  }
  return [{ folder, patterns, text }, ...rules];
}

export function areSame(left: readonly Source[], right: readonly Source[]): boolean {
  return left.length === right.length &&
    left.every(({ folder, text }, at) => folder === right[at].folder && text === right[at].text);
}

/** The path of a folder ends with a slash. */
export function isIgnored(rules: Rules, path: string): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(relativeTo(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules for inside a folder. The library would ignore all in one that a layer ignores. */
export function entering(rules: Rules, inner: string): Rules {
  return rules.map((layer) => {
    const name = relativeTo(layer.folder, inner);
    if (name === inner || !layer.patterns.ignores(name + "/")) return layer;
    const exception = `!/${name.replace(/[\\*?[\]]/g, "\\$&")}/`;
    return { ...layer, patterns: ignore(OPTIONS).add(layer.patterns).add(exception) };
  });
}

/** The rules that reach `root` from the repository that it is in, apart from its own file's. */
export function inheritedRules(root: string): Rules {
  const folders = lineage(root);
  const top = folders.findIndex((folder) => tryTo(() => Deno.lstatSync(joinPath(folder, ".git"))));
  if (top < 0) return [];
  const excludes = [
    joinPath(parentOf(juteFolders().config), "git/ignore"),
    joinPath(folders[top], ".git/info/exclude"),
  ];
  let rules = excludes.reduce((rules: Rules, path) => withFile(rules, folders[top], path), []);
  for (let depth = top; depth > 0; depth--) {
    const folder = folders[depth];
    rules = entering(withFile(rules, folder, joinPath(folder, IGNORE_FILE)), folders[depth - 1]);
  }
  return rules;
}
