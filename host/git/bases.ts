import type { FileImage } from "../../core/workbench/files/requests.ts";
import { decodeBlob, type IndexEntry, readBlob, readEntry } from "./index_file.ts";
import { Repositories, type Repository, type TrackedPath } from "./repository.ts";

/** What a buffer is compared with. */
export interface Base {
  readonly entry: IndexEntry;
  readonly image: FileImage;
}

interface Known {
  readonly repository: Repository;
  readonly base: Promise<Base | undefined>;
}

const KEPT_FILES = 32;

/** For the signs: the index's versions of the files that were on screen last. */
export class Bases {
  readonly repositories = new Repositories();
  readonly #known = new Map<string, Known>();

  /** Gives the same object until the index has another version, and none for an untracked file. */
  async read(place: TrackedPath, encoding: string): Promise<Base | undefined> {
    const repository = await this.repositories.open(place.root);
    const key = [place.root, place.name, encoding].join("\0");
    const old = this.#known.get(key);
    const base = old?.repository === repository ? old.base : readBase(place, encoding, old);
    this.#known.delete(key);
    this.#known.set(key, { repository, base });
    if (this.#known.size > KEPT_FILES) this.#known.delete(this.#known.keys().next().value!);
    return await base;
  }
}

/** Commands use this, and no memory: a stale base could undo what another program has staged. */
export async function readBase(
  place: TrackedPath,
  encoding: string,
  old?: Known,
): Promise<Base | undefined> {
  const entry = await readEntry(place);
  if (!entry) return undefined;
  const last = await old?.base.catch(() => undefined);
  if (last?.entry.id === entry.id) return { entry, image: last.image };
  return { entry, image: await decodeBlob(await readBlob(place.root, entry.id), encoding) };
}

/** Whether the blob only stands for the file, as under LFS or git-crypt, or is no text. */
export function isOpaque({ text }: FileImage): boolean {
  const start = text.sliceString(0, Math.min(text.length, 8000));
  return start.includes("\0") || start.startsWith("version https://git-lfs");
}
