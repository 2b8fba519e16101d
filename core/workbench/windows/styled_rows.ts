/** Buffers whose lines are rows of styled text, such as a terminal's scrollback. */
import { Rope } from "../../base/rope/rope.ts";
import type { Decoration, Row } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";

export function textOfRows(rows: readonly Row[]): Rope {
  return Rope.from(rows.map((row) => `${row.map(({ text }) => text).join("")}\n`).join(""));
}

export function* colorRows(
  { buffer, from, to }: VisibleText,
  rows: readonly Row[] | undefined,
): Iterable<Decoration> {
  // After `:set modifiable`, an edited text no longer has those colours.
  if (!rows || buffer.text !== buffer.saved.text) return;
  for (let line = buffer.text.lineAt(from); line <= buffer.text.lineAt(to); line++) {
    let at = buffer.text.lineStart(line);
    for (const { text, role } of rows[line] ?? []) {
      if (role) yield { kind: "highlight", from: at, to: at + text.length, role };
      at += text.length;
    }
  }
}
