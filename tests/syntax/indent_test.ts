import assert from "node:assert/strict";
import { editingFile, Live } from "./live.ts";
import { PROGRAMS } from "./programs.ts";

const flat = (program) => program.replace(/^[ \t]+/gm, "");
const keysOf = (program) => ["i", ...flat(program).replaceAll("\n", "\r"), "\x1b"];

for (const [name, program] of Object.entries(PROGRAMS)) {
  Deno.test(`typing ${name} without its indent gives the indent`, async () => {
    using live = await Live.open(name, "", { options: { autopairs: false } });
    assert.equal((await live.press(keysOf(program))).text, program);
  });

  Deno.test(`typing ${name} with auto-pairs gives the same text`, async () => {
    using live = await Live.open(name, "");
    assert.equal((await live.press(keysOf(program))).text, program);
  });

  Deno.test(`= leaves ${name} as it is`, async () => {
    using live = await Live.open(name, program, { options: { autopairs: false } });
    await live.type(":set sw=4<CR>gg=G");
    assert.equal(live.text, program);
  });

  if (/\.(?:py|yaml|md|hs)$/.test(name)) continue;
  Deno.test(`= restores the indent of ${name}`, async () => {
    using live = await Live.open(name, flat(program));
    assert.equal((await live.type("gg=G")).text, program);
  });
}

Deno.test("keys one at a time give what a burst gives", async () => {
  using live = await Live.open("a.lua", "", { options: { autopairs: false }, colors: true });
  for (const key of keysOf(PROGRAMS["a.lua"])) await live.press([key]);
  assert.equal(live.text, PROGRAMS["a.lua"]);
});

editingFile(
  "Enter inside a pair opens an indented line",
  "a.rs",
  "",
  "ifn f() {<CR>x",
  "fn f() {\n    x‸\n}",
);
editingFile(
  "Enter between tags opens an indented line",
  "a.html",
  "<p>‸</p>",
  "i<CR>x",
  "<p>\n    x‸\n</p>",
);
editingFile(
  "nested pairs each get their line",
  "a.json",
  "",
  'i{<CR>"a": [<CR>1',
  '{\n    "a": [\n        1‸\n    ]\n}',
);
editingFile(
  "O above a closer stays in the block",
  "a.c",
  "void f() {\n  g();\n‸}",
  "Ox",
  "void f() {\n  g();\n  x‸\n}",
);
editingFile(
  "case labels follow the ones before",
  "a.c",
  "switch (a) {\ncase 1:\n    ‸b();\n}",
  "ocase 2:<CR>c",
  "switch (a) {\ncase 1:\n    b();\ncase 2:\n    c‸\n}",
);
editingFile(
  "a second Enter keeps the indent that the user chose",
  "a.py",
  "if a:\n    ‸b",
  "o<BS><CR>c",
  "if a:\n    b\n\nc‸",
);
editingFile(
  "else goes to the nearest if that is not further in",
  "a.py",
  "if a:\n    if b:\n        ‸c",
  "o<BS><BS>else:",
  "if a:\n    if b:\n        c\nelse:‸",
);
editingFile(
  "= evens out Python's widths and keeps its blocks",
  "a.py",
  "if a:\n  if b:\n         c\n  d\ne",
  ":set sw=4<CR>=G",
  "if a:\n    if b:\n        c\n    d\ne",
);
editingFile(
  "= leaves the lines of a string alone",
  "a.js",
  "{\nf(`\n a\n`);\n}",
  ":set sw=2<CR>=G",
  "{\n  f(`\n a\n`);\n}",
);
editingFile(
  "= leaves a here-document alone",
  "a.sh",
  "f() {\ncat <<E\n a {\nE\nb\n}",
  ":set sw=2<CR>=G",
  "f() {\n  cat <<E\n a {\nE\n  b\n}",
);
editingFile(
  "= moves a block comment as a whole",
  "a.c",
  "{\n/*\n * a\n */\n}",
  "=G",
  "{\n    /*\n     * a\n     */\n}",
);
editingFile("an unknown language copies the indent", "a.txt", "  ‸a {", "ob", "  a {\n  b‸");
editingFile("-u NONE knows no language", "a.c", "‸a {", "ob", "a {\nb‸", { preset: "vim" });

editingFile(
  "a line comment goes on",
  "a.rs",
  "    /// ‸one",
  "A<CR>two",
  "    /// one\n    /// two‸",
);
editingFile("a comment after code does not go on", "a.py", "‸a  # one", "ob", "a  # one\nb‸");
editingFile("a #! line is no comment", "a.sh", "‸#!/bin/sh", "ob", "#!/bin/sh\nb‸");
editingFile(
  "a block comment gets its stars and its end",
  "a.ts",
  "",
  "i/**<CR>one<CR>/<CR>a",
  "/**\n * one\n */\na‸",
);
editingFile(
  "a dereference is no comment",
  "a.c",
  "{\n    ‸*p = 0;\n}",
  "oa",
  "{\n    *p = 0;\n    a‸\n}",
);
editingFile(
  "a comment goes on in fenced code",
  "a.md",
  "```lua\n-- ‸a\n```",
  "ob",
  "```lua\n-- a\n-- b‸\n```",
);

Deno.test("far down a long file, a string's lines at the margin do not mislead", async () => {
  const text = `def f():\n    a = """\n${"text (\n\n".repeat(400)}"""\n    if a:‸`;
  using live = await Live.open("a.py", text.replace(":‸", "‸:"));
  assert.match((await live.type("ob")).text, /\n {4}if a:\n {8}b$/);
});

editingFile("cc indents by the block", "a.go", "func f() {\n‸\n}", "ccx", "func f() {\n\tx‸\n}");
editingFile(
  "= moves no Python statement to another block",
  "a.py",
  "match a:\n  case 1:\n    b\n    case(2)",
  ":set sw=4<CR>=G",
  "match a:\n    case 1:\n        b\n        case(2)",
);

Deno.test("a closer moves out even when its opener is very far above", async () => {
  using live = await Live.open("a.json", `{\n  "a": [\n${"    1,\n".repeat(9000)}    ‸2`);
  assert.match((await live.type('o],<CR>"b')).text, /\n {4}2\n {2}\],\n {2}"b"$/);
});

editingFile("choosing Go brings tabs", "a", "", ":set ft=go<CR>i{<CR>a", "{\n\ta‸\n}");

Deno.test("== on line after line gives what each gives by itself", async () => {
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const crooked = program.replace(/^ +(?=\w)/gm, (indent, at) => at % 3 ? indent : " ");
    using walked = await Live.open(name, crooked);
    await walked.type(":set sw=4 et ts=8<CR>:g/e/normal ==<CR>");
    let text = crooked;
    for (const [index, line] of crooked.split("\n").entries()) {
      if (!line.includes("e")) continue;
      using alone = await Live.open(name, text);
      text = (await alone.type(`:set sw=4 et ts=8<CR>${index + 1}G==`)).text;
    }
    assert.equal(walked.text, text, name);
  }
});

editingFile(
  "a word that only began as a closer goes back in",
  "a.rb",
  "‸if a",
  "oendless",
  "if a\n    endless‸",
);
editingFile(
  "a closer that was there stays when it is added to",
  "a.sh",
  "if a; then\n  b\n‸fi",
  "Ax",
  "if a; then\n  b\nfix‸",
);
