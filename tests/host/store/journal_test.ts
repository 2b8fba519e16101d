import assert from "node:assert/strict";
import * as fc from "fast-check";
import { bytes, utf16 } from "../files/desk.ts";
import { Home } from "./run.ts";

const RECOVER = { recover: true };
const LONG = "a line of some length\n".repeat(500_000);

Deno.test("-r brings back the text and cursor as one undo step, and saving ends the journal", async () => {
  using home = new Home({ a: "one\ntwo\n" });
  await home.crash(["a"], "ddAs<Esc>onew");
  await using run = await home.start(["a"], RECOVER);
  assert.deepEqual([run.text, run.position, run.modified], ["twos\nnew\n", [1, 2], true]);
  assert.equal((await run.type("u")).text, "one\ntwo\n");
  await run.type("<C-r>:w<CR>");
  assert.deepEqual([home.read("a"), home.journals], ["twos\nnew\n", []]);
});

Deno.test("quitting, undoing or closing the buffer leaves no journal", async () => {
  using home = new Home({ a: "one\n" });
  const run = await home.start(["a"]);
  for (const ending of ["u", ":bd!<CR>:e a<CR>", ":w<CR>"]) {
    await (await run.journal("x")).type(ending);
    assert.deepEqual(home.journals, []);
  }
  await (await run.journal("x")).end("quit");
  assert.deepEqual(home.journals, []);
});

Deno.test("edits after a save are recovered onto the saved text", async () => {
  using home = new Home({ a: "one\n" });
  const first = await (await home.start(["a"])).journal("A1<Esc>");
  await (await first.type(":w<CR>uA2<Esc>")).end("signal");
  await using run = await home.start(["a"], RECOVER);
  assert.deepEqual([run.text, home.journals.length], ["one2\n", 1]);
});

Deno.test("opening warns; quitting keeps the journal, even after recovering", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "x");
  await home.session(["a"], "");
  await home.session(["a"], "A!<Esc>", RECOVER);
  await home.session(["a"], "u:w<CR>", RECOVER);
  await using run = await home.start(["a"]);
  assert.deepEqual(run.warnings, ["a has unsaved changes: :recover brings them back."]);
  assert.equal((await run.type(":recover<CR>")).text, "ne\n");
});

Deno.test("a crash after recovering loses nothing, and leaves one journal to see", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "A1<Esc>");
  await home.crash(["a"], "A2<Esc>", RECOVER);
  await home.crash(["a"], "", RECOVER);
  await using run = await home.start(["a"], RECOVER);
  assert.equal(run.text, "one12\n");
  assert.doesNotMatch(run.message, /other journal/);
  await run.type(":w<CR>");
  assert.deepEqual(home.journals, []);
});

Deno.test("two crashes without recovering leave two journals, and saving one keeps the other", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "A1<Esc>");
  Deno.utimeSync(home.path(home.journals[0]), 1000, 1000);
  await home.crash(["a"], "A2<Esc>");
  await using run = await home.start(["a"], RECOVER);
  assert.deepEqual([run.text, /1 other journal/.test(run.message)], ["one2\n", true]);
  assert.equal((await run.type(":recover<CR>:w<CR>")).text, "one1\n");
  assert.equal((await run.type(":recover!<CR>")).text, "one2\n");
});

Deno.test("a running editor's journal is neither offered to another nor removed by it", async () => {
  using home = new Home({ a: "one\n" });
  const first = await (await home.start(["a"])).journal("A1<Esc>");
  const second = await home.start(["a"]);
  assert.deepEqual(second.warnings, []);
  assert.match((await second.type(":dropjournal<CR>")).message, /No journal for a/);
  await (await second.journal("x")).end("quit");
  await first.end("signal");
  await using run = await home.start(["a"], RECOVER);
  assert.equal(run.text, "one1\n");
});

Deno.test("a journal cut or spoilt anywhere gives every change before that place", async () => {
  using home = new Home({ a: "x\n" });
  const first = await home.start(["a"]);
  for (const keys of ["Aé<Esc>", "A2<Esc>", "A3<Esc>"]) await first.journal(keys);
  await first.end("signal");
  const [name] = home.journals;
  const whole = home.bytes(name);
  const ends = [...whole.keys()].filter((at) => whole[at] === 10).slice(1);
  for (let at = 1; at < whole.length - 1; at += 23) {
    const kept = ends.filter((end) => end < at).length;
    for (const spoilt of [whole.slice(0, at - 1), whole.with(at, whole[at] ^ 1)]) {
      home.write(name, spoilt);
      await using run = await home.start(["a"], RECOVER);
      assert.equal(run.text, `x${"é23".slice(0, kept)}\n`, `at ${at}`);
      assert.deepEqual(home.bytes(name), spoilt);
    }
  }
});

Deno.test("a journal whose file has changed is kept, and applied only with !", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "A1<Esc>");
  home.write("a", "two\n");
  await using run = await home.start(["a"], RECOVER);
  assert.deepEqual([run.text, home.journals.length], ["two\n", 1]);
  assert.match(run.message, /a has changed since/);
  assert.equal((await run.type(":recover!<CR>")).text, "one1\n");
  assert.equal((await run.type("u")).text, "two\n");
});

Deno.test("a file that was only touched, or is opened through a link, is recovered", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "x");
  Deno.utimeSync(home.path("a"), 1000, 1000);
  Deno.symlinkSync("a", home.path("link"));
  await using run = await home.start(["link"], RECOVER);
  assert.equal(run.text, "ne\n");
});

Deno.test("a journal that the file has caught up with is not offered", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "x");
  home.write("a", "ne\n");
  await using run = await home.start(["a"]);
  assert.deepEqual([run.warnings, home.journals], [[], []]);
});

Deno.test("nor is it for a long file, after a kill at the very end of a save", async () => {
  const text = LONG.slice(0, 22 * 100_000);
  using home = new Home({ a: text });
  const first = await (await home.start(["a"])).journal("x");
  home.write("a", "");
  await (await first.type(":w<CR>")).end("signal");
  home.write("a", text.slice(1));
  assert.equal(home.journals.length, 1);
  await using run = await home.start(["a"]);
  assert.deepEqual([run.warnings, home.journals], [[], []]);
});

Deno.test("a large file's journal holds just the edits, which outlive a change to the file", async () => {
  using home = new Home({ a: LONG });
  await home.crash(["a"], "Ofirst<Esc>Golast<Esc>");
  assert(home.bytes(home.journals[0]).length < 1000);
  {
    await using run = await home.start(["a"], RECOVER);
    assert(run.text === `first\n${LONG}last\n`);
  }
  home.write("a", "other\n");
  await using run = await home.start(["a"], RECOVER);
  assert.match((await run.type(":recover!<CR>")).text, /first\n[^]*last/);
  assert.equal(home.journals.length, 1);
});

Deno.test("a long macro, a substitution and a huge put all reach the journal", async () => {
  using home = new Home({ a: "é😀 word\n".repeat(20_000) });
  const first = await (await home.start(["a"])).journal("x");
  await first.type("qqA!<Esc>jq1500@q:%s/word/w/<CR>ggyGP");
  await first.end("signal");
  await using run = await home.start(["a"], RECOVER);
  assert(run.text === first.text);
});

Deno.test("edits older than the undo tree are recovered", async () => {
  using home = new Home({ a: "one\ntwo\nthree\n" });
  await home.crash(["a"], ":set ul=2<CR>jA1<Esc>A2<Esc>A3<Esc>A4<Esc>A5<Esc>A6<Esc>");
  await using run = await home.start(["a"], RECOVER);
  assert.equal(run.text, "one\ntwo123456\nthree\n");
});

Deno.test("unnamed buffers and files that were never saved are listed and recovered", async () => {
  using home = new Home();
  await home.crash([], "inotes<Esc>:new b<CR>idraft");
  await using list = await home.start([], RECOVER);
  assert.match(list.message, /ago +\[No Name\]/);
  const [, number] = /(\d) .* ago +b\n/.exec(list.message);
  await using run = await home.start([]);
  assert.match(run.message, /An unnamed buffer has unsaved changes/);
  assert.equal((await run.type(":recover<CR>")).text, "notes\n");
  await run.type(`:recover ${number}<CR>:w<CR>:b1<CR>:w c<CR>`);
  assert.deepEqual([home.read("b"), home.read("c"), home.journals], ["draft\n", "notes\n", []]);
});

Deno.test("recovering and saving gives the bytes that saving would have", async (test) => {
  const cases = {
    "UTF-16 with CRLF": [utf16("\ufeffé\r\nb\r\n"), "oü"],
    "Windows-1252": [bytes("caf\xe9\n"), "A€"],
    "invalid bytes": [bytes("\xc3\xa9\xc3\xa9 \xff\x00\xfe\nb"), "yyp"],
    "mixed line ends": [bytes("a\r\nb\nc\r\nd\ne\n"), "xGx"],
    "a chosen encoding": [bytes("\xd0\xd2\xc9\n"), ":e ++enc=koi8-r<CR>Aя"],
    "a changed format": [bytes("a\n"), ":set ff=dos bomb noeol<CR>"],
    "no lines left": [bytes("a\n"), "dd"],
    "one empty line": [bytes(""), "ix<BS>"],
  };
  for (const [name, [content, keys]] of Object.entries(cases)) {
    await test.step(name, async () => {
      using home = new Home({ saved: content, crashed: content });
      await home.session(["saved"], `${keys}<Esc>:w<CR>`);
      await home.crash(["crashed"], keys);
      await home.session(["crashed"], ":w<CR>", RECOVER);
      assert.notDeepEqual(home.bytes("saved"), content);
      assert.deepEqual(home.bytes("crashed"), home.bytes("saved"));
    });
  }
});

Deno.test("any series of edits, undos and saves is recovered", async () => {
  const command = fc.constantFrom(
    ...["x", "dd", "yyp", "u", "<C-r>", "g-", "J", "ié😀<Esc>", "ggdG", ":w<CR>", ":e!<CR>", "j"],
  );
  const property = fc.asyncProperty(fc.array(command, { maxLength: 12 }), async (commands) => {
    using home = new Home({ a: "one\ntwo\nthree\n" });
    const first = await home.start(["a"], { headless: false });
    // Waiting for the host writes the journal at once.
    for (const keys of commands) await first.type(`${keys}:checktime<CR>`);
    await first.end("signal");
    await using run = await home.start(["a"], RECOVER);
    assert.deepEqual([run.text, run.modified], [first.text, first.modified]);
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
});

Deno.test(":recover does not replace newer edits unasked, and :dropjournal deletes", async () => {
  using home = new Home({ a: "one\n" });
  await home.crash(["a"], "x");
  await using run = await home.start(["a"]);
  assert.equal((await run.type("A!<Esc>:recover<CR>")).text, "one!\n");
  assert.match(run.message, /No write since last change/);
  await run.type("u:dropjournal<CR>");
  assert.deepEqual(home.journals, []);
});

Deno.test("a file that :noswapfile has opened gets no journal", async () => {
  using home = new Home({ a: "one\n", secret: "two\n" });
  await home.crash(["a"], ":noswapfile edit secret<CR>x:edit a<CR>x");
  assert.equal(home.journals.length, 1);
  await using run = await home.start(["a"], RECOVER);
  assert.equal(run.text, "ne\n");
});
