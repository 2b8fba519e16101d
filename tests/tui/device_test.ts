import { equal } from "node:assert/strict";
import { writeFully } from "../../tui/terminal/device.ts";

Deno.test("a terminal that takes output in parts, or refuses it for a while, gets all of it", () => {
  const taken: number[] = [];
  let calls = 0;
  writeFully("a é 漢 😀 end", {
    writeSync(bytes) {
      if (++calls % 3 === 0) throw new Deno.errors.WouldBlock();
      taken.push(...bytes.subarray(0, 2));
      return Math.min(2, bytes.length);
    },
  });
  equal(new TextDecoder().decode(new Uint8Array(taken)), "a é 漢 😀 end");
});
