import type { Buffer } from "../buffer/buffer.ts";
import { bufferField } from "../engine/field.ts";

/** A fold covers the lines from the one at `from` to the one at `to`. */
export interface Fold {
  readonly from: number;
  readonly to: number;
  readonly closed: boolean;
}

export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** Sorted by `from`, an outer fold before those inside it. */
export const folds = bufferField<readonly Fold[]>([], (folds, change) =>
  folds
    .map((fold) => ({ ...fold, from: change.map(fold.from, 1), to: change.map(fold.to, -1) }))
    .filter((fold) => fold.from < fold.to));

export function hasClosedFolds(buffer: Buffer): boolean {
  return folds.get(buffer).some((fold) => fold.closed);
}

/** The lines of the outermost closed fold that holds `line`. */
export function closedFoldAt(buffer: Buffer, line: number): LineRange | undefined {
  const all = folds.get(buffer);
  if (all.length === 0) return undefined;
  const { text } = buffer;
  const [start, end] = [text.lineStart(line), text.lineEnd(line)];
  const fold = all.find(({ from, to, closed }) => closed && from <= end && to >= start);
  return fold && { first: text.lineAt(fold.from), last: text.lineAt(fold.to) };
}
