import { joinPath } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { survivePastSizeLimit } from "../files/limit.ts";

/** Makes a file that only the user can read, with its folders. */
export function createPrivate(folder: string, name: string): Deno.FsFile {
  survivePastSizeLimit();
  Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
  return Deno.openSync(joinPath(folder, name), { write: true, create: true, mode: 0o600 });
}

export function writeText(file: Deno.FsFile, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
}

/** The plain files in a folder; none if it cannot be read. */
export function namesIn(folder: string): string[] {
  const entries = tryTo(() => [...Deno.readDirSync(folder)]) ?? [];
  return entries.filter(({ isFile }) => isFile).map(({ name }) => name);
}

export function remove(path: string): void {
  tryTo(() => Deno.removeSync(path));
}

/** Drops the oldest files of a folder that holds more than `count` of them, or `bytes` in all. */
export function sweep(folder: string, count: number, bytes: number): void {
  const files = namesIn(folder).map((name) => {
    const path = joinPath(folder, name);
    const info = tryTo(() => Deno.statSync(path));
    return { path, size: info?.size ?? 0, time: info?.mtime?.getTime() ?? 0 };
  });
  for (const { path, size } of files.sort((left, right) => right.time - left.time)) {
    bytes -= size;
    if (--count < 0 || bytes < 0) remove(path);
  }
}
