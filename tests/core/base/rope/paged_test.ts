import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Rope } from "../../../../core/base/rope/rope.ts";

/** Lends all its bytes through one piece of memory, so that a loan which is kept too long shows. */
function paged(bytes) {
  const rope = Rope.fromUtf8(bytes), kept = Buffer.concat(rope.heldBytes());
  const loan = new Uint8Array(1 << 17);
  const read = (position, length) => {
    loan.fill(0).set(kept.subarray(position, position + length));
    return loan.subarray(0, length);
  };
  return rope.pagedTo({ read, add: () => undefined }, 0);
}

function commonSuffix(left, right) {
  let count = 0;
  while (
    count < Math.min(left.length, right.length) && left.at(-1 - count) === right.at(-1 - count)
  ) {
    count++;
  }
  return count;
}

Deno.test("a paged rope is edited, read and compared as a string is", () => {
  const line = fc.constantFrom("plain line\n", "é日😀\n", "no break ");
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(30_000),
    fc.constantFrom("", "x\n", "😀", "y".repeat(2000)),
  );
  const property = fc.property(line, fc.array(edit, { maxLength: 5 }), (line, edits) => {
    const original = line.repeat(9000), first = paged(Buffer.from(original));
    let [rope, model] = [first, original];
    for (const [place, removed, added] of edits) {
      const from = place % (model.length + 1), to = Math.min(model.length, from + removed);
      rope = rope.replace(from, to, added);
      model = model.slice(0, from) + added + model.slice(to);
    }
    rope.checkInvariants();
    assert(rope.toString() === model);
    assert.equal(rope.commonSuffix(first), commonSuffix(model, original));
    const bytes = (rope) => Buffer.concat([...rope.utf8Chunks()]);
    assert(bytes(rope).equals(bytes(Rope.from(model))));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
