import assert from "node:assert/strict";
import { Desk } from "./desk.ts";

const MIXED = "a\r\nb\nc\r\nd\r\ne\n\nf\r\ng\r\n";

function saving(name, before, keys, after) {
  Deno.test(name, async () => {
    using desk = new Desk({ f: before });
    await desk.type(`:e f<CR>${keys}:w<CR>`);
    assert.equal(desk.read("f"), after);
    assert.equal(desk.modified, false);
  });
}

Deno.test("appending to any line of a mixed file leaves every other byte", async () => {
  for (const content of [MIXED, "a\nb\r\nc\nd", "a\rb\r\nc\rd\ne\r"]) {
    const lines = content.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g);
    for (const [index, line] of lines.entries()) {
      using desk = new Desk({ f: content });
      await desk.type(`:e f<CR>${index + 1}GAx<Esc>:w<CR>`);
      assert.equal(desk.read("f"), lines.with(index, line.replace(/[\r\n]*$/, "x$&")).join(""));
    }
  }
});

saving(
  "a line opened below takes the file's kind",
  MIXED,
  "jox<Esc>",
  MIXED.replace("c", "x\r\nc"),
);
saving("so does one opened above", MIXED, "jOx<Esc>", MIXED.replace("b", "x\r\nb"));
saving("and one typed with Enter", MIXED, "jA<CR>x<Esc>", MIXED.replace("c", "x\r\nc"));
saving("an empty line keeps its end under O", MIXED, "6GOx<Esc>", MIXED.replace("e\n", "e\nx\r\n"));
saving("and under o", MIXED, "6Gox<Esc>", MIXED.replace("f", "x\r\nf"));
saving("a changed line keeps its end", MIXED, "jccx<Esc>", MIXED.replace("b", "x"));
saving("substituted lines keep theirs", MIXED, ":%s/\\w/\\u&/<CR>", MIXED.toUpperCase());
saving("a deleted line takes its end along", MIXED, "jdd", MIXED.replace("b\n", ""));
saving("deleting the line after leaves it", MIXED, "jjdd", MIXED.replace("c\r\n", ""));
saving("deleting the line before leaves it", MIXED, "dd", MIXED.replace("a\r\n", ""));
saving(
  "undo brings an end back, past a save too",
  MIXED,
  "Ax<Esc>jdd:w<CR>u",
  "ax" + MIXED.slice(1),
);
saving(
  "ends outlive the revisions that the undo tree forgets",
  MIXED,
  ":set undolevels=3<CR>" + "Ox<Esc>".repeat(20),
  "x\r\n".repeat(20) + MIXED,
);
saving("undoing a reload restores the old ends", MIXED, "Ax<Esc>:e!<CR>u", "ax" + MIXED.slice(1));
saving("'fileformat' converts", MIXED, ":set ff=unix<CR>", MIXED.replaceAll("\r", ""));
saving(
  "also to the majority's kind",
  MIXED,
  ":set ff=dos<CR>:up<CR>",
  MIXED.replace(/\r?\n/g, "\r\n"),
);
saving("a lone CR among LFs is text", "a\rb\nc\n", "jx", "a\rb\n\n");
saving("++ff=unix shows CR as text", "a\r\nb\r\n", ":e ++ff=unix<CR>$x", "a\nb\r\n");
saving("'fixendofline' adds the last end", "a\r\nb", ":set fixeol<CR>", "a\r\nb\r\n");
saving(
  "'trimwhitespace' trims",
  "a \t\r\n  \r\n b\r\n",
  ":set trimwhitespace<CR>",
  "a\r\n\r\n b\r\n",
);

Deno.test("writing some lines, or with ++ff, gives them the right ends", async () => {
  using desk = new Desk({ f: MIXED });
  await desk.type(":e f<CR>:2,3w part<CR>:w ++ff=mac whole<CR>");
  assert.equal(desk.read("part"), "b\nc\r\n");
  assert.equal(desk.read("whole"), "a\rb\rc\rd\re\r\rf\rg\r");
});
