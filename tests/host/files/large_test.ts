import assert from "node:assert/strict";
import { readRest } from "../../../core/workbench/files/requests.ts";
import { parseKeys } from "../../../core/engine/keys/key.ts";
import { MAX_FILE_SIZE } from "../../../host/files/limit.ts";
import { bytes, Desk } from "./desk.ts";

const BODY = "a line of a large log\n".repeat(450_000);

Deno.test("a large file can be edited while it loads, and a save waits for the rest", async () => {
  using desk = new Desk({ f: `first\n${BODY}last` });
  await desk.holding(readRest, async () => {
    const { loading, text } = (await desk.type(":e f<CR>xjdd")).state.buffer;
    assert(loading > 0 && loading < 0.1);
    assert.equal(text.sliceString(0, 5), "irst\n");
    desk.send({ kind: "input", inputs: parseKeys("u:w<CR>") });
  });
  await desk.type("");
  assert(desk.read("f") === `irst\n${BODY}last`);
  assert.equal(desk.modified, false);
});

Deno.test("G and a search wait for what they need", async () => {
  for (const keys of ["G", "/last<CR>"]) {
    using desk = new Desk({ f: `${BODY}last\n` });
    await desk.type(`:e f<CR>${keys}`);
    assert.deepEqual([desk.position.line, desk.modified], [450_000, false]);
  }
});

Deno.test("an accent or another line end far into a file is read and kept", async () => {
  using desk = new Desk({ f: Buffer.from(`${BODY}caf\xe9\r\nend\n`, "latin1") });
  await desk.type(":e f<CR>Gk");
  assert.equal(desk.state.buffer.text.line(450_000).toString().trimEnd(), "café");
  await desk.type("A!<Esc>:w<CR>");
  assert.deepEqual(desk.bytes("f").slice(BODY.length), bytes("caf\xe9!\r\nend\n"));
});

Deno.test("a first line that is longer than any block is read whole", async () => {
  using desk = new Desk({ f: "x".repeat(9_000_000) + "\r\nend\r\n" });
  await desk.type(":e f<CR>G");
  assert.deepEqual([desk.state.buffer.text.length, desk.position.line], [9_000_005, 1]);
  assert.equal(desk.state.buffer.options.fileformat, "dos");
});

Deno.test(
  "a file that fits nowhere is refused",
  { ignore: Deno.build.os === "windows" },
  async () => {
    using desk = new Desk({ f: "" });
    Deno.truncateSync(desk.path("f"), MAX_FILE_SIZE + 1);
    await desk.type(":set pagedir=none<CR>:e f<CR>");
    assert.equal(
      desk.message,
      "Cannot open f: it is too large for memory (4097 MB; the limit is 4 GB), and no copy can be " +
        `made in ${desk.folder}/none; set 'pagedir' to a folder with room.`,
    );
  },
);

Deno.test("a macro that runs past the part read so far waits for more", async () => {
  using desk = new Desk({ f: BODY });
  await desk.type(":e f<CR>qqrA100jq99@q");
  assert.equal(desk.position.line, 10_000);
});
