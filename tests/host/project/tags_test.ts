import assert from "node:assert/strict";
import { Workshop } from "./workshop.ts";

const FILES = {
  "src/main.c": '#include "lib.h"\nint main() {\n  return twice(LIMIT);\n}\n',
  "src/lib.h": "#define LIMIT 3\n/* twice */\nint twice(int a);\n",
  "src/lib.c": "\nint twice(int a) { /* a/b */\n}\nint moved(long now) {}\n",
  tags: [
    "bad\tsrc/lib.c\t!touch ran",
    "gone\tsrc/none.c\t1",
    "half\tsrc/none.c\t1",
    "half\tsrc/lib.h\t2",
    'moved\tsrc/lib.c\t/^int moved(int before) {}$/;"\tf',
    'twice\tsrc/lib.c\t/^int twice(int a) { \\/* a\\/b *\\/$/;"\tf\tline:2',
    'twice\tsrc/lib.h\t3;"\tkind:p\tfile:',
  ].join("\n"),
};

function where({ name, position }) {
  return `${name}:${position.line + 1}`;
}

Deno.test("Ctrl-] finds a tags file above, and Ctrl-T comes back though lines were added", async () => {
  await using shop = new Workshop(FILES);
  const steps = {
    ":set tags=./tags;<CR>:e src/main.c<CR>/twice<CR><C-]>": "src/lib.c:2",
    ":tnext<CR>": "src/lib.h:3",
    ":b main<CR>ggO<Esc><C-t>": "src/main.c:4",
    ":tag<CR>": "src/lib.h:3",
    ":tag /^mov<CR>": "src/lib.c:4",
    "2<C-t>": "src/main.c:4",
    "g]2<CR>": "src/lib.h:3",
  };
  for (const [keys, place] of Object.entries(steps)) {
    assert.equal(where(await shop.type(keys)), place, keys);
  }
  assert.match((await shop.type(":tnext<CR>")).message, /beyond the last/);
  assert.match((await shop.type(":tags<CR>")).message, /\n {2}1 {2}2 twice +4 {2}src\/main.c\n>$/);
});

Deno.test("a tag that leads nowhere says why, and its address is never run", async () => {
  await using shop = new Workshop(FILES);
  const errors = { gone: /does not exist/, none: /Tag not found/, bad: /Cannot find the line/ };
  for (const [name, error] of Object.entries(errors)) {
    assert.match((await shop.type(`:tag ${name}<CR>`)).message, error);
  }
  assert.equal(where(await shop.type(":tag half<CR>")), "src/lib.h:2");
  assert(!("ran" in shop.tree()));
  assert.match((await shop.type(":set tags=x<CR>:tag a<CR>")).message, /no tags file/);
});

Deno.test("a large sorted file gives every line of a name", async () => {
  const lines = Array.from(
    { length: 30_000 },
    (_, at) => `n${String(at >> 12)}x${at >> 3}\ta\t${at % 8 + 1}`,
  );
  await using shop = new Workshop({
    a: "\n".repeat(8),
    tags: ["!_TAG_FILE_SORTED\t1\t//", ...lines.sort()].join("\n"),
  });
  for (const name of ["n0x0", "n0x99", "n3x2000", "n5x2561", "n7x3749"]) {
    assert.equal((await shop.type(`:tag ${name}<CR>`)).message, "tag 1 of 8", name);
  }
});

Deno.test("the preview window is used again, and the cursor stays", async () => {
  await using shop = new Workshop(FILES);
  assert.equal(
    where(await shop.type(":e src/main.c<CR>/twice<CR><C-w>}:ptnext<CR>")),
    "src/main.c:3",
  );
  assert.equal(where(await shop.type("<C-w>P")), "src/lib.h:3");
  assert.equal(where(await shop.type("<C-w>p:pedit tags<CR><C-w>P")), "tags:1");
  assert.equal((await shop.type(":pclose<CR>")).state.otherWindows.size, 0);
});

Deno.test("scripts read tags and the stack, and 'tagfunc' goes first", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":echo tagfiles() map(taglist('^tw'), '[v:val.kind, v:val.static]')<CR>");
  assert.equal(shop.message, "['tags'] [['f', 0], ['p', 1]]");
  await shop.type(
    ":func F(p, f, i)<CR>return a:p == 'twice' ? v:null : [#{name: a:p, filename: 'tags', cmd: '2'}]<CR>endfunc<CR>",
  );
  assert.equal(where(await shop.type(":set tagfunc=F<CR>:tag any<CR>")), "tags:2");
  assert.equal(where(await shop.type(":tag twice<CR>")), "src/lib.c:2");
  await shop.type(":call settagstack(0, #{items: [#{tagname: 'x', from: [0, 4, 2, 0]}]}, 'a')<CR>");
  assert.equal(where(await shop.type("<C-t>")), "src/lib.c:4");
  assert.equal(
    (await shop.type(":echo gettagstack().curidx gettagstack().length<CR>")).message,
    "3 3",
  );
});

Deno.test("[I and :djump look into included files", async () => {
  await using shop = new Workshop(FILES);
  await shop.type(":e src/main.c<CR>/twice<CR>[I");
  assert.match(shop.message, /^src\/lib.h\n.*twice \*\/\n.*\nsrc\/main.c\n {2}3: {4}3 {3}return/);
  assert.equal((await shop.type("[i")).message, "int twice(int a);");
  assert.equal(where(await shop.type(":djump LIMIT<CR>")), "src/lib.h:1");
});
