/** Reads one folder, unless what was read before still holds. */
import { tryTo } from "../files/errors.ts";
import { areSame, IGNORE_FILE, isIgnored, type Rules, type Source, withFile } from "./ignores.ts";

/** The names in a folder that are not ignored, sorted. */
export interface FolderScan {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly hasIgnoreFile: boolean;
  readonly sources: readonly Source[];
  /** Missing where the scan must not be used again. */
  readonly stamp: string | undefined;
}

export const NEVER_LISTED: ReadonlySet<string> = new Set([".git", ".hg", ".svn", ".jj"]);

/** Some file systems keep times so coarsely that a change within this many milliseconds is unseen. */
const COARSEST_TICK = 2500;

const NAMES_IN_A_STEP = 64;

function stampOf(folder: string): string | undefined {
  const { ino, mtime, ctime } = tryTo(() => Deno.statSync(folder)) ?? {};
  const latest = Math.max(mtime?.getTime() ?? Infinity, ctime?.getTime() ?? 0);
  return Date.now() - latest > COARSEST_TICK ? `${ino} ${mtime?.getTime()} ${latest}` : undefined;
}

/** `folder` ends with a slash. Also gives the rules that hold in it. It yields between steps. */
export function* scanFolder(
  folder: string,
  outer: Rules,
  earlier: FolderScan | undefined,
): Generator<void, [FolderScan, Rules]> {
  const rulesIf = (hasFile: boolean): Rules =>
    hasFile ? withFile(outer, folder, folder + IGNORE_FILE) : outer;
  let stamp = stampOf(folder);
  if (stamp !== undefined && stamp === earlier?.stamp) {
    const rules = rulesIf(earlier.hasIgnoreFile);
    if (areSame(rules, earlier.sources)) return [earlier, rules];
  }
  const entries = tryTo(() => [...Deno.readDirSync(folder)]) ?? [];
  const hasIgnoreFile = entries.some(({ name }) => name === IGNORE_FILE);
  const rules = rulesIf(hasIgnoreFile);
  const [files, folders]: string[][] = [[], []];
  for (const [index, { name, isFile, isDirectory, isSymlink }] of entries.entries()) {
    if (index % NAMES_IN_A_STEP === 0) yield;
    if (NEVER_LISTED.has(name) || isIgnored(rules, folder + name + (isDirectory ? "/" : ""))) {
      continue;
    }
    if (isDirectory) folders.push(name);
    if (isFile || (isSymlink && tryTo(() => Deno.statSync(folder + name).isFile))) files.push(name);
    // What a link leads to can change while this folder does not.
    if (isSymlink) stamp = undefined;
  }
  const sources = rules.map(({ folder, text }) => ({ folder, text }));
  return [{ files: files.sort(), folders: folders.sort(), hasIgnoreFile, sources, stamp }, rules];
}
