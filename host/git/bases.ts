import type { FileImage } from "../../core/workbench/files/requests.ts";
import type { Rope } from "../../core/base/rope/rope.ts";
import { activeFilter, type Attributes, attributesOf, withFullKeywords } from "./attributes.ts";
import { decodeBlob, type IndexEntry, readBlob, readEntry } from "./index_file.ts";
import { Repositories, type Repository, type TrackedPath } from "./repository.ts";

/** What a buffer is compared with. */
export interface Base {
  readonly entry: IndexEntry;
  readonly image: FileImage;
  readonly attributes: Attributes;
  /** The filter that git passes the file through. Nothing tells which lines it changes. */
  readonly filter: string | undefined;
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
  const [entry, attributes] = await Promise.all([readEntry(place), attributesOf(place)]);
  if (!entry) return undefined;
  const filter = await activeFilter(place.root, attributes);
  const last = await old?.base.catch(() => undefined);
  const isSame = last?.entry.id === entry.id && last.filter === filter &&
    last.attributes.ident === attributes.ident;
  if (isSame) return last;
  const image = await decodeBlob(await readBlob(place.root, entry.id), encoding);
  return { entry, image, attributes, filter };
}

/** Why the blob's lines cannot stand in for the file's, if they cannot. */
export function whyOpaque({ image: { text }, filter }: Base): string | undefined {
  const start = text.sliceString(0, Math.min(text.length, 8000));
  if (start.includes("\0") || start.startsWith("version https://git-lfs")) {
    return "Git does not hold this file as text";
  }
  if (filter === undefined) return undefined;
  return `Git stores this file through the filter "${filter}", so its lines cannot be compared`;
}

/** The base as it would be in the working tree, where the file now has the text `draft`. */
export function checkedOut({ entry, image, attributes }: Base, draft: Rope): FileImage {
  return attributes.ident === "set" ? withFullKeywords(image, entry.id, draft) : image;
}
