import { parentOf } from "../../core/base/path.ts";
import type { Trashed } from "../../core/features/explorer/requests.ts";
import { tryTo } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import type { Bin, Slot } from "./bins/bin.ts";
import { leadsToFolder } from "./list.ts";
import { LeftBehind, move } from "./transfer.ts";

/** Writing the record first is what reserves a name, also against other programs. */
async function reserve(bin: Bin, origin: string, size: number): Promise<Slot> {
  for (const folder of bin.folders) await Deno.mkdir(folder, { recursive: true, mode: 0o700 });
  for (let attempt = 1;; attempt++) {
    const slot = bin.slot(origin, attempt);
    if (exists(slot.file)) continue;
    try {
      await Deno.writeFile(slot.record, bin.describe(origin, size, new Date()), {
        createNew: true,
      });
      return slot;
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
  }
}

async function moveInto(bin: Bin, path: string, origin: string): Promise<void> {
  const { file, record } = await reserve(bin, origin, (await Deno.lstat(path)).size);
  try {
    await move(path, file);
  } catch (error) {
    if (!(error instanceof LeftBehind)) tryTo(() => Deno.removeSync(record));
    throw error;
  }
}

/** Uses the first bin that takes it. `origin` is where it will be restored to. */
export async function moveToTrash(
  [bin, ...others]: readonly Bin[],
  path: string,
  origin: string,
): Promise<void> {
  try {
    await moveInto(bin, path, origin);
  } catch (error) {
    if (error instanceof LeftBehind || others.length === 0) throw error;
    await moveToTrash(others, path, origin);
  }
}

function readItem(bin: Bin, slot: Slot): (Trashed & { readonly time: number }) | undefined {
  const described = bin.read(Deno.readFileSync(slot.record));
  if (!described || !exists(slot.file)) return undefined;
  const time = Deno.statSync(slot.record).mtime?.getTime() ?? 0;
  return { ...slot, ...described, isFolder: leadsToFolder(slot.file), time };
}

/** The newest first. */
export function trashed(bins: readonly Bin[]): Trashed[] {
  return bins.flatMap((bin) =>
    (tryTo(() => bin.slots()) ?? []).flatMap((slot) => tryTo(() => readItem(bin, slot)) ?? [])
  ).sort((a, b) => b.time - a.time);
}

export async function restore({ file, record, path }: Trashed): Promise<void> {
  await Deno.mkdir(parentOf(path), { recursive: true });
  await move(file, path);
  tryTo(() => Deno.removeSync(record));
}
