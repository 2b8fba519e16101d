import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Rope, RopeBuilder } from "../../../../core/base/rope/rope.ts";
import { ALPHABETS, seeded, utf8Of } from "./samples.ts";

const ROUNDS = Number(Deno.env.get("JUTE_TEST_ROUNDS") ?? 1);

function breaksIn(text) {
  return text.split("\n").length - 1;
}

/** The reads that see through a pending edit, so this leaves it pending. */
function checkReads(rope, text, near, random) {
  assert.equal(rope.length, text.length);
  const from = Math.max(0, Math.min(text.length, near + random.below(24) - 16));
  const to = Math.min(text.length, from + random.below(random.pick([4, 40, 4000])));
  const line = breaksIn(text.slice(0, from));
  const end = text.indexOf("\n", from);
  assert.equal(rope.lineAt(from), line);
  assert.equal(rope.lineStart(line), text.slice(0, from).lastIndexOf("\n") + 1);
  assert.equal(rope.lineEnd(line), end < 0 ? text.length : end);
  assert.equal(rope.lineCount, line + breaksIn(text.slice(from)) + 1);
  assert.equal(rope.sliceString(from, to), text.slice(from, to));
  assert.equal(rope.plainUntil(from, to), from + text.slice(from, to).search(/[^\n -~]|$/));
  if (from < text.length) assert.equal(rope.codePointAt(from), text.codePointAt(from));
}

function checkWhole(rope, text) {
  assert.equal(rope.isAscii, !/[^\0-\x7f]/.test(text));
  rope.checkInvariants();
  assert.ok(rope.toString() === text);
  assert.ok(rope.equals(text));
  assert.equal(rope.charLength, [...text].length);
  const bytes = utf8Of(text);
  assert.equal(rope.byteLength, bytes.length);
  assert.ok(Buffer.concat([...rope.utf8Chunks()]).equals(bytes));
}

function start(random, pieces, length) {
  const text = random.text(pieces, length);
  if (random.below(2) === 0 || !text.isWellFormed()) return [Rope.from(text), text];
  return [Rope.fromUtf8(utf8Of(text)), text];
}

function edit(rope, text, cursor, pieces, random) {
  const anywhere = random.below(text.length + 1);
  const kind = random.below(10);
  // Finding a chunk would fold the pending edit, which the runs of typing must keep.
  const place = kind < 6 ? cursor : kind < 8 ? anywhere : rope.chunkAt(anywhere).from;
  const from = Math.max(0, Math.min(text.length, place + random.below(5) - 3));
  const size = () => random.below(random.pick([1, 1, 2, 2, 3, 3, 6, 6, 40, 300, 3000, 20000]));
  const to = Math.min(text.length, from + size());
  let added = random.text(pieces, size());
  let insert = added;
  if (random.below(8) === 0) {
    const end = Math.min(text.length, anywhere + size());
    added = text.slice(anywhere, end);
    insert = rope.slice(anywhere, end);
  }
  return [
    rope.replace(from, to, insert),
    text.slice(0, from) + added + text.slice(to),
    from + added.length,
  ];
}

Deno.test("random edits match a plain string, and leave old versions unchanged", () => {
  for (let seed = 0; seed < 30 * ROUNDS; seed++) {
    const random = seeded(seed);
    const pieces = ALPHABETS[seed % ALPHABETS.length];
    let [rope, text] = start(random, pieces, random.pick([0, 50, 3000, 30000, 90000]));
    let cursor = 0;
    const versions = [];
    for (let step = 0; step < 120; step++) {
      const alphabet = random.below(12) === 0 ? random.pick(ALPHABETS) : pieces;
      [rope, text, cursor] = edit(rope, text, cursor, alphabet, random);
      checkReads(rope, text, cursor, random);
      if (step % 40 === 39) versions.push([rope, text]);
    }
    for (const [version, expected] of versions) checkWhole(version, expected);
  }
});

Deno.test("a deep tree stays balanced while it is cut up and joined again", () => {
  for (let seed = 0; seed < 2 * ROUNDS; seed++) {
    const random = seeded(seed);
    let text = random.text(ALPHABETS[3], 20000).repeat(20);
    let rope = Rope.from(text);
    for (let step = 0; step < 16; step++) {
      const from = random.below(text.length);
      const to = from + random.below(text.length - from);
      const moved = rope.slice(from, to);
      const rest = text.slice(0, from) + text.slice(to);
      const at = random.below(rest.length);
      moved.checkInvariants();
      rope = rope.remove(from, to).insert(at, moved);
      text = rest.slice(0, at) + text.slice(from, to) + rest.slice(at);
    }
    checkWhole(rope, text);
  }
});

Deno.test("the builder joins strings, ropes and ranges", () => {
  for (let seed = 0; seed < 10 * ROUNDS; seed++) {
    const random = seeded(seed);
    const pieces = ALPHABETS[seed % ALPHABETS.length];
    const [source, text] = start(random, pieces, 60000);
    const builder = new RopeBuilder();
    let expected = "";
    for (let step = 0; step < 30; step++) {
      const from = random.below(text.length);
      const to = Math.min(text.length, from + random.below(random.pick([3, 100, 9000, 40000])));
      const kind = random.below(3);
      if (kind === 0) builder.pushRange(source, from, to);
      else builder.push(kind === 1 ? text.slice(from, to) : source.slice(from, to));
      expected += text.slice(from, to);
    }
    checkWhole(builder.finish(), expected);
  }
});

Deno.test("two versions are compared by their text, whatever their leaves", () => {
  for (let seed = 0; seed < 20 * ROUNDS; seed++) {
    const random = seeded(seed);
    const [rope, text] = start(random, ALPHABETS[seed % ALPHABETS.length], 50000);
    const at = random.below(text.length);
    const changed = rope.replace(at, at + 1, "#");
    assert.equal(changed.commonPrefix(rope), at);
    assert.ok(!rope.equals(changed) && !changed.equals(text));
    assert.ok(changed.replace(at, at + 1, text[at]).equals(rope));
    assert.ok(Rope.from(text.slice(0, at)).append(text.slice(at)).equals(rope));
    assert.equal(rope.slice(0, at).commonPrefix(rope), at);
  }
});

Deno.test("nearby edits with no read between them give each version its own text", () => {
  const random = seeded(7);
  let text = "0123456789\n".repeat(300), rope = Rope.from(text), cursor = 1000;
  const versions = [];
  for (let step = 0; step < 3000; step++) {
    const from = Math.max(0, Math.min(text.length, cursor + random.below(9) - 5));
    const to = Math.min(text.length, from + random.pick([0, 0, 0, 1, 2, 9]));
    const added = random.pick(["", "a", "b", "(\n)", "é", "some longer words"]);
    rope = rope.replace(from, to, added);
    text = text.slice(0, from) + added + text.slice(to);
    cursor = from + added.length;
    versions.push([rope, text]);
  }
  for (const [rope, text] of versions) assert.ok(rope.toString() === text);
  checkWhole(rope, text);
});
