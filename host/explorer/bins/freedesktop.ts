import { baseName, joinPath, parentOf } from "../../../core/base/path.ts";
import { suffixed } from "../transfer.ts";
import { type Bin, localTime, type Slot } from "./bin.ts";

const INFO = ".trashinfo";

/** The layout of freedesktop.org: each thing in `files` has a record of its name in `records`. */
export function freedesktopBin(files: string, records: string): Bin {
  const slotOf = (name: string): Slot => ({
    file: joinPath(files, name),
    record: joinPath(records, name + INFO),
  });
  return {
    folders: [files, records],
    slot: (origin, attempt) => slotOf(suffixed(baseName(origin), attempt > 1 ? `.${attempt}` : "")),
    describe(origin, _size, now): Uint8Array {
      const path = origin.split("/").map(encodeURIComponent).join("/");
      return new TextEncoder().encode(
        `[Trash Info]\nPath=${path}\nDeletionDate=${localTime(now)}\n`,
      );
    },
    slots: () =>
      [...Deno.readDirSync(records)].filter(({ name, isFile }) => isFile && name.endsWith(INFO))
        .map(({ name }) => slotOf(name.slice(0, -INFO.length))),
    read(record): ReturnType<Bin["read"]> {
      const text = new TextDecoder().decode(record);
      const field = (key: string): string => new RegExp(`^${key}=(.*)`, "m").exec(text)?.[1] ?? "";
      const path = decodeURIComponent(field("Path"));
      if (path === "") return undefined;
      return {
        path: /^(?:[A-Z]:)?\//.test(path) ? path : joinPath(parentOf(parentOf(records)), path),
        date: field("DeletionDate"),
      };
    },
  };
}
