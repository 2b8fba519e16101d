import { parentOf } from "../../core/base/path.ts";
import { IS_WINDOWS } from "../folders.ts";
import { nextTurn } from "../turn.ts";
import { backupNames } from "./backup_names.ts";
import type { Encoded } from "./encoder.ts";
import { causeOf, tryTo } from "./errors.ts";
import type { Pace } from "./pace.ts";
import { keepMode, SaveError, syncFolder, writeAll, writeBytes } from "./replace.ts";
import { exists } from "./stat.ts";
import { sync } from "./sync.ts";
import type { Replacing } from "../../core/workbench/files/requests.ts";

const COPY_SIZE = 1 << 20;
const CHECKED_IN_A_TURN = 4 << 20;

/**
 * Writes into the file itself, after a complete backup, which is kept only if it is needed. Once the
 * file has been touched, a cancelled save goes on to its end.
 */
export async function overwrite(
  path: string,
  content: Encoded,
  old: Deno.FileInfo,
  safetyCopy: Replacing["safetyCopy"],
  pace: Pace,
): Promise<Deno.FileInfo> {
  await checkEncodable(content, pace);
  using file = openToWrite(path, old, { write: true });
  const names = backupNames(path).slice(0, safetyCopy === "beside" ? 1 : undefined);
  const backup = safetyCopy === "none" ? undefined : await backUp(path, names, pace);
  try {
    await rewrite(file, () => writeAll(file, content, pace));
  } catch (error) {
    if (backup === undefined) {
      throw new SaveError(
        `${causeOf(error)}. The file may be damaged: save again before you quit.`,
      );
    }
    await rewrite(file, () => copy(backup, file)).catch(() => {
      throw new SaveError(`${causeOf(error)}. The file is damaged; what it held is in ${backup}.`);
    });
    Deno.removeSync(backup);
    throw error;
  }
  if (backup !== undefined) tryTo(() => Deno.removeSync(backup));
  tryTo(() => old.mode && !IS_WINDOWS && keepMode(path, file.statSync(), old.mode));
  return file.statSync();
}

/** A failure takes back what was added. */
export async function appendTo(
  path: string,
  content: Encoded,
  old: Deno.FileInfo,
  pace: Pace,
): Promise<Deno.FileInfo> {
  await checkEncodable(content, pace);
  using file = openToWrite(path, old, { append: true });
  const { size } = file.statSync();
  try {
    await writeAll(file, content, pace, () => pace.signal.throwIfAborted());
    await sync(file);
  } catch (error) {
    Deno.truncateSync(path, size);
    throw error;
  }
  return file.statSync();
}

/** A character that cannot be encoded must show before the file is touched. */
async function checkEncodable(content: Encoded, pace: Pace): Promise<void> {
  let total = 0, turnAt = CHECKED_IN_A_TURN;
  for (const piece of content()) {
    if ((total += piece.length) < turnAt) continue;
    turnAt = total + CHECKED_IN_A_TURN;
    pace.reached("checking", total);
    await nextTurn();
    pace.signal.throwIfAborted();
  }
}

/** The user's own read-only file is made writable for as long as it takes to open it. */
function openToWrite(path: string, old: Deno.FileInfo, options: Deno.OpenOptions): Deno.FsFile {
  const { mode } = old;
  const isLocked = mode !== null && (mode & 0o200) === 0 && (IS_WINDOWS || old.uid === Deno.uid());
  if (isLocked) Deno.chmodSync(path, mode | 0o200);
  try {
    return Deno.openSync(path, options);
  } finally {
    if (isLocked) Deno.chmodSync(path, mode);
  }
}

/** The file is cut only afterwards, so the old content can go back without needing new space. */
async function rewrite(file: Deno.FsFile, write: () => Promise<void>): Promise<void> {
  file.seekSync(0, Deno.SeekMode.Start);
  await write();
  file.truncateSync(file.seekSync(0, Deno.SeekMode.Current));
  await sync(file);
}

async function copy(path: string, target: Deno.FsFile, pace?: Pace): Promise<void> {
  using source = Deno.openSync(path);
  const bytes = new Uint8Array(COPY_SIZE);
  let total = 0;
  for (let count = await source.read(bytes); count !== null; count = await source.read(bytes)) {
    await writeBytes(target, bytes.subarray(0, count));
    pace?.signal.throwIfAborted();
    pace?.reached("backing up", total += count);
  }
}

async function backUp(path: string, names: readonly string[], pace: Pace): Promise<string> {
  let failure: unknown;
  for (const name of names) {
    try {
      return await backUpTo(path, name, pace);
    } catch (error) {
      pace.signal.throwIfAborted();
      failure ??= error;
    }
  }
  throw new Error(`it must be written in place, but no backup can be made: ${causeOf(failure)}`);
}

/** The backup gets its name only when it is complete, and never replaces an earlier one. */
async function backUpTo(path: string, wanted: string, pace: Pace): Promise<string> {
  Deno.mkdirSync(parentOf(wanted), { recursive: true, mode: 0o700 });
  const partial = `${wanted}.part${Deno.pid}`;
  try {
    using file = Deno.openSync(partial, { write: true, createNew: true, mode: 0o600 });
    await copy(path, file, pace);
    await sync(file);
    let name = wanted;
    for (let number = 2; exists(name); number++) name = `${wanted}${number}`;
    Deno.renameSync(partial, name);
    await syncFolder(parentOf(name));
    return name;
  } finally {
    tryTo(() => Deno.removeSync(partial));
  }
}
