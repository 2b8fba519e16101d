import assert from "node:assert/strict";
import { assemble, TARGET } from "../../tools/wasm.ts";

Deno.test("the rope's WebAssembly is what its text assembles to", async () => {
  assert.equal(Deno.readTextFileSync(TARGET), await assemble(), "run `deno task wasm`");
});
