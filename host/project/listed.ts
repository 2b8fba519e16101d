/** The names that git lists, as a tree, and which of them are there. */
import { tryTo } from "../files/errors.ts";
import { type FolderScan, NEVER_LISTED } from "./folder_scan.ts";

/** By name: a folder's own listing, or nothing for a name that git lists whole. */
export type Listed = Map<string, Listed | undefined>;

const NAMES_IN_A_STEP = 256;

/** Takes paths that each end with a NUL. It yields between steps. */
export function* treeOf(paths: string): Generator<void, Listed> {
  const top: Listed = new Map();
  let [folder, prefix] = [top, ""];
  for (let from = 0, count = 0, end; (end = paths.indexOf("\0", from)) >= 0; from = end + 1) {
    if (++count % NAMES_IN_A_STEP === 0) yield;
    const path = paths.slice(from, paths[end - 1] === "/" ? end - 1 : end);
    const start = path.lastIndexOf("/") + 1;
    if (start !== prefix.length || !path.startsWith(prefix)) {
      prefix = path.slice(0, start);
      folder = prefix.split("/").slice(0, -1).reduce(inner, top);
    }
    const name = path.slice(start);
    if (!folder.has(name)) folder.set(name, undefined);
  }
  return top;
}

function inner(folder: Listed, name: string): Listed {
  const listed = folder.get(name) ?? new Map();
  folder.set(name, listed);
  return listed;
}

/** The listed names that `folder`, which ends with a slash, has now. It yields between steps. */
export function* presentIn(
  folder: string,
  listed: Listed,
): Generator<void, Pick<FolderScan, "files" | "folders">> {
  const entries = new Map(
    tryTo(() => Array.from(Deno.readDirSync(folder), (entry) => [entry.name, entry] as const)),
  );
  const [files, folders]: string[][] = [[], []];
  for (const [index, name] of [...listed.keys()].sort().entries()) {
    if (index % NAMES_IN_A_STEP === 0) yield;
    // An index can be made to hold any name.
    if (NEVER_LISTED.has(name) || /^\.{0,2}$/.test(name)) continue;
    // Git may spell a name in another case or normal form than the file system does.
    const kind = entries.get(name) ?? tryTo(() => Deno.lstatSync(folder + name));
    if (kind?.isDirectory) folders.push(name);
    const leadsToFile = kind?.isSymlink ? tryTo(() => Deno.statSync(folder + name)) : kind;
    if (leadsToFile?.isFile) files.push(name);
  }
  return { files, folders };
}
