import assert from "node:assert/strict";
import { Home } from "../store/run.ts";
import { Desk } from "./desk.ts";

Deno.test("'modified' is set, reset and shown as in Vim", async () => {
  const cases = {
    "": false,
    "x": true,
    ":set mod<CR>": true,
    ":set mod!<CR>": true,
    ":let &mod=1<CR>": true,
    ":setglobal mod<CR>": false,
    ":set mod<CR>xu": true,
    ":set mod<CR>:w<CR>": false,
    ":set mod<CR>:e!<CR>": false,
    "x:set mod<CR>u": false,
    "x:set nomodified<CR>": false,
    "x:set mod&<CR>": false,
    "x:set all&<CR>": true,
    "x:set nomod<CR>x": true,
    "x:set nomod<CR>xu": false,
    "x:set nomod<CR>u": false,
    "x:set nomod<CR>u<C-r>": false,
    "x:set nomod<CR>:set mod<CR>u": false,
    "x:set nomod<CR>:w<CR>u": true,
    ":set ff=dos nomod<CR>": false,
    ":set ff=dos nomod ff=unix<CR>": true,
  };
  for (const [keys, modified] of Object.entries(cases)) {
    using desk = new Desk({ f: "one\n" });
    await desk.type(`:e f<CR>${keys}:set modified?<CR>`);
    assert.equal(desk.state.message.text, modified ? "  modified" : "nomodified", keys);
  }
});

Deno.test("after nomodified, :update skips the text, :w writes it and :e drops it", async () => {
  using desk = new Desk({ f: "one\n" });
  await desk.type(":e f<CR>x:set nomod<CR>:update<CR>");
  assert.equal(desk.read("f"), "one\n");
  await desk.type(":w<CR>x:set nomod<CR>:e<CR>");
  assert.deepEqual([desk.read("f"), desk.text], ["ne\n", "ne\n"]);
});

Deno.test("an outside change replaces no text that was declared modified or not", async () => {
  for (const [keys, text] of [["x:set nomod<CR>", "ne\n"], [":set mod<CR>", "one\n"]]) {
    using desk = new Desk({ f: "one\n" });
    await desk.type(`:e f<CR>${keys}`);
    desk.write("f", "one\ntwo\n");
    await desk.type(":checktime<CR>");
    assert.match(desk.state.message.text, /changed on disk/);
    await desk.type(":w<CR>");
    assert.deepEqual([desk.text, desk.read("f")], [text, "one\ntwo\n"]);
  }
});

Deno.test("a crash after nomodified loses no edit from before or after it", async () => {
  for (const [keys, text] of [["", "ne\n"], ["A!<Esc>", "ne!\n"]]) {
    using home = new Home({ a: "one\n" });
    await home.crash(["a"], `x:set nomod<CR>${keys}`);
    await using run = await home.start(["a"], { recover: true });
    assert.equal(run.text, text);
  }
});

Deno.test("undoing :r file keeps a cursor that is next to the lines", async () => {
  using desk = new Desk({ f: "  one\n  two\n  three\n  four\n  five\n", g: "  x\n" });
  assert.deepEqual((await desk.type(":e f<CR>2G$:r g<CR>u")).position, { line: 1, column: 4 });
  assert.deepEqual((await desk.type(":4r g<CR>u")).position, { line: 4, column: 2 });
  assert.deepEqual((await desk.type("2G$:0r g<CR>u")).position, { line: 0, column: 2 });
});
