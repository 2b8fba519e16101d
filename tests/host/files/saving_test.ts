import assert from "node:assert/strict";
import { Desk } from "./desk.ts";

const unix = { ignore: Deno.build.os === "windows" };
const root = { ignore: Deno.uid() !== 0 };

Deno.test("a save replaces the file and keeps its mode", unix, async () => {
  for (const mode of [0o600, 0o755, 0o666, 0o4750]) {
    using desk = new Desk({ f: "one\n" });
    Deno.chmodSync(desk.path("f"), mode);
    const before = Deno.statSync(desk.path("f"));
    await desk.type(":e f<CR>x:w<CR>");
    const after = Deno.statSync(desk.path("f"));
    assert.deepEqual([desk.read("f"), after.mode & 0o7777, desk.names()], ["ne\n", mode, ["f"]]);
    assert.notEqual(after.ino, before.ino);
    assert.equal(desk.message, '"f" 1L, 3B written');
  }
});

Deno.test("a save keeps owner and group", root, async () => {
  using desk = new Desk({ f: "one\n" });
  Deno.chownSync(desk.path("f"), 1234, 4321);
  await desk.type(":e f<CR>x:w<CR>");
  const { uid, gid } = Deno.statSync(desk.path("f"));
  assert.deepEqual([desk.read("f"), uid, gid], ["ne\n", 1234, 4321]);
});

Deno.test(
  "a save follows relative links, through linked folders and to nowhere",
  unix,
  async () => {
    using desk = new Desk({ "deep/real": "one\n", "deep/er/other": "" });
    Deno.symlinkSync("deep/er", desk.path("short"));
    Deno.symlinkSync("../real", desk.path("deep/er/second"));
    Deno.symlinkSync("short/second", desk.path("first"));
    Deno.symlinkSync("short/../made", desk.path("dangling"));
    await desk.type(":e first<CR>x:w<CR>:e dangling<CR>inew<Esc>:w<CR>");
    assert.deepEqual([desk.read("deep/real"), desk.read("deep/made")], ["ne\n", "new\n"]);
    for (const link of ["first", "deep/er/second", "dangling"]) {
      assert(Deno.lstatSync(desk.path(link)).isSymlink);
    }
    assert.equal((await desk.type(":e deep/real<CR>")).name, "first");
  },
);

Deno.test("a link that leads to itself is refused", unix, async () => {
  using desk = new Desk();
  Deno.symlinkSync("loop", desk.path("loop"));
  await desk.type("ix<Esc>:w! loop<CR>");
  assert.match(desk.message, /^Cannot save loop: its links form a loop/);
});

Deno.test("hard links stay one file, and no backup is left", async () => {
  using desk = new Desk({ f: "one\ntwo\n" });
  Deno.linkSync(desk.path("f"), desk.path("g"));
  await desk.type(":e f<CR>dd:w<CR>");
  assert.deepEqual([desk.read("g"), desk.names()], ["two\n", ["f", "g"]]);
  await desk.type("A日<Esc>:set fenc=cp1252<CR>:w<CR>");
  assert.deepEqual([desk.read("g"), desk.names(), desk.modified], ["two\n", ["f", "g"], true]);
});

Deno.test("a backup from a save that was cut short is named, and kept", async () => {
  using desk = new Desk({ f: "ne", "f.jute-backup": "old\n" });
  Deno.linkSync(desk.path("f"), desk.path("g"));
  await desk.type(":e f<CR>");
  assert.match(desk.message, /cut short. What it held before is in f.jute-backup/);
  await desk.type("x:w<CR>");
  assert.deepEqual([desk.read("g"), desk.read("f.jute-backup")], ["e", "old\n"]);
});

Deno.test("a file that has changed on disk needs a !", async () => {
  using desk = new Desk({ f: "one\n" });
  await desk.type(":e f<CR>x");
  desk.write("f", "theirs\n");
  await desk.type(":wq<CR>");
  assert.match(desk.message, /^Cannot save f: the file has changed on disk/);
  assert.deepEqual([desk.read("f"), desk.exitStatus], ["theirs\n", undefined]);
  await desk.type(":w!<CR>x:w<CR>");
  assert.equal(desk.read("f"), "e\n");
});

Deno.test("a touched file is no changed file, unless its bytes differ", async () => {
  for (const [content, saved] of [["one\r\n", "ne\r\n"], ["two\r\n", "two\r\n"]]) {
    using desk = new Desk({ f: "one\r\n" });
    await desk.type(":e f<CR>x");
    desk.write("f", content);
    Deno.utimeSync(desk.path("f"), 1000, 1000);
    await desk.type(":w<CR>");
    assert.equal(desk.read("f"), saved);
  }
});

Deno.test("a read-only file needs a !, and stays read-only", unix, async () => {
  for (const isLinked of [false, true]) {
    using desk = new Desk({ f: "one\n" });
    if (isLinked) Deno.linkSync(desk.path("f"), desk.path("g"));
    Deno.chmodSync(desk.path("f"), 0o444);
    await desk.type(":e f<CR>x:w<CR>");
    assert.match(desk.message, /read-only/);
    await desk.type(":set noro<CR>:w<CR>");
    assert.match(desk.message, /read-only/);
    assert.equal(desk.read("f"), "one\n");
    await desk.type(":w!<CR>");
    assert.deepEqual([desk.read("f"), Deno.statSync(desk.path("f")).mode & 0o777], ["ne\n", 0o444]);
  }
});

Deno.test("another file, or one that has appeared, is not overwritten without a !", async () => {
  using desk = new Desk({ other: "keep\n" });
  await desk.type(":e new<CR>ix<Esc>:w other<CR>");
  assert.equal(desk.message, "Cannot save other: the file exists. Add ! to override.");
  desk.write("new", "theirs\n");
  await desk.type(":w<CR>");
  assert.deepEqual([desk.read("other"), desk.read("new")], ["keep\n", "theirs\n"]);
  await desk.type(":w! other<CR>");
  assert.deepEqual([desk.read("other"), desk.name, desk.modified], ["x\n", "new", true]);
});

Deno.test("++p makes missing folders", async () => {
  using desk = new Desk();
  await desk.type(":e a/b/f<CR>ix<Esc>:w<CR>");
  assert.equal(desk.message, "Cannot save a/b/f: its folder does not exist. :w ++p makes it.");
  await desk.type(":w ++p<CR>");
  assert.equal(desk.read("a/b/f"), "x\n");
});

Deno.test(
  "names with spaces, quotes, accents, a dash, a colon or of full length",
  unix,
  async () => {
    for (const name of ["a b", `it's "x"`, "é日", "-n", "a:1", "é".repeat(127)]) {
      using desk = new Desk({ [name]: "one\n" });
      await desk.type(`:e ${name}<CR>x:w<CR>`);
      assert.deepEqual([desk.read(name), desk.names()], ["ne\n", [name]]);
    }
  },
);

Deno.test("a FIFO or a device never hangs the editor, and is never replaced", unix, async () => {
  using desk = new Desk();
  await new Deno.Command("mkfifo", { args: [desk.path("fifo")] }).output();
  assert.match((await desk.type(":e fifo<CR>")).message, /it is a pipe that nothing writes to/);
  assert.match((await desk.type(":r /dev/zero<CR>")).message, /it is a device that does not end/);
  assert.match((await desk.type("ix<Esc>:w! fifo<CR>")).message, /nothing is reading from it/);
  assert(Deno.statSync(desk.path("fifo")).isFifo);
  using reader = Deno.openSync(desk.path("fifo"), { read: true, write: true });
  await desk.type(":w fifo<CR>");
  const received = new Uint8Array(9);
  assert.deepEqual([...received.subarray(0, reader.readSync(received))], [120, 10]);
  assert.deepEqual([desk.name, desk.modified], [undefined, true]);
});

Deno.test("'autosave' saves after a pause, and before quitting", async () => {
  using desk = new Desk({ f: "one\n" });
  await desk.type(":e f<CR>:set autosave<CR>x");
  await desk.until(() => !desk.modified);
  assert.equal(desk.read("f"), "ne\n");
  await desk.type("x:q<CR>");
  assert.deepEqual([desk.read("f"), desk.exitStatus], ["e\n", 0]);
});
