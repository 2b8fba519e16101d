/** Measures and wraps the styled text of popups and messages. */
import { graphemesOf, stringWidth, widthOf } from "../base/text/cells.ts";
import type { Row, Styled } from "../engine/decoration.ts";

/** A tab outside a buffer reaches to the next multiple of this. */
const TAB_WIDTH = 4;

/** The row with spaces for its tabs. */
export function expandTabs(row: Row): Row {
  if (!row.some(({ text }: Styled): boolean => text.includes("\t"))) return row;
  let column = 0;
  const expand = (piece: string): string => {
    const text = piece === "\t" ? " ".repeat(TAB_WIDTH - column % TAB_WIDTH) : piece;
    column += stringWidth(text);
    return text;
  };
  return row.map(({ text, role }: Styled): Styled => ({
    text: text.replace(/\t|[^\t]+/g, expand),
    role,
  }));
}

export function rowWidth(row: Row): number {
  return expandTabs(row).reduce(
    (sum: number, { text }: Styled): number => sum + stringWidth(text),
    0,
  );
}

/** Breaks a row between words, or inside one that is too long, into at most `limit` rows. */
export function wrapRow(row: Row, width: number, limit: number = Infinity): Row[] {
  const rows: Styled[][] = [[]];
  let used = 0;
  const add = (text: string, role: string | undefined, cells: number): void => {
    if (used > 0 && used + cells > width) {
      if (text.trim() === "") return void (used = width);
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push({ text, role });
    used += cells;
  };
  for (const { text, role } of expandTabs(row)) {
    for (const [word] of text.matchAll(/ +|[^ ]{1,1000}/gu)) {
      if (rows.length > limit) return rows.slice(0, limit);
      const cells = stringWidth(word);
      if (cells <= width) add(word, role, cells);
      else for (const grapheme of graphemesOf(word)) add(grapheme, role, widthOf(grapheme));
    }
  }
  return rows.slice(0, limit);
}
