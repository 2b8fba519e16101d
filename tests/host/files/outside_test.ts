import assert from "node:assert/strict";
import { filesTouched } from "../../../core/workbench/files/outside.ts";
import { bytes, Desk } from "./desk.ts";

Deno.test("an unmodified buffer reloads undoably, and keeps its cursor and marks", async () => {
  using desk = new Desk({ f: "one\ntwo\nthree\nfour\n" });
  await desk.type(":e f<CR>Gmakll");
  desk.write("f", "1\r\n2\r\nTHREE\r\nnew\r\nfour\r\n");
  await desk.type(":checktime<CR>");
  assert.equal(desk.text, "1\n2\nTHREE\nnew\nfour\n");
  assert.deepEqual([desk.modified, desk.position], [false, { line: 2, column: 2 }]);
  assert.equal(desk.state.buffer.options.fileformat, "dos");
  assert.equal((await desk.type("'a")).position.line, 4);
  await desk.type("u");
  assert.deepEqual([desk.text, desk.modified], ["one\ntwo\nthree\nfour\n", true]);
});

Deno.test("a reload gives the file's text, whatever the two have in common", async () => {
  const versions = ["", "\n", "a\n", "a\na\n", "a\nb\na\n", "ab\n", "b\n", "a", "\n\na\n"];
  using desk = new Desk({ f: "" });
  await desk.type(":e f<CR>");
  for (const content of versions.flatMap((one) => versions.flatMap((other) => [one, other]))) {
    desk.write("f", content);
    await desk.type(":e<CR>");
    assert.equal(desk.text, content.replace(/\n?$/, "\n"));
    assert.equal(desk.state.buffer.lineless, content === "");
  }
});

Deno.test("a growing log is followed through half lines and other line ends", async () => {
  using desk = new Desk({ log: "one\ntwo\n" });
  await desk.type(":e log<CR>j");
  for (const added of ["three\r\n", "caf\xc3", "\xa9\n", "end\n"]) {
    Deno.writeFileSync(desk.path("log"), bytes(added), { append: true });
    await desk.type(":checktime<CR>:w! copy<CR>");
    assert.deepEqual(desk.bytes("copy"), desk.bytes("log"));
  }
  assert.deepEqual([desk.text, desk.position.line], ["one\ntwo\nthree\ncafé\nend\n", 1]);
});

Deno.test("a file that grew and changed is not taken for a log", async () => {
  using desk = new Desk({ f: "one\ntwo\n" });
  await desk.type(":e f<CR>");
  desk.write("f", "One\ntwo\nthree\n");
  assert.equal((await desk.type(":checktime<CR>")).text, "One\ntwo\nthree\n");
});

Deno.test("a modified buffer warns once and keeps the user's text", async () => {
  using desk = new Desk({ f: "one\n" });
  await desk.type(":e f<CR>x");
  desk.write("f", "theirs\n");
  await desk.type(":checktime<CR>:checktime<CR>");
  assert.deepEqual(desk.messages, [
    "f has changed on disk. :e! takes that version, :w! keeps yours.",
  ]);
  assert.equal(desk.text, "ne\n");
});

Deno.test("a deleted file leaves its text, which :w writes again", async () => {
  using desk = new Desk({ f: "one\n" });
  await desk.type(":e f<CR>");
  Deno.removeSync(desk.path("f"));
  assert.match((await desk.type(":checktime<CR>")).message, /^f no longer exists/);
  await desk.type(":w<CR>");
  assert.equal(desk.read("f"), "one\n");
});

Deno.test("a hidden buffer reloads in the background, in the encoding that was chosen", async () => {
  using desk = new Desk({ f: bytes("\xcf\n"), g: "" });
  await desk.type(":e ++enc=cp1251 f<CR>:e g<CR>");
  desk.write("f", bytes("\xf0\xe8\n"));
  desk.send(filesTouched([`${desk.folder}/f`]));
  await desk.until(() => desk.state.otherBuffers.get(1).text.equals("ри\n"));
  assert.equal(desk.name, "g");
});

Deno.test("an edit made while the file is being read again is kept", async () => {
  using desk = new Desk({ f: "one\n" });
  await desk.type(":e f<CR>");
  desk.write("f", "theirs\n");
  desk.send(filesTouched([`${desk.folder}/f`]));
  await desk.type("x");
  await desk.until(() => desk.messages.length > 0);
  assert.equal(desk.text, "ne\n");
});

Deno.test("a reload keeps the cursor on its text, among equal lines and at a new indent", async () => {
  using desk = new Desk({ f: "a\nend\nb\nend\nc\n" });
  await desk.type(":e f<CR>4Gl");
  desk.write("f", "new\nnew\na\nend\nb\n  end\nchanged\n");
  assert.deepEqual((await desk.type(":checktime<CR>")).position, { line: 5, column: 3 });
  desk.write("f", "b\nend\n");
  assert.deepEqual((await desk.type(":checktime<CR>")).position, { line: 1, column: 1 });
});

Deno.test(":e! keeps the line number when it gives up edits", async () => {
  using desk = new Desk({ f: "a\nb\nc\n" });
  assert.equal((await desk.type(":e f<CR>ddj:e!<CR>")).position.line, 1);
});
