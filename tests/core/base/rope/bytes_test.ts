import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { seeded, utf8Of } from "./samples.ts";

const saved = (rope) => Buffer.concat([...rope.utf8Chunks()]);

Deno.test("invalid bytes become lone surrogates, and valid text stays as it is", () => {
  const cases = [
    [[0x61, 0xff, 0x62], "a\udcffb"],
    [[0xc0, 0x80], "\udcc0\udc80"],
    [[0xe0, 0x9f, 0xbf], "\udce0\udc9f\udcbf"],
    [[0xed, 0xa0, 0x80], "\udced\udca0\udc80"],
    [[0xf0, 0x8f, 0xbf, 0xbf], "\udcf0\udc8f\udcbf\udcbf"],
    [[0xf4, 0x90, 0x80, 0x80], "\udcf4\udc90\udc80\udc80"],
    [[0xe6, 0xbc, 0xc3, 0xa9, 0xf0, 0x9f, 0x98], "\udce6\udcbcé\udcf0\udc9f\udc98"],
    [[0xef, 0xbb, 0xbf, 0xef, 0xbf, 0xbd, 0xf0, 0x9f, 0x92, 0x80, 0], "\ufeff\ufffd💀\0"],
  ];
  for (const [bytes, text] of cases) {
    assert.equal(Rope.fromUtf8(Uint8Array.from(bytes)).toString(), text);
    assert.deepEqual([...Rope.from(text).bytes()], bytes);
  }
});

Deno.test("a binary file keeps every byte through edits", () => {
  const edges = [0x0a, 0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2, 0xe0, 0xed, 0xf0, 0xf4];
  for (let seed = 0; seed < 6; seed++) {
    const random = seeded(seed);
    const bytes = Uint8Array.from(
      { length: 70000 },
      () => seed % 2 ? random.pick(edges) : random.below(256),
    );
    let rope = Rope.fromUtf8(bytes);
    assert.ok(Buffer.from(utf8Of(rope.toString())).equals(bytes));
    for (let step = 0; step < 6; step++) {
      const at = random.below(rope.length);
      const edited = rope.insert(at, "x");
      edited.checkInvariants();
      rope = edited.remove(at, at + 1);
    }
    assert.ok(saved(rope).equals(bytes));
  }
});

Deno.test("the four-byte scan judges every byte in every lane as the plain one does", () => {
  for (let byte = 0; byte < 256; byte++) {
    for (const filler of [0x0a, 0x20, 0x7e]) {
      for (let at = 5; at < 9; at++) {
        const bytes = new Uint8Array(300).fill(filler).subarray(1);
        bytes[at] = byte;
        const rope = Rope.fromUtf8(bytes);
        rope.checkInvariants();
        const isPlain = byte === 0x0a || (byte >= 0x20 && byte < 0x7f);
        assert.equal(rope.plainUntil(0, rope.length), isPlain ? rope.length : at);
      }
    }
  }
});

Deno.test("an edit leaves all but a small piece as views of the loaded bytes", () => {
  const bytes = utf8Of("a line of text, é\n".repeat(10000));
  const chunks = [...Rope.fromUtf8(bytes).insert(90000, "new").utf8Chunks()];
  const copied = chunks.filter((chunk) => chunk.buffer !== bytes.buffer);
  assert.ok(copied.reduce((sum, chunk) => sum + chunk.length, 0) < 3000);
});

Deno.test("raw bytes brought side by side stay raw", () => {
  const halves = [0xc3, 0xa9].map((byte) => Rope.fromUtf8(new Uint8Array(40000).fill(byte)));
  const joined = halves[0].append(halves[1]);
  for (const rope of [joined, Rope.from(joined.toString())]) {
    assert.equal(rope.sliceString(39999, 40001), "\udcc3\udca9");
  }
});

Deno.test("a long slice reads the same across loaded, moved, edited and non-ASCII leaves", () => {
  const plain = Array.from({ length: 40_000 }, (_, n) => `${n}\n`).join("");
  const loaded = Rope.fromUtf8(new TextEncoder().encode(`${plain}é${plain}`));
  const rope = loaded.remove(40_000, 90_000).insert(300_000, "typed".repeat(99));
  const expected = [...rope.chunks()].join("");
  for (let from = 0; from + 50_000 < rope.length; from += 9_001) {
    assert.equal(rope.sliceString(from, from + 50_000), expected.slice(from, from + 50_000));
  }
});
