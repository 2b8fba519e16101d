import type { FolderEntry } from "../../core/vim/cmdline/file_candidates.ts";

/** What a folder holds, or its first `limit` entries. A link to a folder counts as a folder. */
export async function entriesOf(folder: string, limit: number = Infinity): Promise<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  for await (const { name, isDirectory, isSymlink } of Deno.readDir(folder)) {
    const target = isSymlink
      ? await Deno.stat(`${folder}/${name}`).catch((): undefined => undefined)
      : undefined;
    if (entries.push({ name, isFolder: target?.isDirectory ?? isDirectory }) === limit) break;
  }
  return entries;
}
