import assert from "node:assert/strict";
import * as fc from "fast-check";
import { applyToAscii } from "../../../../core/base/change/ascii.ts";
import { ChangeSet } from "../../../../core/base/change/change_set.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";

const TEXT = Array.from({ length: 30_000 }, (_, n) => `${n}\n`).join("");

Deno.test("copying bytes gives what editing a string gives", async () => {
  const size = fc.constantFrom(0, 1, 7, 500, 16_384, 20_000);
  const steps = fc.array(fc.tuple(size, size, fc.string()), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  await fc.assert(
    fc.property(steps, (steps) => {
      let at = 0, expected = "";
      const replacements = steps.map(([gap, removed, insert]) => {
        const from = Math.min(at + gap, TEXT.length);
        expected += TEXT.slice(at, from) + insert;
        at = Math.min(from + removed, TEXT.length);
        return { from, to: at, insert };
      });
      const result = applyToAscii(ChangeSet.of(replacements, TEXT.length), Rope.from(TEXT))!;
      result.checkInvariants();
      assert.equal(result.toString(), expected + TEXT.slice(at));
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("other text is left to the general way", () => {
  const twice = (insert: string) =>
    ChangeSet.of([{ from: 0, to: 0, insert }, { from: 1, to: 1, insert }], 2);
  assert.equal(applyToAscii(twice("a"), Rope.from("éé")), undefined);
  assert.equal(applyToAscii(twice("\u0141"), Rope.from("ab")), undefined);
});
