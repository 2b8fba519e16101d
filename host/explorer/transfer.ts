/** Copying and moving that never replace anything, and never follow a link. */
import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import { causeOf, codeOf } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { IS_WINDOWS } from "../folders.ts";
import { renameIfFree } from "../windows/rename.ts";
import { leadsToFolder } from "./list.ts";

export const NAME_TAKEN = "that name is taken";

/** Leaves room for a suffix within the 255 bytes that a name may have. */
const KEPT_CHARACTERS = 50;

/** Something is whole in its new place, but a part of it is in the old one too. */
export class LeftBehind extends Error {}

export function reasonOf(error: unknown): string {
  return error instanceof Deno.errors.AlreadyExists ? NAME_TAKEN : causeOf(error);
}

/** The start of a name, with a suffix. */
export function suffixed(name: string, suffix: string): string {
  return [...name].slice(0, KEPT_CHARACTERS).join("") + suffix;
}

/** A free path in `folder`. It is not hidden, so that what a crash leaves there is easy to find. */
export function sparePath(folder: string, name: string): string {
  for (let number = 1;; number++) {
    const path = joinPath(folder, suffixed(name, `.moving~${number}`));
    if (!exists(path)) return path;
  }
}

/** Makes an empty file or folder, or fails if the name is taken, by a broken link too. */
export async function claim(path: string, isFolder: boolean): Promise<void> {
  if (isFolder) await Deno.mkdir(path);
  else (await Deno.open(path, { write: true, createNew: true })).close();
}

/** The system's rename replaces its target, so the name is claimed first and the claim replaced. */
async function rename(from: string, to: string): Promise<void> {
  if (IS_WINDOWS) return renameOnWindows(from, to);
  const { isDirectory } = await Deno.lstat(from);
  await claim(to, isDirectory);
  try {
    await Deno.rename(from, to);
  } catch (error) {
    await Deno.remove(to).catch(() => {});
    throw error;
  }
}

/** A claim cannot be replaced while a watcher or a virus scanner has it open, so none is made. */
async function renameOnWindows(from: string, to: string): Promise<void> {
  if (await renameIfFree(from, to)) return;
  if (exists(to)) throw new Deno.errors.AlreadyExists(to);
  // This names the cause, and takes longer paths.
  await Deno.rename(from, to);
}

/** A path that has been copied, and how it was at that time. */
interface Copied {
  readonly path: string;
  readonly info: Deno.FileInfo;
}

async function copyFile(from: string, to: string): Promise<void> {
  await Deno.copyFile(from, to);
  // The original may be about to go.
  using file = await Deno.open(to, { read: true });
  await file.sync().catch((error: unknown) => IS_WINDOWS || Promise.reject(error));
}

/** Adds to `copied` what a folder holds, and then the folder. */
async function copyTree(from: string, to: string, copied: Copied[]): Promise<void> {
  const info = await Deno.lstat(from);
  if (info.isSymlink) {
    await Deno.symlink(await Deno.readLink(from), to, {
      type: leadsToFolder(from) ? "dir" : "file",
    });
  } else if (info.isDirectory) {
    await Deno.mkdir(to, { mode: 0o700 });
    for await (const { name } of Deno.readDir(from)) {
      await copyTree(joinPath(from, name), joinPath(to, name), copied);
    }
  } else if (info.isFile) await copyFile(from, to);
  else throw new Error(`${baseName(from)} is a pipe, socket or device, which cannot be copied`);
  if (!info.isSymlink) await keepDetails(to, info);
  copied.push({ path: from, info });
}

/** As far as the file system and the user's rights allow. */
async function keepDetails(
  path: string,
  { uid, gid, mode, atime, mtime }: Deno.FileInfo,
): Promise<void> {
  const isOwned = await Deno.chown(path, uid, gid).then(() => true, () => false);
  if (mode !== null) await Deno.chmod(path, mode & (isOwned ? 0o7777 : 0o1777)).catch(() => {});
  if (atime && mtime) await Deno.utime(path, atime, mtime).catch(() => {});
}

/** Only for what this module has made. */
export function discard(path: string): Promise<void> {
  return Deno.remove(path, { recursive: true }).catch(() => {});
}

/** The copy gets its name only when it is whole. */
export async function copy(from: string, to: string): Promise<readonly Copied[]> {
  const partial = joinPath(
    parentOf(to),
    suffixed(baseName(from), `.partial~${crypto.randomUUID()}`),
  );
  const copied: Copied[] = [];
  try {
    await copyTree(from, partial, copied);
    await rename(partial, to);
  } catch (error) {
    await discard(partial);
    throw error;
  }
  return copied;
}

/** Removes nothing that has appeared or changed since it was copied. */
async function removeCopied({ path, info }: Copied): Promise<void> {
  const { size, mtime } = await Deno.lstat(path);
  if (info.isFile && (size !== info.size || mtime?.getTime() !== info.mtime?.getTime())) {
    throw new Error(`${baseName(path)} has changed meanwhile`);
  }
  await Deno.remove(path);
}

/** Between file systems, the original goes only once the copy is whole. */
export async function move(from: string, to: string): Promise<void> {
  try {
    return await rename(from, to);
  } catch (error) {
    if (codeOf(error) !== "EXDEV") throw error;
  }
  for (const [index, item] of (await copy(from, to)).entries()) {
    try {
      await removeCopied(item);
    } catch (error) {
      if (index > 0) {
        throw new LeftBehind(`all of it is in ${to}, but some is left behind: ${causeOf(error)}`);
      }
      await discard(to);
      throw error;
    }
  }
}
