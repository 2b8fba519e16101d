import assert from "node:assert/strict";
import { relativeTo } from "../../../core/base/path.ts";
import { argumentsOf } from "../../../core/engine/window/argument_lists.ts";
import { startService as shellService } from "../../../host/shell/service.ts";
import { Desk } from "./desk.ts";

const NAMES = [
  ..."a.c a.o b.c s.tsx [slug].tsx .hidden.c +plus $HOME.tsx app/[id]/page.tsx".split(" "),
  ..."src/a.c src/deep/a.c src/deep/z.h src-old/y.c".split(" "),
  "two words.txt",
];

function desk() {
  return new Desk(Object.fromEntries(NAMES.map((name) => [name, `${name}\n`]))).serve(
    shellService(),
  );
}

for (
  const [keys, name] of [
    [":e b*", "b.c"],
    [":e a.?", "a.c"],
    [":e **/z.*", "src/deep/z.h"],
    [":e two*", "two words.txt"],
    [":e +$ ++enc", "++enc"],
    [":e \\+plus", "+plus"],
    [":e [slug].tsx", "[slug].tsx"],
    [":e [ts].tsx", "s.tsx"],
    [":e [new].tsx", "[new].tsx"],
    [":e app/[id]/p*", "app/[id]/page.tsx"],
    [":e $HOME.tsx", "$HOME.tsx"],
    [":e $HOME/b.c", "b.c"],
    [":e b\\*", "b*"],
    [':e b.c " a comment', "b.c"],
    [":e [slug].tsx<CR>:e %:r.css", "[slug].css"],
    [":e src/a.c<CR>:e %:s/\\(s\\)rc/\\1rc-old/:h/*.c", "src-old/y.c"],
    [":set wig=a.*<CR>:e *.c", "b.c"],
    [":set wic<CR>:e B*", "b.c"],
    [":set path=**<CR>:find z.h", "src/deep/z.h"],
    [":set path=**<CR>:3find a.c", "src/deep/a.c"],
    [":set path=src sua=.h,.c<CR>:find a", "src/a.c"],
    [":e src/deep/z.h<CR>:set path=.;<CR>:find b.c", "b.c"],
    [":e src/deep/z.h<CR>:set path=./src-old;<CR>:find y.c", "src-old/y.c"],
    [":e a.c<CR>:e b.c<CR>:set path=src/**<CR>:b a.c<CR>:find z.h", "src/deep/z.h"],
    [":set path=**<CR>isee a.c.<Esc>b2gf", "src/a.c"],
    [":set sua=.c inex=tr(v:fname,'.','/')<CR>isrc.deep.a<Esc>gf", "src/deep/a.c"],
    [":e `='b' . '.c'`", "b.c"],
    [":let $D = 'src'<CR>:e $D/*.c", "src/a.c"],
    [":set path=**<CR>:find z<Tab>", "src/deep/z.h"],
    [":set path=**<CR>:find a.c<Tab><Tab>", "src/a.c"],
    [":e **/z<Tab>", "src/deep/z.h"],
    [":e [<Tab>", "[slug].tsx"],
    [":set wig=*.c<CR>:e a.<Tab>", "a.o"],
    [":set wim=longest,full<CR>:e a.<Tab>", "a.c"],
    [":set wim=longest:full<CR>:e sr<Tab>x", "srcx"],
    [":set wim=list<CR>:e sr<Tab>x", "srx"],
  ]
) {
  Deno.test(`${keys} opens ${name}`, async () => {
    using files = desk();
    assert.equal((await files.type(`${keys}<CR>`)).name, name);
  });
}

for (
  const [typed, names] of [
    ["*.c", "a.c,b.c"],
    ["**/*.c", "a.c,b.c,src/a.c,src/deep/a.c,src-old/y.c"],
    [".*.c a.*", ".hidden.c,a.c,a.o"],
    ["{b,new}.c two\\ words.txt", "b.c,new.c,two words.txt"],
    ["*.none", "*.none"],
    ...Deno.build.os === "windows" ? [] : [["`ls t* | cat` b.c", "two words.txt,b.c"]],
  ]
) {
  Deno.test(`:args ${typed} lists ${names}`, async () => {
    using files = desk();
    await files.type(`:args ${typed}<CR>`);
    assert.equal(
      argumentsOf(files.state).map((path) => relativeTo(files.folder, path)).join(),
      names,
    );
  });
}

Deno.test("a wildcard with several matches opens and writes nothing", async () => {
  using files = desk();
  assert.match((await files.type(":e *.c<CR>")).message, /\*\.c matches 2 \(a\.c, b\.c\)/);
  assert.match((await files.type("ix<Esc>:w! *.c<CR>")).message, /^Too many file names/);
  assert.deepEqual([files.name, files.read("a.c"), files.names().includes("*.c")], [
    undefined,
    "a.c\n",
    false,
  ]);
});

Deno.test(":argdo changes each file, and 'nohidden' stops it at the first unsaved one", async () => {
  using files = desk();
  await files.type(":args *.c<CR>:argdo s/c/X/ | update<CR>");
  assert.deepEqual([files.read("a.c"), files.read("b.c")], ["a.X\n", "b.X\n"]);
  await files.type(":set nohidden<CR>:argdo s/X/Y/<CR>");
  assert.deepEqual([files.name, files.text], ["a.c", "a.Y\n"]);
  assert.match(files.message, /^No write since last change to a.c/);
});

for (
  const [expression, result] of [
    ["glob('src/**/*.c', 0, 1)", "['src/a.c', 'src/deep/a.c']"],
    ["glob('none') . glob('b.c')", "b.c"],
    ["globpath('src,src-old', '*.c', 0, 1)", "['src/a.c', 'src-old/y.c']"],
    ["[expand('s*/y.c'), expand('no*ne'), expand('%')]", "['src-old/y.c', 'no*ne', '']"],
    ["expand('~/x') ==# getcwd() . '/x'", "1"],
    ["fnamemodify('src', ':p')[-5:] . fnamemodify('src', ':p:h:t')", "/src/src"],
    ["[fnamemodify('a.b.tar.gz', ':e:e:r'), fnamemodify('../x', ':.')]", "['tar', '../x']"],
    ["findfile('a.c', 'src/**', -1)", "['src/a.c', 'src/deep/a.c']"],
    [
      "[findfile('deep', 'src'), finddir('deep', 'src'), finddir('app', getcwd() . '/src/deep;')]",
      "['', 'src/deep', 'app']",
    ],
    ["glob2regpat('{a,b}?.*')", "^\\(a\\|b\\).\\."],
  ]
) {
  Deno.test(`${expression} is ${result}`, async () => {
    using files = desk();
    assert.equal((await files.type(`:echo ${expression}<CR>`)).message, result);
  });
}
