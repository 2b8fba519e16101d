import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ChangeSet } from "../../../../core/base/change/change_set.ts";
import {
  contentChanges,
  toOffset,
  toPath,
  toUri,
  wireText,
} from "../../../../core/features/lsp/positions.ts";
import { createSpans, followSpans, spansBetween } from "../../../../core/features/lsp/spans.ts";
import { toChange } from "../../../../core/features/lsp/text_edits.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { applyContentChange } from "../../../e2e/scripted_text.ts";

const pieces = fc.array(fc.constantFrom("a", "\n", "😀", "語", "\r", "\udcff"), { maxLength: 20 });

/** A text, and a change to it that splits no character. */
const edited = fc.array(fc.tuple(pieces, pieces, pieces), { maxLength: 4 }).map((parts) => {
  let text = "";
  const replacements = parts.map(([kept, removed, insert]) => {
    const from = (text += kept.join("")).length;
    return { from, to: (text += removed.join("")).length, insert: insert.join("") };
  });
  return { text: Rope.from(text + "\n"), change: ChangeSet.of(replacements, text.length + 1) };
});

Deno.test("a server that applies the content changes has the buffer's text", async () => {
  await fc.assert(
    fc.property(edited, ({ text, change }) => {
      const mirrored = contentChanges(change, text).reduce(applyContentChange, wireText(text));
      assert.equal(mirrored, wireText(change.apply(text)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a position is clamped to its line and the text, and splits no character", () => {
  const at = (line, character) => toOffset(Rope.from("a😀\nbc\n"), { line, character });
  assert.deepEqual([at(0, 2), at(0, 3), at(0, 99), at(1, -4), at(2, 0), at(9, 9)], [
    1,
    3,
    3,
    4,
    7,
    7,
  ]);
  assert.deepEqual([at(-1, 2), at(NaN, 0), at(1, undefined), at(1.5, 1.5)], [0, 0, 4, 5]);
});

Deno.test("paths survive the trip through a URI", () => {
  for (const path of ["/a b/#1?%/語.ts", "C:/x/y.c", "//host/share/z"]) {
    assert.equal(toPath(toUri(path)), path);
  }
  assert.equal(toUri("/a b/c#.ts"), "file:///a%20b/c%23.ts");
  assert.deepEqual(["file:///c%3A/x", "deno:/a.ts", "file:///%"].map(toPath), [
    "C:/x",
    undefined,
    undefined,
  ]);
});

const edit = (a, b, c, d, newText) => ({
  range: { start: { line: a, character: b }, end: { line: c, character: d } },
  newText,
});

function applied(text, ...edits) {
  return toChange(Rope.from(text), edits).apply(Rope.from(text)).toString();
}

Deno.test("edits apply in any order, and those at one place in the order given", () => {
  const edits = [edit(1, 0, 1, 1, "X\r\nY"), edit(0, 1, 0, 1, "1"), edit(0, 1, 0, 1, "2")];
  assert.equal(applied("ab\ncd\n", ...edits), "a12b\nX\nYd\n");
  assert.equal(applied("😀😁\n", edit(0, 0, 0, 4, "😂😁")), "😂😁\n");
});

Deno.test("edits that overlap are refused", () => {
  assert.throws(() => applied("abc\n", edit(0, 0, 0, 2, ""), edit(0, 1, 0, 3, "")), /overlap/);
});

Deno.test("an edit never writes a stand-in over an invalid byte", () => {
  assert.equal(applied("\udcff  a\n", edit(0, 0, 1, 0, "\ufffd a\n")), "\udcff a\n");
  assert.throws(() => applied("a \udcff b\n", edit(0, 0, 1, 0, "A \ufffd B\n")), /cannot see/);
});

Deno.test("spans follow edits, and go when their text does", () => {
  const items = [{ from: 0, to: 9, id: "long" }, { from: 2, to: 4, id: "gone" }, {
    from: 6,
    to: 7,
    id: "moved",
  }];
  const spans = followSpans(
    createSpans(items, ChangeSet.empty(10)),
    ChangeSet.single(1, 5, "", 10),
  );
  assert.deepEqual(spansBetween(spans, 0, 6), [{ from: 0, to: 5, id: "long" }, {
    from: 2,
    to: 3,
    id: "moved",
  }]);
  assert.deepEqual(spansBetween(spans, 4, 6).map(({ id }) => id), ["long"]);
});
