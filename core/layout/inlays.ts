/** Inlays take no part in the layout: a line shows those for which its only row has room. */
import { stringWidth } from "../base/text/cells.ts";
import { columnAt } from "../base/text/columns.ts";
import { isLineEnd } from "../base/text/lines.ts";
import type { Decoration } from "../engine/decoration.ts";
import type { Layout } from "./layout.ts";
import type { ScreenRow } from "./rows.ts";

export type Inlay = Extract<Decoration, { kind: "inlay" }>;

/** Those of `inlays` that `row` shows, in order. */
export function shownInlays(layout: Layout, row: ScreenRow, inlays: readonly Inlay[]): Inlay[] {
  const { text, width, tabstop } = layout;
  if (row.kind !== "text" || row.left > 0 || !isLineEnd(text, row.to - 1)) return [];
  let room = width - 1 - columnAt(text, row.to - 1, tabstop);
  return inlays
    .filter(({ at }: Inlay): boolean => at >= row.from && at < row.to)
    .sort((a: Inlay, b: Inlay): number => a.at - b.at)
    .filter((inlay: Inlay): boolean => (room -= stringWidth(inlay.text)) >= 0);
}

/** The column of the text that shows at `column` of a row with these inlays. */
export function columnWithoutInlays(
  layout: Layout,
  inlays: readonly Inlay[],
  column: number,
): number {
  for (const { at, text } of inlays) {
    const start = columnAt(layout.text, at, layout.tabstop);
    if (column >= start) column = Math.max(start, column - stringWidth(text));
  }
  return column;
}
