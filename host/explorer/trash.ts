/** A trash in the layout of freedesktop.org: each of `files/` has its origin in `info/`. */
import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import type { Trashed } from "../../core/features/explorer/requests.ts";
import { tryTo } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { leadsToFolder } from "./list.ts";
import { LeftBehind, move, suffixed } from "./transfer.ts";

const INFO = ".trashinfo";

function filePath(trash: string, name: string): string {
  return joinPath(trash, `files/${name}`);
}

function infoPath(trash: string, name: string): string {
  return joinPath(trash, `info/${name}${INFO}`);
}

function infoFor(origin: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const path = origin.split("/").map(encodeURIComponent).join("/");
  return `[Trash Info]\nPath=${path}\nDeletionDate=${local.toISOString().slice(0, 19)}\n`;
}

/** Writing the record first is what reserves a name, also against other programs. */
async function reserve(trash: string, origin: string): Promise<string> {
  for (const part of ["files", "info"]) {
    await Deno.mkdir(joinPath(trash, part), { recursive: true, mode: 0o700 });
  }
  for (let number = 1;; number++) {
    const name = suffixed(baseName(origin), number === 1 ? "" : `.${number}`);
    if (exists(filePath(trash, name))) continue;
    try {
      await Deno.writeTextFile(infoPath(trash, name), infoFor(origin), { createNew: true });
      return name;
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
  }
}

/** `origin` is where it will be restored to. */
export async function moveToTrash(trash: string, path: string, origin: string): Promise<void> {
  const name = await reserve(trash, origin);
  try {
    await move(path, filePath(trash, name));
  } catch (error) {
    if (!(error instanceof LeftBehind)) tryTo(() => Deno.removeSync(infoPath(trash, name)));
    throw error;
  }
}

function readItem(trash: string, name: string): (Trashed & { readonly time: number }) | undefined {
  const info = Deno.readTextFileSync(infoPath(trash, name));
  const field = (key: string): string => new RegExp(`^${key}=(.*)`, "m").exec(info)?.[1] ?? "";
  const path = decodeURIComponent(field("Path"));
  if (path === "" || !exists(filePath(trash, name))) return undefined;
  return {
    name,
    path: /^(?:[A-Z]:)?\//.test(path) ? path : joinPath(parentOf(trash), path),
    isFolder: leadsToFolder(filePath(trash, name)),
    date: field("DeletionDate"),
    time: Deno.statSync(infoPath(trash, name)).mtime?.getTime() ?? 0,
  };
}

export function trashed(trash: string): Trashed[] {
  return (tryTo(() => [...Deno.readDirSync(joinPath(trash, "info"))]) ?? [])
    .filter(({ name, isFile }) => isFile && name.endsWith(INFO))
    .flatMap(({ name }) => tryTo(() => readItem(trash, name.slice(0, -INFO.length))) ?? [])
    .sort((a, b) => b.time - a.time);
}

export async function restore(trash: string, { name, path }: Trashed): Promise<void> {
  await Deno.mkdir(parentOf(path), { recursive: true });
  await move(filePath(trash, name), path);
  tryTo(() => Deno.removeSync(infoPath(trash, name)));
}
