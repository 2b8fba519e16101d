import assert from "node:assert/strict";
import { Workshop } from "./workshop.ts";

Deno.test(":diffpatch shows this file's part of a patch beside it, and changes nothing", async () => {
  const part = (name, line) =>
    `--- a/${name}\n+++ b/${name}\n@@ -1,2 +1,2 @@\n one\n-two\n+${line}\n`;
  const files = { a: "one\ntwo\n", b: "other\n", patch: part("b", "wrong") + part("a", "2") };
  await using shop = new Workshop(files);
  const { state } = await shop.type(":e a<CR>:diffpatch patch<CR>");
  assert.deepEqual([`${state.buffer.text}`, state.window.options.diff], ["one\n2\n", true]);
  assert.match((await shop.type(":e b<CR>:diffpatch patch<CR>")).message, /does not fit/);
  assert.match((await shop.type(":diffpatch a<CR>")).message, /no unified patch/);
  assert.deepEqual(shop.tree(), files);
});
