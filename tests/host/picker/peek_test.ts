import assert from "node:assert/strict";
import { peek } from "../../../host/picker/peek.ts";
import { Sandbox } from "../../e2e/terminal.ts";

const { signal } = new AbortController();

Deno.test("a preview reads a large file only as far as it must", async () => {
  using sandbox = new Sandbox({ "big.log": "0123456789\n".repeat(1_000_000) });
  const lines = async (wanted) => (await peek(sandbox.path("big.log"), wanted, signal)).lineCount;
  assert(await lines(30) < 100_000);
  assert(await lines(200_000) > 200_000);
});

Deno.test("a preview says why it has nothing to show", async () => {
  using sandbox = new Sandbox({ "a.bin": new Uint8Array([127, 69, 76, 70, 2, 0, 0, 0, 1]) });
  await assert.rejects(peek(sandbox.path("a.bin"), 9, signal), /binary file/);
  await assert.rejects(peek(sandbox.path("gone"), 9, signal), /no such file/);
  await assert.rejects(peek(sandbox.folder, 9, signal), /is a folder/);
});
