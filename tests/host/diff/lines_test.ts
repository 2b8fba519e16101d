import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ChangeSet } from "../../../core/base/change/change_set.ts";
import { adoption, sizeOf } from "../../../core/features/diff/hunks.ts";
import { Rope } from "../../../core/base/rope/rope.ts";
import { compareInTurns } from "../../../host/diff/lines.ts";
import { DIFFER } from "../../../host/diff/service.ts";

const textOf = (lines) => Rope.from(lines.map((line) => `${line}\n`).join(""));
const spelled = (hunks) =>
  hunks.map((hunk) => hunk.map(({ from, to }) => `${from}-${to}`).join(" "));
const cost = (hunks) => hunks.flat().reduce((sum, run) => sum + sizeOf(run), 0);

function checked(first, second) {
  const [one, other] = [textOf(first), textOf(second)];
  const hunks = DIFFER.lines(one, other);
  assert(ChangeSet.of(adoption(hunks, 0, one, other), one.length).apply(one).equals(other));
  hunks.slice(1).forEach(([run], index) => assert(run.from > hunks[index][0].to));
  return hunks;
}

/** By the longest common subsequence. */
function fewestEdits(first, second) {
  let row = Array(second.length + 1).fill(0);
  for (const line of first) {
    const next = [0];
    second.forEach((other, at) =>
      next.push(line === other ? row[at] + 1 : Math.max(row[at + 1], next[at]))
    );
    row = next;
  }
  return first.length + second.length - 2 * row.at(-1);
}

Deno.test("hunks turn one text into the other with the fewest lines", () => {
  const lines = fc.array(fc.constantFrom("a", "b", "ab", "", "😀"), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(lines, lines, (first, second) => {
      assert.equal(cost(checked(first, second)), fewestEdits(first, second));
    }),
    { seed: 7, numRuns: 1000 },
  );
});

Deno.test("an added function is one hunk that starts at its head", () => {
  const code = (...names) => names.flatMap((name) => [`${name} {`, `  ${name}`, "}", ""]);
  const hunks = checked(["x", ...code("f", "h")], ["y", ...code("f", "g", "h")]);
  assert.deepEqual(spelled(hunks), ["0-1 0-1", "5-5 5-9"]);
});

Deno.test("thousands of edits in long texts are each found", () => {
  const first = Array.from({ length: 30_000 }, (_, at) => at % 3 ? `line ${at}` : "}");
  assert.equal(cost(checked(first, first.filter((_, at) => at % 30 !== 0))), 1000);
  assert.equal(cost(checked(first, first.with(20_000, "new"))), 2);
  const repetitive = (step) => Array.from({ length: 4000 }, (_, at) => (at * at * step >> 3) % 5);
  assert(cost(checked(repetitive(3), repetitive(7))) < 6000);
});

Deno.test("a comparison in turns gives the same hunks, and can be stopped", async () => {
  const first = Array.from({ length: 50_000 }, (_, at) => at);
  const [one, other] = [textOf(first), textOf(first.filter((at) => at % 999 !== 0))];
  const stop = new AbortController();
  assert.deepEqual(await compareInTurns(one, other, stop.signal), DIFFER.lines(one, other));
  stop.abort();
  await assert.rejects(compareInTurns(one, other, stop.signal), { name: "AbortError" });
});

Deno.test("only the words that differ are marked", () => {
  assert.deepEqual(spelled(DIFFER.words("let café = 1;", "let cafés = 1 + 😀;")), [
    "4-8 4-9",
    "12-12 13-18",
  ]);
});
