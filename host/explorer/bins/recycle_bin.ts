/**
 * Windows' Recycle Bin, in which each `$R…` has a record `$I…`. Jute writes them itself, since the
 * shell's own call deletes for good what it cannot recycle, or stops to ask in a window.
 */
import { baseName, joinPath } from "../../../core/base/path.ts";
import { backslashed, fromWide, wide } from "../../windows/library.ts";
import { type Bin, localTime, type Slot } from "./bin.ts";

/** A record is three 64-bit numbers, the path's length in 32 bits, and the path in UTF-16. */
const AT = { version: 0, size: 8, time: 16, length: 24, path: 28 };
/** That of Windows 10 and later. */
const VERSION = 2n;
/** Windows counts tenths of a microsecond from the year 1601. */
const TICKS_A_MILLISECOND = 10_000n;
const START_OF_TIME = Date.UTC(1601, 0);

/** `folder` is the user's own in a drive's `$Recycle.Bin`. */
export function recycleBin(folder: string): Bin {
  const slotOf = (name: string): Slot => ({
    file: joinPath(folder, `$R${name}`),
    record: joinPath(folder, `$I${name}`),
  });
  return {
    folders: [],
    slot: (origin) =>
      slotOf(
        crypto.randomUUID().slice(0, 6).toUpperCase() +
          (/\.[^.]{1,32}$/.exec(baseName(origin))?.[0] ?? ""),
      ),
    describe(origin, size, now): Uint8Array {
      const path = wide(backslashed(origin));
      const bytes = new Uint8Array(AT.path + path.byteLength), view = new DataView(bytes.buffer);
      view.setBigUint64(AT.version, VERSION, true);
      view.setBigUint64(AT.size, BigInt(size), true);
      view.setBigUint64(AT.time, BigInt(now.getTime() - START_OF_TIME) * TICKS_A_MILLISECOND, true);
      view.setUint32(AT.length, path.length, true);
      bytes.set(new Uint8Array(path.buffer), AT.path);
      return bytes;
    },
    slots: () =>
      [...Deno.readDirSync(folder)].filter(({ name }) => name.startsWith("$I"))
        .map(({ name }) => slotOf(name.slice(2))),
    read(record): ReturnType<Bin["read"]> {
      const { buffer } = new Uint8Array(record), view = new DataView(buffer);
      if (view.getBigUint64(AT.version, true) !== VERSION) return undefined;
      const path = fromWide(new Uint16Array(buffer, AT.path, view.getUint32(AT.length, true) - 1));
      const time = Number(view.getBigUint64(AT.time, true) / TICKS_A_MILLISECOND) + START_OF_TIME;
      return { path: path.replaceAll("\\", "/"), date: localTime(new Date(time)) };
    },
  };
}
