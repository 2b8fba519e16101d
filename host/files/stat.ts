import type { Stamp } from "../../core/workbench/files/requests.ts";
import { corePath, IS_WINDOWS } from "../folders.ts";
import { tryTo } from "./errors.ts";
import { baseName, lineage } from "../../core/base/path.ts";

/** Follows links. Throws for any trouble other than that the file is missing. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

export function exists(path: string): boolean {
  return tryTo(() => Deno.lstatSync(path)) !== undefined;
}

/**
 * Deno can name only what is UTF-8, and gives U+FFFD for any other byte of a name. Under such a name
 * the file would seem to be missing, and saving would make a second one.
 */
export function checkName(path: string): void {
  const isLossy = (part: string): boolean => baseName(part).includes("\ufffd") && !exists(part);
  if (!path.isWellFormed() || (path.includes("\ufffd") && lineage(path).some(isLossy))) {
    throw new Error("its name is not UTF-8; rename it, or open a link to it");
  }
}

/** With links resolved, if it exists. */
export function realPath(path: string): string {
  return corePath(tryTo(() => Deno.realPathSync(path)) ?? path);
}

/** Stamps can be compared only if both or neither were made with a `path`. */
export function stampOf({ dev, ino, size, mtime, ctime }: Deno.FileInfo, path?: string): Stamp {
  // Some file systems have numbers too large to be told apart in a double. The real path then
  // stands in, which is the same through a symbolic link and in any case of letters.
  const identity = ino && Number.isSafeInteger(ino) ? `${dev}:${ino}` : path && realPath(path);
  return { identity, size, modified: mtime?.getTime() ?? 0, changed: ctime?.getTime() ?? 0 };
}

export function isSameStamp(left: Stamp, right: Stamp): boolean {
  return left.identity === right.identity && left.size === right.size &&
    left.modified === right.modified && left.changed === right.changed;
}

/** As in Vim, a file without any write permission is read-only for root too. */
export function isWritable(path: string, { mode, uid }: Deno.FileInfo): boolean {
  if (mode === null) return true;
  if ((mode & 0o222) === 0) return false;
  if (IS_WINDOWS || Deno.uid() === 0) return true;
  if (uid === Deno.uid()) return (mode & 0o200) !== 0;
  // Opening for writing wakes file watchers, so it is left for when only the system can tell.
  return tryTo(() => Deno.openSync(path, { write: true }).close() ?? true) ?? false;
}
