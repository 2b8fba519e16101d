import { requestType } from "../../engine/request.ts";
import type { Journal } from "./journal_format.ts";

/** A journal whose editor has ended. */
export interface Leftover {
  readonly name: string;
  /** The file that it is for; none for an unnamed buffer, or if it cannot be read. */
  readonly path: string | undefined;
  /** When it was last written. */
  readonly time: number;
  /** The journals whose changes it includes. They are not listed. */
  readonly replaces: readonly string[];
  /** Why it cannot be used, as words that go on from "it". */
  readonly trouble: string | undefined;
}

/** The journals of a file, of unnamed buffers, or of all; the newest first. */
export const findJournals = requestType<
  { readonly path: string | undefined } | "all",
  readonly Leftover[]
>("store.journals");

export const readJournal = requestType<string, Journal>("store.journal");

export const dropJournals = requestType<readonly string[]>("store.drop");

/** Answers once all unsaved changes are on the disk. */
export const syncJournals = requestType<undefined>("store.sync");
