/** Finds and reads the journals that no running editor holds. */
import { joinPath } from "../../core/base/path.ts";
import { checksum } from "../../core/workbench/store/digest.ts";
import { type Journal, parseJournal } from "../../core/workbench/store/journal_format.ts";
import type { Leftover } from "../../core/workbench/store/journal_requests.ts";
import { causeOf, codeOf, tryTo } from "../files/errors.ts";
import { realPath } from "../files/stat.ts";
import { namesIn } from "./folder.ts";

export const SUFFIX = ".journal";

/** How the names of a file's journals start, by whichever link it is opened. */
export function prefixFor(path: string | undefined): string {
  return path === undefined ? "unnamed-" : `${checksum(realPath(path))}-`;
}

/** The newest first. */
export function findLeftovers(folder: string, prefix: string): Leftover[] {
  const found = namesIn(folder)
    .filter((name) => name.startsWith(prefix) && name.endsWith(SUFFIX))
    .flatMap((name) => examine(folder, name) ?? []);
  const replaced = new Set(found.flatMap(({ replaces }) => replaces));
  return found.filter(({ name }) => !replaced.has(name))
    .sort((left, right) => right.time - left.time);
}

function examine(folder: string, name: string): Leftover | undefined {
  const unusable = (time: number, trouble: string): Leftover => ({
    name,
    path: undefined,
    time,
    replaces: [],
    trouble,
  });
  try {
    using file = Deno.openSync(joinPath(folder, name));
    const { size, mtime } = file.statSync();
    // The editor that writes a journal locks it before its first byte.
    if (size === 0 || tryTo(() => file.tryLockSync(false)) === false) return undefined;
    const time = mtime?.getTime() ?? 0;
    const journal = parseJournal(linesIn(file), 1);
    if (typeof journal === "string") return unusable(time, journal);
    return { name, path: journal.path, time, replaces: journal.replaces, trouble: undefined };
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    return unusable(Date.now(), `cannot be read (${causeOf(error)})`);
  }
}

export function readLeftover(folder: string, name: string): Journal {
  using file = tryTo(() => Deno.openSync(joinPath(folder, name)));
  const journal = file ? parseJournal(linesIn(file), Infinity) : "cannot be opened";
  if (typeof journal === "string") throw new Error(`Cannot recover from ${name}: it ${journal}.`);
  return journal;
}

function* linesIn(file: Deno.FsFile): Generator<string> {
  const decoder = new TextDecoder();
  const block = new Uint8Array(2 ** 16);
  let rest = "";
  for (let size; (size = file.readSync(block)) !== null;) {
    const text = decoder.decode(block.subarray(0, size), { stream: true });
    const [first, ...others] = text.split("\n");
    rest += first;
    for (const line of others) {
      yield rest;
      rest = line;
    }
  }
  if (rest !== "") yield rest;
}
