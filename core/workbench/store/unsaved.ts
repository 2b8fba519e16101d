/** What a journal needs to know of a buffer. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { route } from "../../engine/buffer/history.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import { bufferField } from "../../engine/field.ts";
import { changeFromRevision, changeFromSaved } from "../files/change_from.ts";
import { formatOf } from "../files/disk.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { digestOf, MAX_DIGESTED } from "./digest.ts";
import type { Base, FileState, Outcome } from "./journal_format.ts";

/** A text up to this length goes into its journal, which then outlives any change to the file. */
const MAX_EMBEDDED = 2 ** 17;

export interface Recovered {
  /** The journal that was applied, then those that it replaces. */
  readonly journals: readonly string[];
  /** The undo step that applied it. */
  readonly revision: number;
}

export const recovered = bufferField<Recovered | undefined>(undefined);

/** The text of the latest save, from its start. */
export const savingText = bufferField<Rope | undefined>(undefined);

export function outcomeOf(buffer: Buffer, cursor: number): Outcome {
  const { text, lineless, options } = buffer;
  const isDigested = savingText.get(buffer) === text && text.length <= MAX_DIGESTED;
  return {
    cursor,
    lineless,
    format: formatOf(options),
    digest: isDigested ? digestOf(text) : undefined,
  };
}

/** The journals whose changes are in the text: none once those were undone, given up or deleted. */
export function includedJournals(buffer: Buffer): readonly string[] {
  const { history } = buffer;
  const applied = recovered.get(buffer);
  const revision = applied && history.revisions.get(applied.revision);
  if (!revision) return [];
  const { undo, redo } = route(history, revision.id, history.current);
  const stands = undo.length === 0 && !redo.some(({ reformat }) => reformat) &&
    keepsAny(revision.change, changeFromRevision(history, revision.id));
  return stands ? applied.journals : [];
}

/** Whether any text that `first` added is left after `next`, if it added any. */
function keepsAny(first: ChangeSet, next: ChangeSet): boolean {
  let adds = false;
  for (let index = 0; index < first.size; index++) {
    const [from, to] = [first.newFrom(index), first.newTo(index)];
    if (from === to) continue;
    adds = true;
    const covering = next.indexAt(to);
    if (covering === next.size || next.from(covering) > from) return true;
  }
  return !adds;
}

/** Where a new journal starts, and the change from there. `file` holds the saved text, if any does. */
export function unsavedChange(
  buffer: Buffer,
  file: FileState | undefined,
): { readonly base: Base; readonly change: ChangeSet } {
  const { text, options } = buffer.saved;
  const format = formatOf(options);
  if (!file) {
    const base = { length: 1, partial: false, file, format, digest: undefined, text: "\n" };
    return { base, change: ChangeSet.single(0, 1, buffer.text, 1) };
  }
  const { length } = text;
  const partial = buffer.loading !== undefined;
  const base = {
    length,
    partial,
    file: { size: file.size, modified: file.modified, changed: file.changed },
    format,
    digest: length <= MAX_DIGESTED && !partial ? digestOf(text) : undefined,
    text: length <= MAX_EMBEDDED && !partial ? text.toString() : undefined,
  };
  return { base, change: changeFromSaved(buffer) };
}
