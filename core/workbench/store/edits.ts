/** A change as plain data. JSON spells out lone surrogates, so invalid bytes come through whole. */
import { ChangeBuilder, type ChangeSet } from "../../base/change/change_set.ts";
import { check, natural, text } from "./shapes.ts";

/** Three items for each replacement: the units kept since the last, those removed, and new text. */
export type Edits = readonly (number | string)[];

/** What the numbers of a replacement take when written out, roughly. */
const OVERHEAD = 10;
const BATCH_SIZE = 2 ** 16;

/** About how many characters the change takes when written out. */
export function sizeOf(change: ChangeSet): number {
  let size = 0;
  for (let index = 0; index < change.size; index++) {
    size += OVERHEAD + change.inserted(index).length;
  }
  return size;
}

/** The change in small batches, so that a huge one never has to be a single string. */
export function* batchesOf(change: ChangeSet): Generator<Edits> {
  let batch: (number | string)[] = [];
  let size = 0;
  for (let index = 0; index < change.size; index++) {
    let kept = change.from(index) - (index === 0 ? 0 : change.to(index - 1));
    let removed = change.to(index) - change.from(index);
    const insert = change.inserted(index);
    const isShort = typeof insert === "string" || insert.length <= BATCH_SIZE;
    for (const piece of isShort ? [insert.toString()] : insert.chunks()) {
      batch.push(kept, removed, piece);
      kept = removed = 0;
      if ((size += OVERHEAD + piece.length) < BATCH_SIZE) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}

/** The change that the batches make to a text of that length. Throws if they do not fit it. */
export function changeFrom(batches: readonly Edits[], length: number): ChangeSet {
  const builder = new ChangeBuilder(length);
  let at = 0;
  for (const batch of batches) {
    for (let index = 0; index < batch.length; index += 3) {
      const from = at + natural(batch[index]);
      at = from + natural(batch[index + 1]);
      builder.replace(from, at, text(batch[index + 2]));
    }
  }
  return builder.finish();
}

/** `changeFrom` checks the items. */
export function edits(data: unknown): Edits {
  check(Array.isArray(data));
  return data;
}
