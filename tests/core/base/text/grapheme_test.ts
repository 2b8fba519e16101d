import assert from "node:assert/strict";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { glyphOf, graphemesOf, stringWidth, widthOf } from "../../../../core/base/text/cells.ts";
import {
  graphemeStart,
  nextGrapheme,
  previousGrapheme,
} from "../../../../core/base/text/grapheme.ts";
import { seeded } from "../rope/samples.ts";

const FAMILY = "👨\u200d👩\u200d👧";

function assertSteps(graphemes) {
  const text = graphemes.join("");
  const rope = Rope.from(text);
  assert.deepEqual(graphemesOf(text), graphemes);
  let start = 0;
  for (const grapheme of graphemes) {
    const end = start + grapheme.length;
    assert.equal(nextGrapheme(rope, start), end);
    assert.equal(previousGrapheme(rope, end), start);
    for (let at = start; at < end; at++) assert.equal(graphemeStart(rope, at), start);
    start = end;
  }
  assert.deepEqual([previousGrapheme(rope, 0), nextGrapheme(rope, start)], [0, start]);
}

Deno.test("accented letters, CJK and single emoji need no segmenter", async () => {
  const { Segmenter } = Intl;
  Intl.Segmenter = undefined;
  try {
    const fresh = await import("../../../../core/base/text/grapheme.ts?fresh");
    const rope = Rope.from("é漢한😀я");
    assert.deepEqual([0, 1, 2, 3, 5].map((at) => fresh.nextGrapheme(rope, at)), [1, 2, 3, 5, 6]);
    assert.throws(() => fresh.nextGrapheme(Rope.from("e\u0301"), 0), TypeError);
  } finally {
    Intl.Segmenter = Segmenter;
  }
});

Deno.test("printable text splits where Unicode splits it", () => {
  const pieces = [..."ae é漢한가😀👍🏽🇩🇪🇫कषिำก❤\u0301\u094d\ufe0f\u20e3\u1100\u1161\u11a8", FAMILY];
  const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });
  for (let seed = 0; seed < 20; seed++) {
    const text = seeded(seed).text(pieces, seed === 0 ? 3000 : 200);
    assertSteps([...segmenter.segment(text)].map(({ segment }) => segment));
  }
});

Deno.test("what is drawn as a code stands alone", () => {
  assertSteps(["\r", "\n", "\u0301", "\t", "\u0301", "\udcff", "\u0301", "\ud83d", "a"]);
  assertSteps([
    "a",
    "\u200d",
    "b",
    "\u200c",
    "😀",
    "\u200d",
    "漢",
    "\u200d",
    "\u0301",
    FAMILY,
    "\u200d",
  ]);
});

Deno.test("a long row of flags pairs up", () => {
  assertSteps(Array(60).fill("🇩🇪"));
});

Deno.test("an endless pile of marks is cut into short steps", () => {
  const rope = Rope.from("a" + "\u0301".repeat(100000));
  assert.ok(nextGrapheme(rope, 0) < 100);
  const start = previousGrapheme(rope, 50000);
  assert.ok(start < 50000 && start > 49900);
});

Deno.test("glyphs and widths", () => {
  const cases = [
    ["a", 1],
    ["é", 1],
    ["e\u0301", 1],
    ["漢", 2],
    ["ｱ", 1],
    ["Ａ", 2],
    ["\u1100\u1161\u11a8", 2],
    ["😀", 2],
    ["🌡", 2],
    ["❤\ufe0f", 1],
    ["👍🏽", 2],
    ["🇩🇪", 2],
    [FAMILY, 2],
    ["\u00a0", 1],
    ["\u0301", 1, " \u0301"],
    ["\0", 2, "^@"],
    ["\x1b", 2, "^["],
    ["\x7f", 2, "^?"],
    ["\x9b", 4, "<9b>"],
    ["\udcff", 4, "<ff>"],
    ["\u200b", 6, "<200b>"],
    ["\u202e", 6, "<202e>"],
    ["\ufeff", 6, "<feff>"],
    ["\u070f", 6, "<070f>"],
    ["\ud83d", 6, "<d83d>"],
  ];
  for (const [grapheme, width, glyph = grapheme] of cases) {
    assert.deepEqual([glyphOf(grapheme), widthOf(grapheme)], [glyph, width]);
  }
  assert.equal(stringWidth("plain"), 5);
  assert.equal(stringWidth("漢e\u0301\x1b😀"), 7);
});
