/**
 * Each installation has a folder of its own, since a running Jute loads its parts as it needs them,
 * and Windows refuses to delete only some of them.
 */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { codeOf, tryTo } from "../../host/files/errors.ts";

export const DENO = Deno.build.os === "windows" ? "deno.exe" : "deno";

const COPY = /^copy-\w{8}$/;

/** Copies `source` to a new folder in `library`, and gives that folder's name. */
export function addCopy(source: string, library: string): string {
  const name = `copy-${crypto.randomUUID().slice(0, 8)}`;
  cpSync(source, join(library, name), { recursive: true });
  return name;
}

/** Linux and Windows let nobody write to a program while it runs. macOS does not tell. */
function isRunning(folder: string): boolean {
  try {
    Deno.openSync(join(folder, DENO), { write: true }).close();
    return false;
  } catch (error) {
    return codeOf(error) !== "ENOENT";
  }
}

/** One that is running is left for the next time. The first version put its files in `library` itself. */
export function removeOtherCopies(library: string, kept: string): void {
  const unused = [...Deno.readDirSync(library)].filter(({ name }) =>
    name !== kept && !isRunning(COPY.test(name) ? join(library, name) : library)
  );
  for (const { name } of unused) {
    tryTo(() => Deno.removeSync(join(library, name), { recursive: true }));
  }
}
