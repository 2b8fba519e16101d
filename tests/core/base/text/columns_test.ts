import assert from "node:assert/strict";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { graphemesOf, widthOf } from "../../../../core/base/text/cells.ts";
import { columnAt, seekColumn, widthAt } from "../../../../core/base/text/columns.ts";
import { seeded } from "../rope/samples.ts";

Deno.test("tabs, wide characters and marks take their cells", () => {
  const text = Rope.from("x\na\t漢e\u0301\x01\n");
  assert.deepEqual([2, 3, 4, 5, 6, 7, 8].map((at) => columnAt(text, at, 4)), [0, 1, 4, 6, 6, 7, 9]);
  assert.deepEqual([widthAt(text, 3, 1, 4), widthAt(text, 4, 4, 4), widthAt(text, 8, 9, 4)], [
    3,
    2,
    1,
  ]);
  assert.deepEqual(seekColumn(text, 2, 3, 4), { offset: 3, column: 1 });
  assert.deepEqual(seekColumn(text, 2, 5, 4), { offset: 4, column: 4 });
  assert.deepEqual(seekColumn(text, 2, Infinity, 4), { offset: 8, column: 9 });
});

/** The start of every grapheme of a line, and its end, one step at a time. */
function positionsOf(line, offset, tabstop) {
  const positions = [{ offset, column: 0 }];
  for (const grapheme of graphemesOf(line)) {
    const { offset, column } = positions.at(-1);
    const width = grapheme === "\t" ? tabstop - column % tabstop : widthOf(grapheme);
    positions.push({ offset: offset + grapheme.length, column: column + width });
  }
  return positions;
}

Deno.test("skipping and checkpoints agree with a plain walk while a long line is edited", () => {
  const mixed = ["a", "word ", "\t", "漢", "\u0301", "😀", "\u200d", "🇩", "\x1b"];
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed);
    const pieces = seed % 2 ? mixed : [...mixed, "plain ".repeat(300)];
    let line = random.text(pieces, random.pick([40, 6000, 12000]));
    let text = Rope.from(`é\n${line}\nnext\n`);
    for (let step = 0; step < 12; step++) {
      const tabstop = random.pick([8, 8, 3]);
      const positions = positionsOf(line, 2, tabstop);
      for (let probe = 0; probe < 12; probe++) {
        const offset = 2 + random.below(line.length + 1);
        const column = random.below(positions.at(-1).column + 10);
        assert.equal(
          columnAt(text, offset, tabstop),
          positions.findLast((at) => at.offset <= offset).column,
        );
        assert.deepEqual(
          seekColumn(text, 2, column, tabstop),
          positions.findLast((at) => at.column <= column),
        );
      }
      const at = random.below(line.length);
      const insert = random.pick(mixed);
      line = line.slice(0, at) + insert + line.slice(at + 1);
      text = text.replace(2 + at, 3 + at, insert);
    }
  }
});
