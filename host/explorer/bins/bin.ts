import type { Trashed } from "../../../core/features/explorer/requests.ts";

/** Where one deleted thing lies, and the record of where it came from. */
export type Slot = Pick<Trashed, "file" | "record">;

/** The layout of a place for deleted files. */
export interface Bin {
  /** What must be made before it is used. */
  readonly folders: readonly string[];
  /** The slot to try for `origin` after `attempt - 1` have been found taken. */
  slot(origin: string, attempt: number): Slot;
  /** The content of a record. */
  describe(origin: string, size: number, now: Date): Uint8Array;
  /** The slots that have a record. */
  slots(): Slot[];
  /** Undefined for a record that names no origin. */
  read(record: Uint8Array): Pick<Trashed, "path" | "date"> | undefined;
}

/** As `Trashed.date` */
export function localTime(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}
