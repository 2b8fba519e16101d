import assert from "node:assert/strict";
import { Desk } from "./desk.ts";

Deno.test("'backup' keeps the old file in the first folder that takes it", async () => {
  using desk = new Desk({ f: "abc\n", "kept/other": "" });
  await desk.type(":set backup<CR>:e f<CR>x:w<CR>:set bex=.bak bdir=missing,kept<CR>x:w<CR>");
  assert.deepEqual(["f~", "kept/f.bak", "f"].map((name) => desk.read(name)), [
    "abc\n",
    "bc\n",
    "c\n",
  ]);
});

Deno.test("a save that can make no backup needs a !", async () => {
  using desk = new Desk({ f: "ab\n" });
  await desk.type(":set backup bdir=missing<CR>:e f<CR>x:w<CR>");
  assert.match(desk.message, /no backup can be made/);
  assert.equal(desk.read("f"), "ab\n");
  assert.equal((await desk.type(":w!<CR>")).read("f"), "b\n");
});

Deno.test("a program that holds the file open sees a save in place", {
  ignore: Deno.build.os === "windows",
}, async () => {
  for (
    const [name, setting, seen] of [
      ["f", "bkc=auto", "ab\n"],
      ["f", "bkc=yes", "b\n"],
      ["f", "nowritebackup", "b\n"],
      ["crontab.Ab12Cd", "bkc=auto", "b\n"],
    ]
  ) {
    using desk = new Desk({ [name]: "ab\n" });
    const held = Deno.openSync(desk.path(name));
    await desk.type(`:set ${setting}<CR>:e ${name}<CR>x:w<CR>`);
    assert.equal(await new Response(held.readable).text(), seen, `${name} ${setting}`);
    assert.deepEqual([desk.names(), desk.read(name)], [[name], "b\n"]);
  }
});

Deno.test("'autowrite' saves on the way to another buffer, and 'autowriteall' on :edit too", async () => {
  for (
    const [option, keys, saved] of [
      ["aw", ":bp<CR>", "b\n"],
      ["aw", "<C-^>", "b\n"],
      ["aw", "<C-o>", "b\n"],
      ["aw", "`A", "b\n"],
      ["aw", ":bp!<CR>", "ab\n"],
      ["aw", ":e f<CR>", "ab\n"],
      ["awa", ":e f<CR>", "b\n"],
      ["noaw", "<C-o>", "ab\n"],
    ]
  ) {
    using desk = new Desk({ f: "one\ntwo\n", g: "ab\n" });
    await desk.type(`:set ${option}<CR>:e f<CR>jmA:e g<CR>x${keys}`);
    assert.deepEqual([desk.name, desk.position.line, desk.read("g")], ["f", 1, saved], keys);
  }
});
