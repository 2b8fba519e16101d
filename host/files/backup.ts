import { causeOf, tryTo } from "./errors.ts";
import { SaveError } from "./replace.ts";
import { sync } from "./sync.ts";

/** Copies a file to the first of `names` that can be made, in place of an earlier backup. */
export async function keepBackup(path: string, names: readonly string[]): Promise<void> {
  let cause: string | undefined;
  for (const name of names) {
    // Made under another name, so that a failure keeps the old backup and no link is followed.
    const partial = `${name}.part${crypto.randomUUID().slice(0, 8)}`;
    try {
      await Deno.copyFile(path, partial);
      using copy = Deno.openSync(partial);
      await sync(copy).catch(() => {});
      return Deno.renameSync(partial, name);
    } catch (error) {
      cause ??= `${name}: ${causeOf(error)}`;
      tryTo(() => Deno.removeSync(partial));
    }
  }
  const why = cause ?? "'backupdir' is empty";
  throw new SaveError(`no backup can be made (${why}). Add ! to save without one.`);
}
