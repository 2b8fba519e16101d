import assert from "node:assert/strict";
import { RopeBuilder } from "../../../../core/base/rope/rope.ts";
import {
  NON_ASCII,
  NOT_PLAIN,
  summarizeByPatterns,
  summarizeBytes,
  summarizeText,
} from "../../../../core/base/rope/summary.ts";
import { decodeUtf8 } from "../../../../core/base/rope/utf8.ts";

Deno.test("each quick way to measure counts every byte rightly", () => {
  // So much that the vector scan takes over.
  summarizeText("a".repeat(1 << 20));
  for (let byte = 0; byte < 256; byte++) {
    for (const [length, at] of [[1024, 0], [1031, 1030], [2000 + byte, 17 + byte]]) {
      const bytes = Uint8Array.from({ length }, (_, index) => index % 61 ? 97 : 10);
      bytes[at] = byte;
      const isPlain = byte === 10 || (byte >= 0x20 && byte < 0x7f);
      const flags = isPlain ? 0 : byte < 0x80 ? NOT_PLAIN : NOT_PLAIN | NON_ASCII;
      const breaks = bytes.filter((each) => each === 10).length;
      const wanted = { length, bytes: length, chars: length, breaks, flags };
      const text = decodeUtf8(bytes);
      assert.deepEqual(summarizeBytes(bytes), wanted, `byte ${byte}`);
      assert.deepEqual(summarizeText(text), wanted, `byte ${byte}`);
      assert.deepEqual(summarizeByPatterns(text), byte < 0x80 ? wanted : undefined);
    }
  }
});

Deno.test("megabytes of small pieces are built into the same text", () => {
  const pieces = Array.from(
    { length: 400_000 },
    (_, index) => index === 300_000 ? "\udcff" : `${index} 語😀 piece\n`,
  );
  const builder = new RopeBuilder();
  for (const piece of pieces) builder.push(piece);
  const rope = builder.finish();
  rope.checkInvariants();
  assert(rope.toString() === pieces.join(""));
});
