import assert from "node:assert/strict";
import { Desk } from "./desk.ts";

const LOG = Array.from({ length: 20_000 }, (_, index) => `entry ${index}\n`).join("");

async function followed(content, options = "") {
  const desk = new Desk({ f: content });
  return await desk.type(`:set noautoread ${options}<CR>:e f<CR>:follow<CR>`);
}

function append(desk, content) {
  Deno.writeFileSync(desk.path("f"), Buffer.from(content), { append: true });
  return desk.type(":checktime<CR>");
}

Deno.test("a followed file is looked at without being asked, until :follow!", async () => {
  using desk = await followed("one\n");
  Deno.writeTextFileSync(desk.path("f"), "two\n", { append: true });
  await desk.until(() => desk.position.line === 1);
  await append(await desk.type(":follow!<CR>"), "three\n");
  assert.equal(desk.text, "one\ntwo\n");
});

Deno.test("each window on the last line stays there, and the others stay put", async () => {
  using desk = await followed(LOG, "maxmem=1 pagedir=.");
  await append(await desk.type(":split<CR>kk"), "more\n".repeat(100));
  const [other] = desk.state.otherWindows.values();
  assert.equal(desk.position.line, 19_997);
  assert.equal(desk.state.buffer.text.lineAt(other.cursor), 20_099);
  assert(other.scroll.top + other.rect.height > 20_099);
  await append(await desk.type("G"), "last\n");
  assert.deepEqual([desk.position.line, desk.modified], [20_100, false]);
  assert(desk.text === desk.read("f"));
});

Deno.test("a line, a character and a CRLF that come in halves are put together", async () => {
  using desk = await followed(LOG.replaceAll("\n", "\r\n"));
  for (const piece of ["ca", [0x66, 0xc3], [0xa9, 13], "\nodd\n", "end\r\n"]) {
    await append(desk, piece);
    assert.doesNotMatch(desk.message ?? "", /anew/);
  }
  assert(desk.text === LOG + "café\nodd\nend\n");
  await desk.type(":w copy<CR>");
  assert(desk.read("copy") === desk.read("f"));
});

Deno.test("a log that is renamed or emptied is followed under its name", async () => {
  const rotations = [
    (path) => Deno.renameSync(path, path + ".1"),
    (path) => Deno.truncateSync(path),
  ];
  for (const rotate of rotations) {
    using desk = await followed(LOG, "maxmem=1 pagedir=.");
    rotate(desk.path("f"));
    await append(desk, "new\nlog\n");
    assert.equal(desk.message, "f has started anew. u shows what it held.");
    await append(desk, "grows\n");
    assert.deepEqual([desk.text, desk.position.line], ["new\nlog\ngrows\n", 2]);
    assert.equal(desk.state.window.scroll.top, 0);
    assert((await desk.type("uu")).text === LOG);
  }
});

Deno.test("a change far from a followed file's end is not saved over unasked", async () => {
  using desk = await followed(LOG);
  {
    using file = Deno.openSync(desk.path("f"), { write: true });
    file.writeSync(Buffer.from("ENTRY"));
  }
  await append(desk, "more\n");
  await desk.type("x:w<CR>");
  assert.match(desk.message, /has changed on disk/);
  assert((await desk.type(":e!<CR>")).text.startsWith("ENTRY"));
});

Deno.test("following never takes an edit away", async () => {
  using desk = await followed("one\n");
  await append(await desk.type("x"), "two\n");
  assert.equal(desk.text, "ne\n");
  await desk.type(":follow<CR>");
  assert.match(desk.message, /^Cannot follow a changed buffer/);
  await desk.type(":enew<CR>:follow<CR>");
  assert.equal(desk.message, "This buffer has no file to follow");
});
