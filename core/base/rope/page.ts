/** Text that lies outside memory, and is fetched when a leaf is read. */

/**
 * Bytes that the host keeps for ropes. They are only ever added to, and nobody else can reach them,
 * so a position stands for the same bytes for good, and a paged rope is as immutable as any other.
 */
export interface PageStore {
  /** Lends bytes until the next call on any store. At most `LONGEST_READ` of them. */
  read(position: number, length: number): Uint8Array;
  /** Adds a copy of `bytes`, and gives its position, unless there is no room. */
  add(bytes: Uint8Array): number | undefined;
}

export const LONGEST_READ = 1 << 17;

/** Stands in for the bytes of a leaf, and is cut as they would be. */
export class Page {
  constructor(readonly store: PageStore, readonly position: number, readonly length: number) {}

  subarray(from: number, to: number): Page {
    return new Page(this.store, this.position + from, to - from);
  }
}

/** The bytes themselves, which may be overwritten by the next read of any rope. */
export function borrow(utf8: Uint8Array | Page): Uint8Array {
  return utf8 instanceof Page ? utf8.store.read(utf8.position, utf8.length) : utf8;
}
