/**
 * A journal is a list of lines, each a checksum, a space and JSON: a header, then the batches of
 * each change. A change counts once its last line is there, so a torn end loses only that change.
 */
import { ChangeSet } from "../../base/change/change_set.ts";
import type { FileFormat, Stamp } from "../files/requests.ts";
import { checksum } from "./digest.ts";
import { batchesOf, changeFrom, type Edits, edits } from "./edits.ts";
import {
  check,
  flag,
  format,
  integer,
  listOf,
  natural,
  optional,
  recordOf,
  text,
} from "./shapes.ts";

const JOURNAL_VERSION = 1;

/** Without the file's number, which can change from one boot to the next. */
export type FileState = Omit<Stamp, "identity">;

/** The text that the first change applies to. */
export interface Base {
  readonly length: number;
  /** It was the start of a file that was still loading. */
  readonly partial: boolean;
  /** Missing where no file held the text; the base is then an empty buffer. */
  readonly file: FileState | undefined;
  readonly format: FileFormat;
  /** Unless the text is too long to read through. */
  readonly digest: string | undefined;
  /** The text itself, if it is short. */
  readonly text: string | undefined;
}

interface Header {
  readonly path: string | undefined;
  /** The names of the journals whose changes this one includes. */
  readonly replaces: readonly string[];
  readonly base: Base;
}

/** The buffer after a change, apart from its text. */
export interface Outcome {
  readonly cursor: number;
  readonly lineless: boolean;
  readonly format: FileFormat;
  /** Of a text that is being saved, so that it can be recognised in the file. */
  readonly digest: string | undefined;
}

export interface Journal extends Header {
  readonly change: ChangeSet;
  readonly outcome: Outcome;
  /** Something follows the last change that could be read. */
  readonly torn: boolean;
}

const versioned = recordOf({ version: natural });

const header = recordOf<Header>({
  path: optional(text),
  replaces: listOf(text),
  base: recordOf<Base>({
    length: natural,
    partial: flag,
    file: optional(recordOf<FileState>({ size: natural, modified: integer, changed: integer })),
    format,
    digest: optional(text),
    text: optional(text),
  }),
});

const batch = recordOf<{ readonly edits: Edits; readonly outcome: Outcome | undefined }>({
  edits,
  outcome: optional(
    recordOf<Outcome>({ cursor: natural, lineless: flag, format, digest: optional(text) }),
  ),
});

function lineOf(record: object): string {
  const json = JSON.stringify(record);
  return `${checksum(json)} ${json}\n`;
}

function recordIn(line: string): unknown {
  const space = line.indexOf(" ");
  const json = line.slice(space + 1);
  check(line.slice(0, space) === checksum(json));
  return JSON.parse(json);
}

export function headerLine(header: Header): string {
  return lineOf({ version: JOURNAL_VERSION, ...header });
}

export function* changeLines(change: ChangeSet, outcome: Outcome): Generator<string> {
  let held: Edits = [];
  for (const edits of batchesOf(change)) {
    if (held.length > 0) yield lineOf({ edits: held });
    held = edits;
  }
  yield lineOf({ edits: held, outcome });
}

/**
 * Reads the lines, which have no breaks, up to any tear or the `limit`th change. Where there is not
 * one whole change, it says why, as words that go on from "it".
 */
export function parseJournal(lines: Iterable<string>, limit: number): Journal | string {
  const changes: ChangeSet[] = [];
  let head: Header | undefined;
  let outcome: Outcome | undefined;
  let batches: Edits[] = [];
  let torn = false;
  try {
    for (const line of lines) {
      const record = recordIn(line);
      if (!head) {
        if (versioned(record).version > JOURNAL_VERSION) return "is from a newer Jute";
        head = header(record);
        continue;
      }
      const read = batch(record);
      batches.push(read.edits);
      if (!read.outcome) continue;
      changes.push(changeFrom(batches, changes.at(-1)?.newLength ?? head.base.length));
      [outcome, batches] = [read.outcome, []];
      if (changes.length === limit) break;
    }
  } catch {
    torn = true;
  }
  if (!head || !outcome) return head ? "ends before its first change" : "is damaged";
  const change = ChangeSet.composeAll(changes);
  return { ...head, change, outcome, torn: torn || batches.length > 0 };
}
