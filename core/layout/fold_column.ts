/** What 'foldcolumn' shows beside each row (`:help fold-foldcolumn`). */
import { type Fold, foldSetOf, isShut, touching } from "./folds.ts";
import type { Layout } from "./layout.ts";
import type { FillChars } from "./option_values.ts";
import type { ScreenRow } from "./rows.ts";

/** Each as wide as the column at most. */
export function foldMarks(layout: Layout, rows: readonly ScreenRow[], fill: FillChars): string[] {
  const { buffer, window, foldWidth } = layout;
  const all = window.options.foldenable ? foldSetOf(buffer, window).folds : [];
  const shown = touching(all, { first: rows[0].line, last: rows.at(-1)!.line });
  return rows.map(({ line, kind, index }) => {
    if (kind === "filler") return "";
    const round = touching(shown, { first: line, last: line });
    const shut = round.findIndex((fold) => isShut(fold, window));
    const open = shut < 0 ? round : round.slice(0, shut);
    const room = foldWidth - (shut < 0 ? 0 : 1);
    const hidden = Math.max(0, open.length - room);
    // Where not all levels fit, the innermost show, by their numbers.
    const mark = ({ first }: Fold, at: number): string => {
      if (first === line && index === 0) return fill.foldopen;
      return hidden === 0 ? fill.foldsep : hidden + at < 9 ? String(hidden + at + 1) : ">";
    };
    return open.slice(hidden).map(mark).join("") + (shut < 0 ? "" : fill.foldclose);
  });
}
