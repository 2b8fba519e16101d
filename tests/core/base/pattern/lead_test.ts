import { matchingLines } from "../../../../core/vim/search/global/stretches.ts";
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { compilePattern } from "../../../../core/base/pattern/pattern.ts";
import { Scanner } from "../../../../core/base/pattern/scanner.ts";
import { MAX_BYTES } from "../../../../core/base/rope/node.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";

Deno.test("a pattern's lead is the text that every attempt starts with", () => {
  const leads = {
    "needle\\d\\+": "needle",
    "^\\<a\\(bc\\)\\zsd": "abcd",
    "a\\(bc\\)\\+d": "abc",
    "ab*": "a",
    "\\(x\\)\\@<=ab": "ab",
    "ab\\|ac": "",
    "aéb": "a",
    ".ab": "",
  };
  for (const [source, lead] of Object.entries(leads)) {
    assert.equal(compilePattern(source).lead, lead, source);
  }
});

Deno.test("skipping through a long text finds what matching all of it finds", () => {
  const sources = [
    "needle\\d",
    "\\Zneedle",
    "\\cNEEDLE",
    "\\<n",
    "e\\(dl\\)\\+e",
    "\\(e\\)\\@<=dle",
    "le@",
    "le`",
  ];
  // Just before the end of a leaf, so that words straddle two.
  const place = fc.tuple(fc.nat(30), fc.nat(8)).map(([leaf, back]) =>
    (leaf + 1) * MAX_BYTES - back
  );
  const word = fc.constantFrom(
    "needle1",
    "Needle@",
    "nexdle2",
    "needle`",
    "é",
    "😀needle3",
    "\udcffneedle4",
    "ne\u0301edle5",
  );
  const property = fc.property(fc.array(fc.tuple(place, word), { maxLength: 8 }), (words) => {
    let text = "--- --- ---\n".repeat(45_000);
    for (const [at, word] of words) text = text.slice(0, at) + word + text.slice(at + word.length);
    const rope = Rope.from(text);
    for (const pattern of sources.map((source) => compilePattern(source))) {
      const starts = (find) => {
        const found = [];
        for (let match = find(0); match; match = find(match.start + 1)) found.push(match.start);
        return found;
      };
      const scanner = new Scanner(pattern, rope);
      assert.deepEqual(
        starts((from) => scanner.find(from)),
        starts((from) => pattern.matchString(text, from)),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

Deno.test("the lines with a literal are those that a pattern finds", () => {
  const piece = fc.constantFrom("ab", "Ab", "a@", "a`", "a", "b", "\n", "*", "-".repeat(30_000));
  const cases = fc.tuple(
    fc.array(piece, { maxLength: 60, size: "max" }),
    fc.boolean(),
    fc.boolean(),
  );
  const property = fc.property(cases, ([pieces, ignoreCase, inverted]) => {
    const text = Rope.from(
      pieces.join("") + "\né ab\n".slice(0, pieces.length % 2 ? 1 : undefined),
    );
    const lines = (source) => {
      const scanner = new Scanner(compilePattern(source, { ignoreCase }), text);
      const work = matchingLines(scanner, 0, text.length, inverted);
      for (let step = work.next();; step = work.next()) if (step.done) return step.value;
    };
    for (const word of ["ab", "a@", "b", "a\\*", "A`"]) {
      assert(compilePattern(word).literal);
      assert.deepEqual(lines(word), lines(`${word}\\|\\%x01`));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
