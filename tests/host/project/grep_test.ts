import assert from "node:assert/strict";
import * as fc from "fast-check";
import { literalsOf } from "../../../host/project/literals.ts";
import { finderOf } from "../../../host/project/needle.ts";
import { bytes, utf16 } from "../files/desk.ts";
import { Workshop } from "./workshop.ts";

const FILES = { "a.c": "one foo\nFoo foo\n", "b.h": "food\n", "sub/c.c": "x\n  foo(1)\n" };

function listing(command, places) {
  Deno.test(`${command} lists its matches`, async () => {
    await using shop = new Workshop(FILES);
    assert.equal((await shop.type(`${command}<CR>`)).places.join(" "), places);
  });
}

listing(":grep foo", "a.c:1:5 a.c:2:5 b.h:1:1 sub/c.c:2:3");
listing(":grep -riw foo .", "a.c:1:5 a.c:2:1 sub/c.c:2:3");
listing(":grep 'e f|od$' b.h a.c", "b.h:1:3 a.c:1:3");
listing(":grep -F (1) sub", "sub/c.c:2:6");
listing(":grep \\<one\\>\\|\\<ood\\|x\\>", "a.c:1:1 sub/c.c:1:1");
listing(":grep foo(", "sub/c.c:2:3");
listing(":grep -w foo(1", "sub/c.c:2:3");
listing(":grep -w oo(1", "");
listing(":grep x\\s+foo", "");
listing(":vimgrep /\\<foo\\>\\c/gj **/*.c", "a.c:1:5 a.c:2:1 a.c:2:5 sub/c.c:2:3");
listing(":vimgrep /x\\n\\s*\\zsf/", "sub/c.c:2:3");
listing(":vimgrep food *.{c,h}", "b.h:1:1");

Deno.test("live grep reads files as buffers do, and sees unsaved ones", async () => {
  await using shop = new Workshop({
    ".gitignore": "ignored\n",
    ignored: "café\n",
    binary: "café\0",
    bom: "\ufeffcafé\r\n",
    edited: "café\n",
    latin: bytes("à café\n"),
    long: `${"x\n".repeat(600_000)}${"y".repeat(5000)} CAFÉ`,
    wide: utf16("\ufeff😀 café\n"),
  });
  await shop.type(":e edited<CR>ccx<CR>café<Esc>:e new<CR>icafé<Esc><Space>/café$<C-q>");
  const places = "bom:1:1 edited:2:1 latin:1:3 long:600001:5002 wide:1:4 new:1:1";
  assert.equal(shop.places.join(" "), places);
});

Deno.test("a missing place and a search without matches say so", async () => {
  await using shop = new Workshop(FILES);
  assert.equal((await shop.type(":grep foo none<CR>")).message, "There is no file or folder none");
  assert.equal((await shop.type(":grep zebra<CR>")).message, "No match: zebra");
  assert.equal((await shop.type(":grep -wF z.bra<CR>")).message, "No match: z.bra");
});

Deno.test("what ripgrep is asked for is in every text that matches", () => {
  const tokens = {
    regexp: String.raw`a b ab | ( ) (?: (?! (?<= ? * + {0,2} { } [ab] [ ] . \. \b \x61 \1 \ ^ $`,
    vim: String.raw`a b ab \| \( \) \%( \@! \@<= \= * \+ \{0,2} [ab] . \. \zs \& \%[b] \c ^ $`,
  };
  for (const [kind, list] of Object.entries(tokens)) {
    const sources = fc.array(fc.constantFrom(...list.split(" ")), { minLength: 1, maxLength: 6 });
    let matched = 0;
    const holds = (parts) => {
      const needle = { kind, source: parts.join(""), ignoreCase: false, options: {} };
      let finder;
      try {
        finder = finderOf(needle);
      } catch {
        return;
      }
      const literals = literalsOf(needle);
      for (const text of ["", "a", "b", "ab", "ba", "aab", "a.b", "a{b}", "(a", "bb]"]) {
        if (literals.length === 0 || !finder(`${text}\n`)(0)) continue;
        matched++;
        assert(
          literals.some((one) => text.includes(one)),
          `${needle.source} in ${text}: ${literals}`,
        );
      }
    };
    fc.assert(fc.property(sources, holds), { seed: 6, numRuns: 3000 });
    assert(matched > 500);
  }
});

Deno.test(":replace changes what was kept, as one undo step in each buffer", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":replace /\\C\\(f\\)oo/\\u\\1un/<CR>jj<Space><CR>");
  assert.match(shop.message, /^3 changes in 2 buffers/);
  assert.deepEqual(shop.tree(), FILES);
  await shop.type(":wa<CR>");
  assert.deepEqual(shop.tree(), {
    ...FILES,
    "a.c": "one Fun\nFoo Fun\n",
    "sub/c.c": "x\n  Fun(1)\n",
  });
  assert.equal((await shop.type(":b a.c<CR>u")).text, FILES["a.c"]);
});

Deno.test(":replace leaves alone a file that changed during the review", async () => {
  await using shop = new Workshop({ a: "foo\r\n", b: "foo\n", link: "-> a" });
  await shop.type(":replace /$/!/<CR>");
  shop.write("b", "bar\n");
  await shop.type("<CR>");
  assert.match(shop.message, /^1 change in 1 buffer. Left alone.*b/);
  await shop.type(":wa<CR>");
  assert.deepEqual(shop.tree(), { a: "foo!\r\n", b: "bar\n", link: "-> a" });
});

Deno.test(":replace with two names for a file changes it once", async () => {
  await using shop = new Workshop({ a: "foo\n", link: "-> a" });
  await shop.type(":replace /foo/&d/<CR><CR>:wa<CR>");
  assert.equal(shop.read("a"), "food\n");
});

Deno.test("live grep takes folders and globs, the word and the selection", async () => {
  const names = ["a.ts", "src/b.ts", "src/c.md", "src/deep/d.ts", "src/deep/d_test.ts"];
  await using shop = new Workshop({
    ...Object.fromEntries(names.map((name) => [name, "hit\n"])),
    "z.sql": "hits (1) -- note\n",
  });
  const found = async (keys) => {
    await shop.type(keys);
    const { matches } = await shop.results();
    await shop.type("<Esc>");
    return matches.map(({ item }) => item.path.slice(shop.folder.length + 1)).sort();
  };
  assert.deepEqual(await found("<Space>/hit -- src/deep"), names.slice(3));
  assert.deepEqual(await found("<Space>/hit -- *.md"), ["src/c.md"]);
  assert.deepEqual(await found("<Space>/hit -- src *.ts !*_test.ts"), [names[1], names[3]]);
  assert.deepEqual(await found("<Space>/hit -- !src"), ["a.ts", "z.sql"]);
  assert.deepEqual(await found(":e a.ts<CR><Space>*"), names);
  assert.deepEqual(await found(":e z.sql<CR>wv$<Space>*"), ["z.sql"]);
});
