/** Turns a journal back into text. */
import { type Buffer, type Content, differsFromFile } from "../../engine/buffer/buffer.ts";
import { edit, reformat, replaceText } from "../../engine/buffer/edit.ts";
import type { ChangeSet } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { difference } from "../files/difference.ts";
import { formatOf, knownFile, linesOf } from "../files/disk.ts";
import { FILE_FORMATS } from "../files/line_ends.ts";
import type { Overrides } from "../files/requests.ts";
import { Rope, RopeBuilder } from "../../base/rope/rope.ts";
import { onCharacter } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { digestOf } from "./digest.ts";
import { batchesOf, changeFrom } from "./edits.ts";
import type { Base, Journal } from "./journal_format.ts";
import { isSame } from "./merge.ts";

function hasSameStamp(buffer: Buffer, { file }: Base): boolean {
  const stamp = knownFile.get(buffer)?.stamp;
  return file !== undefined && file.size === stamp?.size && file.modified === stamp.modified &&
    file.changed === stamp.changed;
}

/** Whether the saved text is what the journal starts from, or with `trusting`, could be. */
function isSavedBase(buffer: Buffer, base: Base, trusting: boolean): boolean {
  const { text } = buffer.saved;
  if (!base.file) return buffer.saved.lineless;
  if (base.partial ? text.length < base.length : text.length !== base.length) return false;
  if (base.digest !== undefined) return base.digest === digestOf(text);
  return hasSameStamp(buffer, base) ||
    (trusting && knownFile.get(buffer)?.stamp.size === base.file.size);
}

export function hasFileChanged(buffer: Buffer, { base }: Journal): boolean {
  return !hasSameStamp(buffer, base) && !isSavedBase(buffer, base, false);
}

/** How the file must be read again, if it was opened with `++enc` or `++ff` back then. */
export function neededOverrides(buffer: Buffer, { base }: Journal): Overrides | undefined {
  const { fileencoding, fileformat } = base.format;
  const { options } = buffer.saved;
  if (differsFromFile(buffer) || !knownFile.get(buffer) || isSavedBase(buffer, base, false)) return;
  if (!hasSameStamp(buffer, base)) return;
  const overrides = {
    ...fileencoding === options.fileencoding ? {} : { fileencoding },
    ...fileformat === options.fileformat || !FILE_FORMATS.includes(fileformat)
      ? {}
      : { fileformat },
  };
  return Object.keys(overrides).length > 0 ? overrides : undefined;
}

interface Replayed extends Content {
  readonly before: Rope;
  readonly change: ChangeSet;
}

/** The text at the journal's end, unless the text at its start is gone. */
export function replay(buffer: Buffer, journal: Journal): Replayed | undefined {
  const { base, outcome } = journal;
  const embedded = base.text === undefined ? undefined : Rope.from(base.text);
  const before = isSavedBase(buffer, base, true) ? buffer.saved.text : embedded;
  if (!before) return undefined;
  const change = before.length === base.length
    ? journal.change
    : changeFrom([...batchesOf(journal.change)], before.length);
  return { before, change, text: change.apply(before), lineless: outcome.lineless };
}

/** Whether the file holds all that the journal has, as after a kill at the end of a save. */
export function isSaved(buffer: Buffer, journal: Journal): boolean {
  const { text, lineless, options } = buffer.saved;
  const { outcome, change, base, torn } = journal;
  if (torn || outcome.lineless !== lineless || !isSame(outcome.format, formatOf(options))) {
    return false;
  }
  if (base.partial || change.newLength !== text.length) return false;
  if (outcome.digest !== undefined) return outcome.digest === digestOf(text);
  return replay(buffer, journal)?.text.equals(text) ?? false;
}

/** Makes the replayed text the focused buffer's, as one undo step. */
export function applyReplayed(state: State, { outcome }: Journal, replayed: Replayed): State {
  const { text, lineless } = state.buffer;
  const change = (): ChangeSet =>
    text.equals(replayed.before) ? replayed.change : difference(text, replayed.text);
  const take = (state: State): State =>
    lineless || replayed.lineless
      ? replaceText(state, 0, text.length, linesOf(replayed))
      : edit(state, change());
  const cursor = onCharacter(replayed.text, Math.min(outcome.cursor, replayed.text.length - 1));
  return moveCursor(reformat(state, outcome.format, take), cursor);
}

/** What was typed, and where, for when there is no text left to apply it to. */
export function editList({ change }: Journal): Rope {
  const list = new RopeBuilder();
  for (let index = 0; index < change.size; index++) {
    const [from, to] = [change.from(index), change.to(index)];
    list.push(`@@ at character ${from + 1}: ${to - from} removed, and this added @@\n`);
    list.push(change.inserted(index));
    list.push("\n");
  }
  return list.finish();
}
