import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import { juteFolders } from "../folders.ts";
import { exists, realPath } from "./stat.ts";

/** A name has at most 255 bytes, and a character up to four. */
const NAME_CHARACTERS = 56;

/** The start of a file's name, to which a suffix can still be added. */
export function shortName(path: string): string {
  return [...baseName(path)].slice(0, NAME_CHARACTERS).join("");
}

/** Where a file is copied before it is overwritten in place: beside it, else in the state folder. */
export function backupNames(path: string): string[] {
  const flat = [...path.replace(/[/:]/g, "%")].slice(-NAME_CHARACTERS).join("");
  return [
    joinPath(parentOf(path), `${shortName(path)}.jute-backup`),
    joinPath(juteFolders().state, `backups/${flat}.jute-backup`),
  ];
}

/** The backup that a save of this file has left, because it never finished. */
export function leftBackup(path: string): string | undefined {
  return backupNames(realPath(path)).find(exists);
}
