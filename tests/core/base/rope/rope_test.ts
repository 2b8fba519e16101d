import assert from "node:assert/strict";
import { branch, textLeaf } from "../../../../core/base/rope/node.ts";
import { checkTree } from "../../../../core/base/rope/inspect.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { ALPHABETS, seeded, utf8Of } from "./samples.ts";

function* samples() {
  for (const [seed, pieces] of ALPHABETS.entries()) {
    const random = seeded(seed);
    const text = random.text(pieces, 20000);
    yield [Rope.from(text), text, random];
    if (text.isWellFormed()) yield [Rope.fromUtf8(utf8Of(text)), text, random];
  }
}

Deno.test("offsets convert to and from bytes and code points", () => {
  for (const [rope, text, random] of samples()) {
    const chars = [...text];
    for (
      const char of [
        0,
        chars.length,
        ...Array.from({ length: 10 }, () => random.below(chars.length)),
      ]
    ) {
      const before = chars.slice(0, char).join("");
      const byte = utf8Of(before).length;
      assert.equal(rope.charToOffset(char), before.length);
      assert.equal(rope.offsetToChar(before.length), char);
      assert.equal(rope.offsetToByte(before.length), byte);
      assert.equal(rope.byteToOffset(byte), before.length);
    }
  }
});

Deno.test("a position inside a character converts as its start", () => {
  const rope = Rope.from("a😀b");
  assert.deepEqual([0, 1, 2, 3, 4].map((at) => rope.offsetToByte(at)), [0, 1, 1, 5, 6]);
  assert.deepEqual([0, 1, 2, 3, 4].map((at) => rope.offsetToChar(at)), [0, 1, 1, 2, 3]);
  assert.deepEqual([0, 1, 2, 3, 4, 5, 6].map((at) => rope.byteToOffset(at)), [0, 1, 1, 1, 1, 3, 4]);
});

Deno.test("iterators run both ways from any position", () => {
  const same = (actual, expected) => assert.ok([...actual].join("|") === [...expected].join("|"));
  for (const [rope, text, random] of samples()) {
    const from = random.below(text.length);
    const to = from + random.below(text.length - from);
    const part = text.slice(from, to);
    assert.equal([...rope.chunks(from, to)].join(""), part);
    assert.equal([...rope.chunksBack(to, from)].reverse().join(""), part);
    same(rope.chars(from, to), part);
    same(rope.charsBack(to, from), [...part].reverse());

    const bytes = utf8Of(text);
    const byte = random.below(bytes.length);
    same(rope.bytes(byte), bytes.slice(byte));
    same(rope.bytesBack(byte), bytes.slice(0, byte).reverse());

    const lines = text.split("\n");
    const line = random.below(lines.length);
    same(rope.lines(line), lines.slice(line));
    same(rope.linesBack(line), lines.slice(0, line).reverse());

    const chunk = rope.chunkAt(from);
    assert.equal(chunk.text[from - chunk.from], text[from]);
    assert.ok(text.startsWith(chunk.text, chunk.from));
  }
});

Deno.test("the empty rope has one empty line", () => {
  const rope = Rope.from("ab").remove(0, 2);
  assert.deepEqual([rope.lineCount, rope.lineAt(0), rope.lineStart(0), rope.lineEnd(0)], [
    1,
    0,
    0,
    0,
  ]);
  assert.deepEqual([...rope.chunks(), ...rope.utf8Chunks(), ...rope.bytesBack()], []);
  assert.deepEqual(rope.chunkAt(0), { text: "", from: 0 });
  assert.ok(rope.equals(Rope.empty) && rope.isAscii);
});

Deno.test("a position out of range is a RangeError that names it", () => {
  const rope = Rope.from("é\nb");
  assert.throws(() => rope.remove(2, 4), /RangeError: Range 2 to 4 .* length 3/);
  assert.throws(() => rope.lineStart(2), /RangeError: Line 2 .* 0 to 1/);
  assert.throws(() => rope.slice(2, 1), RangeError);
  assert.throws(() => rope.charCodeAt(3), RangeError);
  const methods = [
    "insert",
    "slice",
    "sliceString",
    "charCodeAt",
    "codePointAt",
    "lineAt",
    "lineStart",
    "lineEnd",
    "line",
    "offsetToByte",
    "byteToOffset",
    "offsetToChar",
    "charToOffset",
    "chunkAt",
    "chunks",
    "chunksBack",
    "chars",
    "charsBack",
    "bytes",
    "bytesBack",
    "lines",
    "linesBack",
  ];
  for (const method of methods) {
    for (const bad of [-1, 0.5, NaN, 5]) {
      assert.throws(() => rope[method](bad), RangeError, `${method}(${bad})`);
    }
  }
});

Deno.test("the invariant check finds damage", () => {
  const [a, b] = [textLeaf("a"), textLeaf("b")];
  assert.throws(() => checkTree(branch([a, branch([a, b, a, b])])), /different depths/);
  assert.throws(() => checkTree(branch([a])), /1 children/);
  assert.throws(
    () => checkTree(branch([textLeaf("\ud83d"), textLeaf("\ude00")])),
    /surrogate pair/,
  );
  assert.throws(() => checkTree(textLeaf("\n", a)), /breaks is 0, not 1/);
});

Deno.test("slices and copies share storage", () => {
  const rope = Rope.fromUtf8(new Uint8Array(2 ** 22).fill(97));
  const size = rope.estimateMemory();
  assert.ok(size > rope.length && size < rope.length * 1.03);
  assert.ok(rope.append(rope.slice(5, rope.length - 5)).estimateMemory() < size * 1.01);
});

Deno.test("offsets past 32 bits work", () => {
  let rope = Rope.from("0123456789abcdé\n".repeat(64));
  while (rope.length < 2 ** 33) rope = rope.append(rope);
  const at = 2 ** 32 + 19;
  rope = rope.insert(at, "x\n");
  assert.equal(rope.lineAt(at), 2 ** 28 + 1);
  assert.equal(rope.lineStart(2 ** 28 + 2), at + 2);
  assert.equal(rope.byteLength, 2 ** 29 * 17 + 2);
  assert.equal(rope.sliceString(at - 3, at + 4), "012x\n34");
});
