import assert from "node:assert/strict";
import { characterClass, keywordTest } from "../../../../core/base/pattern/keyword.ts";

const keywordsIn = (text: string, iskeyword: string) =>
  [...text].filter((c) => keywordTest(iskeyword)(c.codePointAt(0)!)).join("");

Deno.test("'iskeyword' takes letters, numbers, ranges and exclusions", () => {
  assert.equal(keywordsIn("aZ9_-é×@,^", "@,48-57,_,192-255"), "aZ9_é×");
  assert.equal(keywordsIn("abcdZ@", "@,^a-c"), "dZ");
  assert.equal(keywordsIn("a@-,^_", "@-@,-,,,^"), "@-,^");
  assert.equal(keywordsIn("a ,~", " -~,^,,9"), "a ~");
});

Deno.test("beyond Latin-1, letters and emoji are keyword characters and punctuation is not", () => {
  assert.equal(keywordsIn("ж—中。😀→\u3000", ""), "ж中😀");
});

Deno.test("scripts without spaces are classes of their own", () => {
  const classes = [..." .aж😀ひカ中"].map((c) =>
    characterClass(c.codePointAt(0)!, keywordTest("@"))
  );
  assert.deepEqual(classes, [0, 1, 2, 2, 3, 5, 6, 7]);
});
