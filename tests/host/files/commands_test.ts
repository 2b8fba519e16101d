import assert from "node:assert/strict";
import { Desk } from "./desk.ts";

const FILES = { a: "one\n  two\nthree\n", b: "other\n" };

Deno.test(":e keeps the buffer it leaves, and :e! reloads undoably", async () => {
  using desk = new Desk(FILES);
  await desk.type(":e a<CR>jdd:e b<CR>:e #<CR>:e<CR>");
  assert.match(desk.message, /^No write since last change/);
  assert.deepEqual([desk.state.buffer.id, desk.text], [1, "one\nthree\n"]);
  await desk.type(":e!<CR>");
  assert.deepEqual([desk.text, desk.modified, desk.position.line], [FILES.a, false, 1]);
  await desk.type("u");
  assert.deepEqual([desk.text, desk.modified], ["one\nthree\n", true]);
});

Deno.test(":e takes +N, and :enew and :view do as in Vim", async () => {
  using desk = new Desk(FILES);
  assert.deepEqual((await desk.type(":e +2 a<CR>")).position, { line: 1, column: 2 });
  await desk.type(":enew<CR>");
  assert.deepEqual([desk.name, desk.text], [undefined, "\n"]);
  await desk.type(":view b<CR>x:w<CR>");
  assert.deepEqual([desk.read("b"), desk.modified], [FILES.b, true]);
});

Deno.test(":w names a buffer that has no name, and :saveas renames one", async () => {
  using desk = new Desk();
  assert.match((await desk.type("ix<Esc>:w<CR>")).message, /^No file name/);
  await desk.type(":w first<CR>");
  assert.deepEqual([desk.name, desk.modified], ["first", false]);
  await desk.type("ay<Esc>:saveas second<CR>az<Esc>:w<CR>");
  assert.deepEqual([desk.read("first"), desk.read("second")], ["x\n", "xyz\n"]);
  await desk.type(":saveas first<CR>");
  assert.deepEqual([desk.name, desk.read("first")], ["second", "x\n"]);
});

Deno.test("a range is written or appended, and needs a ! to replace its own file", async () => {
  using desk = new Desk(FILES);
  await desk.type(":e a<CR>:2,3w part<CR>:1w >> part<CR>:w>>b<CR>:1w<CR>");
  assert.equal(desk.read("part"), "  two\nthree\none\n");
  assert.deepEqual([desk.read("a"), desk.read("b")], [FILES.a, FILES.b + FILES.a]);
  await desk.type(":1w!<CR>");
  assert.deepEqual([desk.read("a"), desk.modified], ["one\n", true]);
  await desk.type(":w<CR>");
  assert.equal(desk.read("a"), FILES.a);
});

Deno.test(":update, :x and ZZ write only what is modified", async () => {
  for (const keys of [":update|q<CR>", ":x<CR>", "ZZ"]) {
    for (const edit of ["", "x"]) {
      using desk = new Desk(FILES);
      Deno.utimeSync(desk.path("b"), 1000, 1000);
      await desk.type(`:e b<CR>${edit}${keys}`);
      const isWritten = Deno.statSync(desk.path("b")).mtime.getTime() !== 1_000_000;
      assert.deepEqual([isWritten, desk.exitStatus], [edit !== "", 0]);
    }
  }
});

Deno.test("no way of quitting drops a buffer that the user has not seen given up", async () => {
  for (const keys of [":q<CR>", ":q!<CR>", "ZQ", ":wq<CR>", ":qa<CR>"]) {
    using desk = new Desk(FILES);
    await desk.type(`:e a<CR>x:e b<CR>${keys}`);
    assert.match(desk.message, /^No write since last change to a/);
    assert.deepEqual([desk.name, desk.exitStatus], ["a", undefined]);
    await desk.type(":q!<CR>:w<CR>");
    assert.deepEqual([desk.read("a"), desk.exitStatus], [FILES.a, 0]);
  }
});

Deno.test(":wqa saves what it can, and quits only if that is everything", async () => {
  using desk = new Desk(FILES);
  await desk.type("ix<Esc>:e a<CR>x:e b<CR>x:wqa<CR>");
  assert.deepEqual([desk.read("a")[0], desk.read("b"), desk.exitStatus], [
    "n",
    "ther\n",
    undefined,
  ]);
  assert.match(desk.message, /^No file name for buffer 1/);
  await desk.type(":b1<CR>:w c<CR>x:xa<CR>");
  assert.deepEqual([desk.read("c"), desk.exitStatus], ["\n", 0]);
});

Deno.test(":q closes a window that is not the last", async () => {
  using desk = new Desk(FILES);
  await desk.type(":e a<CR>:sp<CR>x:q!<CR>");
  assert.deepEqual([desk.modified, desk.exitStatus], [true, undefined]);
  await desk.type(":sp b<CR>x:q!<CR>:wq<CR>");
  assert.deepEqual([desk.read("b"), desk.exitStatus], [FILES.b, 0]);
});

Deno.test(":cq gives its status", async () => {
  for (const [keys, status] of [[":cq", 1], [":cq 7", 7], [":3cq", 3]]) {
    using desk = new Desk();
    assert.equal((await desk.type(`ix<Esc>${keys}<CR>`)).exitStatus, status);
  }
});

Deno.test(":r puts a file below a line, in the buffer's own format", async () => {
  using desk = new Desk({ ...FILES, dos: " x\r\ny" });
  await desk.type(":e b<CR>:r dos<CR>");
  assert.deepEqual([desk.text, desk.position], ["other\n x\ny\n", { line: 1, column: 1 }]);
  assert.equal((await desk.type("u:0r b<CR>")).text, "other\nother\n");
  assert.equal((await desk.type(":r no<CR>")).message, "Cannot open no: there is no such file.");
});

Deno.test(":file renames without writing, and Ctrl-G tells where one is", async () => {
  using desk = new Desk(FILES);
  await desk.type(":e a<CR>jwx<C-g>");
  assert.equal(desk.message, '"a" [Modified] line 2 of 3 --66%-- col 3');
  await desk.type("u:file b<CR>:w<CR>:checktime<CR>");
  assert.deepEqual([desk.name, desk.read("b"), desk.text], ["b", FILES.b, FILES.a]);
});

Deno.test("gf looks beside the file, then in the working folder, and gF takes the line", async () => {
  using desk = new Desk({ ...FILES, "src/main": "(b).\nsee a.\na:3: error\nnone\n", "src/b": "" });
  await desk.type(":e src/main<CR>gf");
  assert.equal(desk.name, "src/b");
  assert.equal((await desk.type("<C-o>j0wgf")).name, "a");
  await desk.type(":e #<CR>j0gF");
  assert.deepEqual([desk.name, desk.position.line], ["a", 2]);
  assert.equal((await desk.type(":e #<CR>Ggf")).message, "Cannot find the file none in 'path'");
  assert.equal((await desk.type("gg0lvgf")).name, "src/b");
});
