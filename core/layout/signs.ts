/** The signs of `:sign place`. They live here because they make a window show its sign column. */
import { startOfLine } from "../base/text/lines.ts";
import { bufferField } from "../engine/field.ts";

export interface PlacedSign {
  readonly id: number;
  /** Empty for the global group. */
  readonly group: string;
  readonly name: string;
  readonly priority: number;
  /** The start of its line. */
  readonly at: number;
}

/** Set by a feature whose signs must show even where the lines have no numbers. */
export const needsSignColumn = bufferField(false);

/** The newest first. The sign of a deleted line goes to the line that takes its place. */
export const placedSigns = bufferField<readonly PlacedSign[]>(
  [],
  (signs, change, text) =>
    signs.map((sign) => {
      const at = startOfLine(text, Math.min(change.map(sign.at, 1), text.length - 1));
      return at === sign.at ? sign : { ...sign, at };
    }),
);
