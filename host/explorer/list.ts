import { joinPath } from "../../core/base/path.ts";
import type { Entry } from "../../core/features/explorer/requests.ts";
import { tryTo } from "../files/errors.ts";

export function leadsToFolder(path: string): boolean {
  return tryTo(() => Deno.statSync(path).isDirectory) ?? false;
}

/** Folders first, then by name, with numbers in the order of their values. */
export async function list(folder: string): Promise<Entry[]> {
  // Names that are not UTF-8 can come out alike.
  const entries = new Map<string, Entry>();
  for await (const { name, isDirectory, isSymlink } of Deno.readDir(folder)) {
    const path = joinPath(folder, name);
    const link = isSymlink ? tryTo(() => Deno.readLinkSync(path)) : undefined;
    entries.set(name, { path, isFolder: isSymlink ? leadsToFolder(path) : isDirectory, link });
  }
  return [...entries]
    .map(([name, entry]) => ({ key: sortKey(name, entry), entry }))
    .sort((a, b) => a.key < b.key ? -1 : 1)
    .map(({ entry }) => entry);
}

function sortKey(name: string, { isFolder }: Entry): string {
  const natural = name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return `${isFolder ? 0 : 1}${natural}\0${name}`;
}
