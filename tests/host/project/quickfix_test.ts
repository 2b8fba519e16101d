import assert from "node:assert/strict";
import { parseOutput } from "../../../core/features/quickfix/output.ts";
import { Workshop } from "./workshop.ts";

const WORLD = { cwd: "/p", guard: (work) => ({ value: work() }) };
const FILES = { a: "x foo foo\ny\nfoo\n", b: "z\nfoo\n" };

Deno.test("commands and keys move through the list", async () => {
  await using shop = new Workshop(FILES);
  const steps = {
    ":grep foo<CR>": "a:0:2",
    ":cn<CR>": "a:2:0",
    "]q": "b:1:0",
    "2[q": "a:0:2",
    ":clast<CR>:cp<CR>": "a:2:0",
    ":cfirst<CR>:cnfile<CR>": "b:1:0",
    ":cc 2<CR>gg:cc<CR>": "a:2:0",
    ":copen<CR>j<CR>": "b:1:0",
  };
  for (const [keys, place] of Object.entries(steps)) {
    const { name, position } = await shop.type(keys);
    assert.equal(`${name}:${position.line}:${position.column}`, place, keys);
  }
  assert.equal((await shop.type(":cn<CR>")).message, "No more items");
  assert.equal((await shop.type(":cclose<CR>")).state.otherWindows.size, 0);
  const list = " 1 a:1 col 3: x foo foo\n 2 a:3 col 1: foo\n 3 b:2 col 1: foo";
  assert.equal((await shop.type(":clist<CR>")).message, list);
});

Deno.test("entries follow edits, undo, and a buffer that is saved and closed", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":grep foo<CR>Iab<Esc>Onew<Esc>");
  assert.deepEqual(shop.places, ["a:2:5", "a:4:1", "b:2:1"]);
  await shop.type("jddu");
  assert.deepEqual(shop.places, ["a:2:5", "a:4:1", "b:2:1"]);
  await shop.type(":w<CR>:bd<CR>:cc 2<CR>");
  assert.deepEqual(shop.position, { line: 3, column: 0 });
});

Deno.test(":cdo runs at each entry though edits move them, and :cfdo in each file", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":vimgrep /foo/g<CR>:cdo normal cwlonger<CR>:cfdo $s/$/!/ | update<CR>");
  assert.deepEqual(shop.tree(), { a: "x longer longer\ny\nlonger!\n", b: "z\nlonger!\n" });
});

Deno.test(":cdo goes on after a command that fails", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":vimgrep /foo/g<CR>:cdo s/foo/bar/g<CR>:wa<CR>");
  assert.deepEqual(shop.tree(), { a: "x bar bar\ny\nbar\n", b: "z\nbar\n" });
});

Deno.test(":make reads both outputs, and goes to the first error", async () => {
  const build = 'echo building; echo "b:2:3: error: $1" >&2; echo "a:3: later"; exit 1\n';
  await using shop = new Workshop({ ...FILES, build });
  await shop.type(":set makeprg=sh\\ build<CR>:make wrong<CR>");
  assert.deepEqual([shop.places, shop.name], [["b:2:3", "a:3:0"], "b"]);
  assert.equal(shop.message, "(2 of 3): error: wrong");
  await shop.type(":set makeprg=no-such-program<CR>:make<CR>");
  assert.match(shop.message, /status 127.*no-such-program/);
});

Deno.test("the places in the output of common tools are found", () => {
  const places = {
    "make[1]: Entering directory '/p/sub'": undefined,
    "\x1b[1ma b.c:3:4:\x1b[0m error: x": "/p/sub/a b.c:2:3",
    "make[1]: Leaving directory '/p/sub'": undefined,
    "In file included from a.h:7,": "/p/a.h:6:-1",
    "make: *** [Makefile:2: all] Error 1": undefined,
    "  --> src/main.rs:2:9": "/p/src/main.rs:1:8",
    '  File "/q/a.py", line 5, in f': "/q/a.py:4:-1",
    "a.ts(1,2): error TS1": "/p/a.ts:0:1",
    "    at f (file:///q/a.js:3:1)": "/q/a.js:2:0",
    "[12:30:01] started": undefined,
  };
  const found = parseOutput(WORLD, "auto", Object.keys(places)).entries
    .map(({ path, position }) => path && `${path}:${position.line}:${position.column}`);
  assert.deepEqual(found, Object.values(places));
});
