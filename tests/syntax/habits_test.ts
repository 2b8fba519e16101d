import assert from "node:assert/strict";
import { importPaths } from "../../core/workbench/languages/imports.ts";
import { openedPicker } from "../../core/workbench/picker/picker.ts";
import { editingFile, Live } from "./live.ts";
import { PROGRAMS } from "./programs.ts";

/** Each of `keys` in turn must bring the cursor to the start of its piece of the text. */
function moving(title, name, text, ...steps) {
  Deno.test(title, async () => {
    using live = await Live.open(name, text);
    for (const [keys, piece] of steps) {
      await live.type(keys);
      assert.equal(live.text.slice(live.state.window.cursor).slice(0, piece.length), piece, keys);
    }
  });
}

const SHELL = "if a; then # fi\n  if b; then echo 'fi'; fi\nelif c; then (d)\nelse\n  e\nfi #1";
moving(
  "% goes round a block's keywords",
  "a.sh",
  SHELL,
  ["%", "elif"],
  ["%", "else"],
  ["%", "fi #1"],
  ["%", "if a"],
  ["g%", "fi #1"],
  ["g%", "else"],
);
moving("% takes a bracket that comes first", "a.sh", SHELL, ["3Gfc%", ")"], ["50%", "elif"]);
moving("[% and ]% leave the block", "a.sh", SHELL, ["2Gfb[%", "if b"], ["[%", "if a"], [
  "5G]%",
  "fi #1",
]);
moving("% knows a modifier from a block", "a.rb", "def f\n  a if b\n  c.end\nend #1", [
  "%",
  "end #1",
]);
moving("% knows Vim's short forms", "a.vim", 'fu F()\n  " endfu\nendf "1', ["%", 'endf "1']);
moving(
  "% goes between tags",
  "a.html",
  '<div a=">">\n<div><br></div><!-- </div> -->\n</DIV>',
  ["%", ">\n"],
  ["%", "<div a"],
  ["l%", "/DIV"],
  ["%", "div a"],
);
moving("% goes between JSX tags", "a.tsx", "f<T>(<A b={() => 1}><A /></A>)", ["fA%", "/A>"], [
  "0f(%",
  ")",
]);
editingFile("d% takes the whole keyword", "a.lua", "‸do\n  a()\nend b", "d%", " b");
editingFile("a% takes an element", "a.xml", "<a><b>‸c</b></a>", "da%", "<a></a>");

const PYTHON =
  "x = 1\nclass A:\n    def f():\n        a\n\n    @g\n    async def h():\n        b\ndef i():\n    c";
moving(
  "]] and ]m go by Python's definitions",
  "a.py",
  PYTHON,
  ["]]", "class"],
  ["]]", "def i"],
  ["]]", "def i"],
  ["[m", "async"],
  ["2[m", "class"],
  ["]M", "a\n"],
  ["][", "b\n"],
  ["[M", "a\n"],
);
moving("]] passes over a comment in fenced code", "a.md", "# a\n```\n# b\n```\n## c", [
  "]]",
  "## c",
], ["[[", "# a"]);
moving("]] is Vim's own in C", "a.c", "int f()\n{\n}", ["]]", "{"]);

editingFile(
  "Ctrl-A and Ctrl-X step through a rebase's actions",
  "git-rebase-todo",
  "pick 12 a\nf -C 34 b\n# 5",
  "<C-x>j2<C-a>j<C-a>",
  "drop 12 a\nreword 34 b\n# 5",
);
editingFile(
  "Ctrl-A changes the selected actions",
  "git-rebase-todo",
  "pick 1 a\npick 2 b",
  "Vj3<C-a>",
  "squash 1 a\nsquash 2 b",
);

editingFile(
  "Enter goes on with a list",
  "a.md",
  "",
  "i9. a<CR>b<CR><CR>- [x] c<CR>d<CR><CR>> e<CR>f",
  "9. a\n10. b\n\n- [x] c\n- [ ] d\n\n> e\n> f‸",
);
editingFile(
  "a marker that is typed anyway is not doubled",
  "a.md",
  "",
  "i- a<CR>- b<CR>  1. c<CR>1. d<CR><CR>> e<CR>> f",
  "- a\n- b\n  1. c\n  1. d\n\n> e\n> f‸",
);
editingFile(
  "no list goes on in a fence or after a rule",
  "a.md",
  "```\n‸- a\n```\n- - -",
  "A<CR>b<Esc>GA<CR>c",
  "```\n- a\nb\n```\n- - -\nc",
);
editingFile(". repeats a new item", "a.md", "‸- a", "A<CR>b<Esc>.", "- a\n- b\n- b");

editingFile(
  "</ finishes the innermost open element",
  "a.html",
  "",
  "i<ul><CR><li>a<br></<CR></",
  "<ul>\n    <li>a<br></li>\n</ul>‸",
);
editingFile(
  "a name that is typed anyway replaces the given one",
  "a.xml",
  "<a><b‸>",
  "A</a>c",
  "<a><b></a>c‸",
);
editingFile(
  "</ passes over a type's brackets",
  "a.tsx",
  "",
  "i<A.B>{f<T>()}</",
  "<A.B>{f<T>()}</A.B>‸",
);
editingFile(
  ". repeats an end tag by its place",
  "a.xml",
  "‸<a>\n<b>",
  "A</<Esc>j.",
  "<a></a>\n<b></b>",
);

const NESTED = "a {\n  b {\n    ‸c\n\n    d\n  }\n  e\n}\nf";
editingFile(
  "ii takes a level over its blank lines",
  "a.txt",
  NESTED,
  "dii",
  "a {\n  b {\n  }\n  e\n}\nf",
);
editingFile("ai takes the head and the closer", "a.txt", NESTED, "dai", "a {\n  e\n}\nf");
editingFile("ai leaves a statement that follows", "a.py", "if a:\n  ‸b\nc", "dai", "c");
editingFile("ii reaches out with a count", "a.txt", NESTED, "d2ii", "a {\n}\nf");
editingFile("ai again grows the selection", "a.txt", NESTED, "vaiaid", "f");

editingFile("dgc takes a run of comments", "a.rb", "a\n# b\n  # ‸c\n\n# d", "dgc", "a\n\n# d");
editingFile("dgc takes a block comment", "A.java", "a;\n/**\n * ‸b\n */\nc;", "dgc", "a;\nc;");
editingFile(
  "dgc leaves code",
  "A.java",
  "/* a */\n‸b; // c\n/* d */",
  "dgc",
  "/* a */\nb; // c\n/* d */",
);
editingFile("gc in Visual mode is still the operator", "a.sql", "‸a\nb", "Vjgc", "-- a\n-- b");

Deno.test("an import stands for files by the language's rules", async () => {
  for (
    const [file, name, wanted] of [
      ["/p/src/a.ts", "./util", "/p/src/util/index.ts"],
      ["/p/src/a.ts", "../b.js", "/p/b.ts"],
      ["/p/shop/web/a.py", "..cart", "/p/shop/cart.py"],
      ["/p/tests/a.py", "shop.cart", "/p/src/shop/cart/__init__.py"],
      ["/p/java/com/a/A.java", "com.b.B", "/p/java/com/b/B.java"],
      ["/p/src/a/b.rs", "crate::net::Socket", "/p/src/net/mod.rs"],
      ["/p/a.scss", "parts/box", "/p/parts/_box.scss"],
    ]
  ) {
    using live = await Live.open(file, "");
    assert(importPaths(live.state, name).includes(wanted), `${name} in ${file}`);
  }
});

const OUTLINES = {
  "A.java": "Stack >count",
  "a.cs": "Cart >Total >Count",
  "a.rb": "Shop >Cart >>count >>short",
  "a.php": "Cart >count",
  "a.kt": "Cart >count",
  "a.swift": "Mode Cart >count",
  "a.scala": "Cart >count",
  "a.dart": "Cart >count",
  "a.ex": "Cart >short >count",
  "a.hs": "Mode count main",
  "a.nix": "name double items box >total",
  "a.tf": 'resource "box" "main" >rule',
  "a.xml": '<project name="a > b"> ><link> >><p> >><item ><empty/>',
  "a.scss": "box >&:hover .item",
  "a.cpp": "Box >Box each",
  "a.ts": "Options Editor >constructor >>check",
  "a.toml": "package bin",
  "a.md": "# Title",
};

Deno.test("gO gives an outline without a server", async () => {
  for (const [name, wanted] of Object.entries(OUTLINES)) {
    using live = await Live.open(name, PROGRAMS[name]);
    const { source } = openedPicker.get((await live.type("gO")).state).picker;
    assert.equal(source.map(({ name, depth }) => ">".repeat(depth) + name).join(" "), wanted);
  }
});

/** The first and last line of the body of the function round `total`. */
const BODIES = {
  "A.java": ["int total = items.stream()", "return total;"],
  "a.cs": ["var names = new List<string>", "}"],
  "a.rb": ["return 0 if mode.nil?", ".first"],
  "a.php": ["$names = [", "->count();"],
  "a.kt": ["val total = items", "}"],
  "a.swift": ["let total = items", "}"],
  "a.scala": ["val total = items", "}"],
  "a.dart": ["final box = Box(", "}"],
  "a.ex": ["total =", "end"],
  "a.tf": ["total = 2", "total = 2"],
  "a.scss": ["color: red; // not yet", "}"],
};

Deno.test("function objects and folds work in the newer languages", async () => {
  for (const [name, wanted] of Object.entries(BODIES)) {
    using live = await Live.open(name, PROGRAMS[name].replace(wanted[0], "‸$&"));
    const line = live.state.buffer.text.lineAt(live.state.window.cursor);
    const lines = (await live.type("yifGo<C-r>0")).text.slice(PROGRAMS[name].length).trim().split(
      "\n",
    );
    assert.deepEqual([lines[0], lines.at(-1).trim()], wanted, name);
    await live.type(`<Esc>u${line + 1}Gzcdd`);
    assert(live.text.split("\n").length < PROGRAMS[name].split("\n").length - 1, name);
  }
});

editingFile(
  "Enter in the outline goes there",
  "a.py",
  "def a(): 1\ndef b(): 2",
  "gOb<CR>",
  "def a(): 1\n‸def b(): 2",
);

const TEMPLATE = "<?php if ($a) { ?>\n  ‸<b>x</b>\n<?php } ?>";
editingFile(
  "a PHP template keeps its indent, and has HTML's comments",
  "a.php",
  TEMPLATE,
  "gccgg=G",
  "<?php if ($a) { ?>\n  <!-- <b>x</b> -->\n<?php } ?>",
);

editingFile(
  "without a tree, the outline has the sections",
  "a.org",
  "* a\nb\n** c",
  "gOc<CR>",
  "* a\nb\n‸** c",
);
