import assert from "node:assert/strict";
import { summarizeBytes, summarizeText } from "../../../core/rope/summary.ts";
import { decodeUtf8 } from "../../../core/rope/utf8.ts";

Deno.test("the vector scan measures every byte as the text's own measure does", () => {
  for (let byte = 0; byte < 256; byte++) {
    for (const [length, at] of [[1024, 0], [1031, 1030], [2000 + byte, 17 + byte]]) {
      const bytes = Uint8Array.from({ length }, (_, index) => index % 61 ? 97 : 10);
      bytes[at] = byte;
      assert.deepEqual(summarizeBytes(bytes), summarizeText(decodeUtf8(bytes)), `byte ${byte}`);
    }
  }
});
