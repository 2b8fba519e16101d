import { joinPath, parentOf } from "../../core/base/path.ts";
import { IS_WINDOWS } from "../folders.ts";
import { copyAttributes } from "./attributes.ts";
import { shortName } from "./backup_names.ts";
import { batches, type Encoded } from "./encoder.ts";
import { codeOf, tryTo } from "./errors.ts";
import type { Pace } from "./pace.ts";
import { isWritable } from "./stat.ts";
import { sync, UNSUPPORTED } from "./sync.ts";

/** A failure whose message already says what became of the file. */
export class SaveError extends Error {}

const PERMISSION_BITS = 0o7777;
const FLUSHED_AT = 4 << 20;

/** What keeps a new file from being made or renamed there, while the old one may still be written. */
const OBSTACLES: readonly (string | undefined)[] = [
  "EACCES",
  "EPERM",
  "EROFS",
  "EBUSY",
  "EXDEV",
  ...UNSUPPORTED,
];

/**
 * Writes a temporary file and renames it to `path`, so that the file is never half written. Gives
 * `undefined`, with nothing changed, where that would harm the `old` file or cannot work.
 */
export async function replace(
  path: string,
  content: Encoded,
  old: undefined,
  pace: Pace,
): Promise<Deno.FileInfo>;
export async function replace(
  path: string,
  content: Encoded,
  old: Deno.FileInfo,
  pace: Pace,
): Promise<Deno.FileInfo | undefined>;
export async function replace(
  path: string,
  content: Encoded,
  old: Deno.FileInfo | undefined,
  pace: Pace,
): Promise<Deno.FileInfo | undefined> {
  // Windows keeps a read-only file from being replaced, and a new one would be writable.
  if (IS_WINDOWS && old && !isWritable(path, old)) return undefined;
  const suffix = Math.random().toString(36).slice(2, 10);
  const temporary = joinPath(parentOf(path), `.${shortName(path)}.jute-${suffix}`);
  try {
    // Private until it has the old file's ACL, without which the old mode may let more people in.
    const mode = old?.mode ? 0o600 : 0o666;
    using file = Deno.openSync(temporary, { write: true, createNew: true, mode });
    if (old && !keepOwner(temporary, file.statSync(), old)) return undefined;
    await writeFlushing(file, temporary, content, pace);
    // Only now, since writing clears capabilities and the set-user-ID bit.
    if (old && !copyAttributes(path, temporary)) return undefined;
    if (old?.mode && !IS_WINDOWS) keepMode(temporary, file.statSync(), old.mode);
    await sync(file);
    pace.signal.throwIfAborted();
    Deno.renameSync(temporary, path);
    await syncFolder(parentOf(path));
    return file.statSync();
  } catch (error) {
    if (old && OBSTACLES.includes(codeOf(error))) return undefined;
    throw error;
  } finally {
    tryTo(() => Deno.removeSync(temporary));
  }
}

function keepOwner(path: string, made: Deno.FileInfo, { uid, gid }: Deno.FileInfo): boolean {
  if (made.uid === uid && made.gid === gid) return true;
  return tryTo(() => Deno.chownSync(path, uid, gid) ?? true) ?? false;
}

export function keepMode(path: string, { mode }: Deno.FileInfo, wanted: number): void {
  if (mode !== wanted) Deno.chmodSync(path, wanted & PERMISSION_BITS);
}

/** As `writeAll`, while the disk already takes what has been written: the last sync is then short. */
async function writeFlushing(
  file: Deno.FsFile,
  path: string,
  content: Encoded,
  pace: Pace,
): Promise<void> {
  let unflushed = 0;
  let flushing: Promise<void> | undefined;
  const written = (length: number): void => {
    pace.signal.throwIfAborted();
    if ((unflushed += length) < FLUSHED_AT || flushing) return;
    unflushed = 0;
    flushing = flush(path);
    // One that has failed stays, and is met below.
    flushing.then(() => flushing = undefined, () => {});
  };
  try {
    await writeAll(file, content, pace, written);
  } finally {
    await flushing;
  }
}

/** Calls on one handle take turns, so this opens another. */
async function flush(path: string): Promise<void> {
  using file = tryTo(() => Deno.openSync(path, { write: true }));
  if (file) await sync(file, "data");
}

export async function writeAll(
  file: Deno.FsFile,
  content: Encoded,
  pace: Pace,
  written?: (length: number) => void,
): Promise<void> {
  let total = 0;
  for (const batch of batches(content)) {
    await writeBytes(file, batch);
    pace.reached("saving", total += batch.length);
    written?.(batch.length);
  }
}

export async function writeBytes(file: Deno.FsFile, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;) at += await file.write(bytes.subarray(at));
}

/** Makes a new name survive a power cut, on the systems that let a folder be synced. */
export async function syncFolder(folder: string): Promise<void> {
  using file = tryTo(() => Deno.openSync(folder));
  await file?.sync().catch(() => {});
}
