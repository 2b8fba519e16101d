import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ChangeBuilder, ChangeSet } from "../../../../core/base/change/change_set.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { ALPHABETS, seeded } from "../rope/samples.ts";

function applied(text, replacements) {
  let result = "";
  let at = 0;
  for (const { from, to, insert } of replacements) {
    result += text.slice(at, from) + insert;
    at = to;
  }
  return result + text.slice(at);
}

/** A text and three successive changes, with each version as a plain string. */
const histories = fc.nat().map((seed) => {
  const random = seeded(seed);
  const pieces = random.pick(ALPHABETS.slice(0, 4));
  const texts = [random.text(pieces, random.pick([0, 5, 30, 30, 5000]))];
  const changes = [];
  for (let step = 0; step < 3; step++) {
    const { length } = texts[step];
    const count = random.below(random.pick([3, 6, 40]));
    const ends = Array.from({ length: 2 * count }, () => random.below(length + 1)).sort((a, b) =>
      a - b
    );
    const replacements = Array.from({ length: count }, (_, i) => {
      const text = random.text(pieces, random.pick([0, 0, 0, 1, 1, 4, 4, 700]));
      const from = ends[2 * i];
      return {
        from,
        to: random.pick([from, ends[2 * i + 1]]),
        insert: random.below(4) ? text : Rope.from(text),
      };
    });
    changes.push(ChangeSet.of(replacements, length));
    texts.push(applied(texts[step], replacements));
  }
  return { texts, changes, ropes: texts.map((text) => Rope.from(text)), random };
});

function law(name, check) {
  Deno.test(name, () => fc.assert(fc.property(histories, check), { seed: 7, numRuns: 300 }));
}

law("applying gives what replacing in a string gives", ({ texts, ropes, changes: [change] }) => {
  const result = change.apply(ropes[0]);
  assert.equal(result.toString(), texts[1]);
  assert.equal(change.newLength, texts[1].length);
  result.checkInvariants();
  for (let i = 0; i < change.size; i++) {
    assert.equal(texts[1].slice(change.newFrom(i), change.newTo(i)), change.inserted(i).toString());
  }
});

law("the inverse undoes, and its inverse redoes", ({ texts, ropes, changes: [change] }) => {
  const inverse = change.invert(ropes[0]);
  assert.equal(inverse.apply(ropes[1]).toString(), texts[0]);
  assert.equal(inverse.invert(ropes[1]).apply(ropes[0]).toString(), texts[1]);
});

law("composing equals applying in turn, in any grouping", ({ texts, ropes, changes }) => {
  const [a, b, c] = changes;
  for (
    const all of [a.compose(b).compose(c), a.compose(b.compose(c)), ChangeSet.composeAll(changes)]
  ) {
    assert.equal(all.apply(ropes[0]).toString(), texts[3]);
    assert.equal(all.invert(ropes[0]).apply(ropes[3]).toString(), texts[0]);
  }
});

law("mapping keeps order, and follows untouched text", ({ texts, changes: [a, b], random }) => {
  for (const [change, after] of [[a, texts[1]], [a.compose(b), texts[2]]]) {
    for (let i = 0; i < 30 && texts[0] !== ""; i++) {
      const at = random.below(texts[0].length);
      assert.ok(change.map(at, -1) <= change.map(at, 1));
      assert.ok(change.map(at, -1) <= change.map(at + 1, -1));
      assert.ok(change.map(at, 1) <= change.map(at + 1, 1));
      if (change.touches(at, at)) continue;
      assert.equal(after[change.map(at)], texts[0][at]);
      if (change !== a) assert.equal(change.map(at), b.map(a.map(at)));
    }
  }
});

Deno.test("the side decides at an insertion and inside a replacement, not at its ends", () => {
  const change = ChangeSet.of(
    [{ from: 1, to: 1, insert: "ab" }, { from: 3, to: 5, insert: "xyz" }],
    6,
  );
  const offsets = [0, 1, 2, 3, 4, 5, 6];
  assert.deepEqual(offsets.map((at) => change.map(at, -1)), [0, 1, 4, 5, 5, 8, 9]);
  assert.deepEqual(offsets.map((at) => change.map(at, 1)), [0, 3, 4, 5, 8, 8, 9]);
  assert.deepEqual(offsets.map((at) => change.indexAt(at)), [0, 0, 1, 1, 1, 1, 2]);
  assert.deepEqual(offsets.filter((at) => change.touches(at, at)), [1, 3, 4, 5]);
});

Deno.test("replacements keep their index, even those that do nothing", () => {
  const change = ChangeSet.of([{ from: 1, to: 1, insert: "" }, { from: 1, to: 2, insert: "b" }], 3);
  assert.deepEqual([change.size, change.from(1), change.inserted(1), change.isEmpty], [
    2,
    1,
    "b",
    false,
  ]);
  assert.ok(ChangeSet.single(1, 1, "", 3).isEmpty && ChangeSet.empty(3).isEmpty);
});

Deno.test("typing composes to one replacement, and erasing it to none", () => {
  const typing = Array.from({ length: 5000 }, (_, i) => ChangeSet.single(i + 1, i + 1, "x", i + 2));
  const typed = ChangeSet.composeAll(typing);
  assert.deepEqual([typed.size, typed.inserted(0).toString()], [1, "x".repeat(5000)]);
  assert.equal(typed.compose(ChangeSet.single(1, 5001, "", 5002)).size, 0);
});

Deno.test("overlapping replacements and texts of the wrong length are refused", () => {
  const builder = new ChangeBuilder(9);
  builder.replace(2, 5, "");
  assert.throws(() => builder.replace(4, 6, ""), /RangeError: .* starts at 4, .* ends at 5/);
  assert.throws(() => builder.replace(6, 10, ""), RangeError);
  assert.throws(() => builder.finish().apply(Rope.from("abc")), /length 9 .* length 3/);
  assert.throws(() => builder.finish().compose(ChangeSet.empty(9)), RangeError);
  assert.throws(() => ChangeSet.composeAll([]), RangeError);
});

Deno.test("many replacements far apart leave the text between them shared", () => {
  const bytes = new Uint8Array(2 ** 21).fill(97);
  const replacements = Array.from(
    { length: 50 },
    (_, i) => ({ from: i * 40000, to: i * 40000 + 1, insert: "bb" }),
  );
  const result = ChangeSet.of(replacements, bytes.length).apply(Rope.fromUtf8(bytes));
  assert.ok(result.equals(applied("a".repeat(bytes.length), replacements)));
  const shared = [...result.utf8Chunks()].filter((chunk) => chunk.buffer === bytes.buffer);
  assert.ok(shared.reduce((sum, chunk) => sum + chunk.length, 0) > bytes.length * 0.95);
});

Deno.test("a large set keeps offsets past 32 bits", () => {
  const builder = new ChangeBuilder(2 ** 33);
  for (let i = 0; i < 100; i++) builder.replace(2 ** 32 + 2 * i, 2 ** 32 + 2 * i + 1, "");
  assert.equal(builder.finish().map(2 ** 32 + 200), 2 ** 32 + 100);
});

Deno.test("composing many edits that mostly move forwards equals composing them in turn", async () => {
  const edit = fc.tuple(
    fc.integer({ min: -3, max: 6 }),
    fc.nat(3),
    fc.constantFrom("", "x", "yz\n"),
  );
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 60 }), (edits) => {
    const before = Rope.from("0123456789".repeat(12));
    let [text, at] = [before, 0];
    const changes = edits.map(([move, removed, insert]) => {
      at = Math.max(0, Math.min(at + move, text.length));
      const change = ChangeSet.single(at, Math.min(at + removed, text.length), insert, text.length);
      text = change.apply(text);
      return change;
    });
    const [atOnce, inTurn] = [
      ChangeSet.composeAll(changes),
      changes.reduce((a, b) => a.compose(b)),
    ];
    assert.equal(atOnce.apply(before).toString(), text.toString());
    for (let offset = 0; offset < before.length; offset++) {
      if (!inTurn.touches(offset, offset)) assert.equal(atOnce.map(offset), inTurn.map(offset));
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 300 });
});
