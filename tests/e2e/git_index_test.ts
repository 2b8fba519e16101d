import assert from "node:assert/strict";
import { Repository } from "./repository.ts";
import { bytes, utf16 } from "../host/files/desk.ts";

const wide = (text) => Buffer.from(utf16(`\ufeff${text}`)).toString("latin1");

/** What the index has, what the file has, keys, and what the index has then: a character a byte. */
const CASES = {
  "one hunk of two": ["a\nb\nc\n", "A\nb\nC\n", "G gs", "a\nb\nC\n"],
  "unsaved lines": ["a\nb\n", "a\nb\n", "ox\x1b gs", "a\nx\nb\n"],
  "a deletion at the top": ["a\nb\nc\n", "b\nC\n", " gs", "b\nc\n"],
  "selected lines of a hunk": ["a\nb\nc\n", "A\nB\nC\nD\n", "jV gs", "a\nB\nc\n"],
  "one of several new lines": ["a\n", "a\nx\ny\nz\n", ":3git stage\r", "a\ny\n"],
  "all lines": ["a\nb\nc\n", "A\nb\n", ":%git stage\r", "A\nb\n"],
  "CRLF": ["a\r\nb\r\nc\r\n", "A\r\nb\r\nC\r\n", " gs", "A\r\nb\r\nc\r\n"],
  "a CRLF checkout of LF": ["a\nb\nc\n", "A\r\nb\r\nC\r\n", " gs", "A\nb\nc\n"],
  "mixed line ends": [
    "a\r\nb\nc\r\nd\ne\n",
    "a\r\nb\nC\r\nx\nd\nE\n",
    "3G gs",
    "a\r\nb\nC\r\nx\nd\ne\n",
  ],
  "CR": ["a\rb\rc\r", "A\rb\rC\r", " gs", "A\rb\rc\r"],
  "above a missing final newline": ["a\nb\nc", "A\nb\nC", " gs", "A\nb\nc"],
  "at a missing final newline": ["a\nb\nc", "A\nb\nc\nd", "G gs", "a\nb\nc\nd"],
  "an added final newline": ["a\nb\nc", "A\nb\nc\n", "G gs", "a\nb\nc\n"],
  "a removed final newline": ["a\nb\nc\n", "A\nb\nc", "G gs", "a\nb\nc"],
  "CRLF after one unended line": ["a", "a\r\nb", " gs", "a\r\nb"],
  "Windows-1252": ["\xe9\nb\n\xfc\n", "\xe8\nb\n\xf6\n", " gs", "\xe8\nb\n\xfc\n"],
  "invalid UTF-8": [
    "\xc3\xa9\xff\nb\nc\n",
    "\xc3\xa9\xff\nb\n\xfe\n",
    "G gs",
    "\xc3\xa9\xff\nb\n\xfe\n",
  ],
  "a BOM": ["\xef\xbb\xbfa\nb\nc\n", "\xef\xbb\xbfA\nb\nC\n", " gs", "\xef\xbb\xbfA\nb\nc\n"],
  "UTF-16": [wide("a\r\nb\r\nc"), wide("ä\r\nb\r\nC"), " gs", wide("ä\r\nb\r\nc")],
  "Shift JIS": ["\x82\xa0\nb\nc\n", "\x82\xa2\nb\nC\n", ":e ++enc=sjis\r gs", "\x82\xa2\nb\nc\n"],
  "an emptied file": ["a\nb\n", "", " gs", ""],
  "an empty file": ["", "a\n", " gs", "a\n"],
};

Deno.test("staging changes the chosen lines and no other byte", async (test) => {
  const entries = Object.entries(CASES);
  using repository = new Repository(
    Object.fromEntries(entries.map(([, [old]], index) => [index, bytes(old)])),
  );
  entries.forEach(([, [, now]], index) => repository.write(`${index}`, bytes(now)));
  await repository.type(entries.map(([, [, , keys]], index) => `:e ${index}\r${keys}`).join(""));
  for (const [index, [name, [, now, , staged]]] of entries.entries()) {
    await test.step(name, () => {
      assert.equal(repository.staged(index), staged);
      assert.deepEqual(Deno.readFileSync(repository.path(`${index}`)), bytes(now));
    });
  }
});

Deno.test("resetting every hunk gives the file back, byte for byte", async () => {
  const pairs = [
    ["a\nb\nc", "A\nb\nc\nd\n"],
    ["a\r\nb\r\n", "b"],
    ["a\n", ""],
    ["", "a\n"],
    ["\xe9\nb\n", "b\n"],
    ["a\nb\r\nc\nd\r\ne\n", "a\nc\nd\r\ne\nf\n"],
  ];
  using repository = new Repository(Object.fromEntries(pairs.map(([old], at) => [at, bytes(old)])));
  pairs.forEach(([, now], index) => repository.write(`${index}`, bytes(now)));
  await repository.type(pairs.map((_, index) => `:e ${index}\r:%git reset\r:w\r`).join(""));
  assert.equal(repository.git("status", "--porcelain"), "");
});

Deno.test("a new file in an empty repository is staged as git add would", async () => {
  using repository = new Repository();
  repository.git("config", "core.autocrlf", "true");
  repository.write(".gitattributes", "raw -text\nwide working-tree-encoding=UTF-16\n");
  const files = { plain: "a\r\nb\r\n", raw: "a\r\n", wide: wide("é\r\n") };
  for (const [name, text] of Object.entries(files)) repository.write(name, bytes(text));
  if (Deno.build.os !== "windows") Deno.chmodSync(repository.path("plain"), 0o755);
  const keys = Object.keys(files).map((name) => `:e ${name}\r gs`).join("");
  const messages = await repository.type(`${keys} gb gs`);
  const staged = repository.git("ls-files", "--stage");
  repository.git("read-tree", "--empty");
  repository.git("add", ...Object.keys(files));
  assert.equal(staged, repository.git("ls-files", "--stage"));
  assert.deepEqual(messages.slice(-2), ["Not committed yet", "There is no change here"]);
});

Deno.test("odd names, links, worktrees and submodules reach the right index", {
  ignore: Deno.build.os === "windows",
}, async () => {
  const names = ["-n", "*", ":(top)x", 'é "q"\t\\', "new\nline", "dir/a"];
  using repository = new Repository(Object.fromEntries(names.map((name) => [name, "a\n"])));
  repository.git("worktree", "add", "../tree");
  repository.git("submodule", "add", repository.folder, "module");
  Deno.symlinkSync(repository.path("dir/a"), repository.path("~/link"));
  const places = [
    ...names.slice(0, -1).map((name) => [name, ".", name]),
    ["~/link", ".", "dir/a"],
    ["../tree/dir/a", "../tree", "dir/a"],
    ["module/-n", "module", "-n"],
  ];
  const keys = places.map((_, index) => ` gbo${index}\x1b gs:bnext\r`).join("");
  const messages = await repository.type(keys, ...places.map(([path]) => repository.path(path)));
  assert.equal(messages.filter((text) => text.endsWith("Tester, 2020-02-03: First")).length, 8);
  for (const [index, [, folder, name]] of places.entries()) {
    assert.equal(repository.git("-C", folder, "cat-file", "blob", `:0:${name}`), `a\n${index}\n`);
  }
});

Deno.test("what git cannot do is refused with its reason", async () => {
  using repository = new Repository({
    a: "a\n",
    binary: "binary\0 file\n",
    big: "x\n".repeat(4.5e6),
  });
  repository.write(".git/index.lock", "");
  const refusals = [
    [" gs", /no file/],
    [":e new\r]c", /does not track/],
    [":e ~/.gitconfig\r gb", /not in a git repository/],
    [":e binary\r gp", /not hold this file as text/],
    [":e big\r gp", /up to 8 MB/],
    [":e a\r:git diff nowhere\r", /Git failed: .*nowhere/],
    [":git diff --output=x\r", /not the name of a revision/],
    [":git push\r", /There is no :git push/],
    ["x gs", /index\.lock/],
  ];
  const messages = await repository.type(refusals.map(([keys]) => keys).join(""));
  refusals.forEach(([, reason], index) => assert.match(messages[index], reason));
  assert.equal(repository.staged("a"), "a\n");
});

Deno.test("staging keeps the flags of an entry", async () => {
  using repository = new Repository({ a: "a\n", b: "b\n" });
  repository.git("update-index", "--skip-worktree", "a");
  repository.git("update-index", "--assume-unchanged", "b");
  await repository.type("A!\x1b gs:bnext\rA!\x1b gs", "a", "b");
  assert.deepEqual([repository.staged("a"), repository.staged("b")], ["a!\n", "b!\n"]);
  assert.equal(repository.git("ls-files", "-v"), "S a\nh b\n");
});

Deno.test("an ident keyword is no change, is staged bare and comes back in full", async () => {
  using repository = new Repository({ ".gitattributes": "a ident\n", a: "$Id$\n\none\n" });
  Deno.removeSync(repository.path("a"));
  repository.git("checkout", "a");
  const keyword = () => `$Id: ${repository.git("rev-parse", ":a").trim()} $`;
  assert.equal(repository.read("a"), `${keyword()}\n\none\n`);
  const messages = await repository.type(" grA two\x1b gs grdd gr:w\r", "a");
  assert.equal(messages.filter((text) => text === "There is no change here").length, 2);
  assert.equal(repository.staged("a"), "$Id$ two\n\none\n");
  assert.equal(repository.read("a"), `${keyword()} two\n\none\n`);
});

Deno.test("a file is never reset to what its clean filter made of it", async () => {
  using repository = new Repository({ ".gitattributes": "a filter=hide\nb filter=unknown\n" });
  repository.git("config", "filter.hide.clean", "sed s/secret/hidden/");
  for (const name of "ab") repository.write(name, "secret\n");
  repository.commit("Second");
  const messages = await repository.type(" gr:w\r:bnext\rx gr:w\r", "a", "b");
  assert(messages.some((text) => text.includes('through the filter "hide"')));
  assert.deepEqual([repository.read("a"), repository.read("b")], ["secret\n", "secret\n"]);
});
