import assert from "node:assert/strict";
import { closedFoldAt } from "../../core/layout/folds.ts";
import { editingFile, Live } from "./live.ts";

editingFile(
  "daf takes a function's lines",
  "a.c",
  "int a;\nint f() {\n  ‸g();\n}\nint b;",
  "daf",
  "int a;\n‸int b;",
);
editingFile(
  "cif leaves an indented line",
  "a.go",
  "func ‸f() {\n\ta()\n\tb()\n}",
  "cifx",
  "func f() {\n\tx‸\n}",
);
editingFile("cif within a line", "a.js", "f(() => { ‸a(); b(); });", "cifx", "f(() => { x‸ });");
editingFile("cif in an empty body", "a.rs", "fn ‸f() {}", "cifx", "fn f() {x‸}");
editingFile("af takes decorators", "a.py", "a\n@b\ndef f():\n    ‸pass\nc", "daf", "a\nc");
editingFile(
  "af takes attributes and export",
  "a.rs",
  "#[test]\nfn ‸f() {}\nfn g() {}",
  "daf",
  "fn g() {}",
);
editingFile(
  "if takes a body's first comment",
  "a.lua",
  "function ‸f()\n  -- a\n  b()\nend",
  "dif",
  "function f()\nend",
);
editingFile(
  "a count reaches the outer function",
  "a.ts",
  "export function f() {\n  g(() => ‸1);\n}\na",
  "d2af",
  "a",
);
editingFile(
  "af again grows the selection",
  "a.py",
  "def f():\n  def g():\n    ‸a\nb",
  "vafafd",
  "b",
);
editingFile("outside a function, af takes the next", "a.sh", "‸a\nf() {\n  b\n}", "daf", "a");
editingFile(
  ". repeats daf",
  "a.zig",
  "‸fn a() void {}\nfn b() void {}\nconst c = 1;",
  "daf.",
  "const c = 1;",
);
editingFile(
  "af works in fenced code",
  "a.md",
  "```py\ndef f():\n  ‸a\nb\n```",
  "daf",
  "```py\nb\n```",
);
editingFile(
  "ac takes the semicolon",
  "a.cpp",
  "struct A {\n  struct B ‸b;\n};\nint c;",
  "dac",
  "int c;",
);
editingFile(
  "ac takes a Go type's name",
  "a.go",
  "type ‸A struct {\n\tb int\n}\nvar c int",
  "dac",
  "var c int",
);
editingFile(
  "ic is a class's body",
  "a.py",
  "class A:\n  def f():\n    ‸a\nb",
  "dic",
  "class A:\nb",
);
editingFile(
  "ic is a Zig struct's body",
  "a.zig",
  "const ‸A = struct {\n  b: u8,\n};",
  "dic",
  "const A = struct {\n};",
);

editingFile(
  "cia changes an argument",
  "a.c",
  'int x = f(a, g("‸,", 1) + 2, c);',
  "c2iay",
  "int x = f(a, y‸, c);",
);
editingFile("daa takes the comma after", "a.py", "f(a, ‸b=1, c)", "daa", "f(a, ‸c)");
editingFile(
  "daa on the last takes the comma before",
  "a.rs",
  "fn f(a: u8, ‸b: Map<u8, u8>) {}",
  "daa",
  "fn f(a: u8‸) {}",
);
editingFile(
  "a comma belongs to the argument before it",
  "a.js",
  "f(g(a‸, b))",
  "ciax",
  "f(g(x‸, b))",
);
editingFile("before a call, ia takes its first argument", "a.lua", "‸f(a, b)", "ciax", "f(x‸, b)");
editingFile(
  "ia in a macro",
  "a.rs",
  'fn f() { g!("{}", ‸a + 1); }',
  "ciax",
  'fn f() { g!("{}", x‸); }',
);
editingFile("ia in Zig", "a.zig", "const x = f(a, ‸b);", "ciay", "const x = f(a, y‸);");

const THREE = "function a() {\n  b(() => 1);\n}\nfunction c() {}\nfunction d() {}";
editingFile(
  "]f passes closures within a line",
  "a.js",
  THREE,
  "2]frX",
  THREE.replace("function d", "‸Xunction d"),
);
editingFile("[f goes to the start of this function", "a.js", THREE, "j[f", "‸" + THREE);

editingFile(
  "a selection grows by nodes",
  "a.py",
  "x = f(a + ‸bc, d)",
  "vanancy",
  "x = f(y‸, d)",
);
editingFile(
  "a selection shrinks back",
  "a.py",
  "x = f(a + ‸bc, d)",
  "v3aninincy",
  "x = f(a + y‸, d)",
);

Deno.test("without a tree, an object says so and changes nothing", async () => {
  using live = await Live.open("a.txt", "f() {}");
  assert.equal((await live.type("daf")).text, "f() {}");
  assert.match(live.messages.join(), /needs a syntax tree/);
});

editingFile("gcc comments a line and keeps the column", "a.rs", "  a‸b", "gcc", "  /‸/ ab");
editingFile(
  "gc uses the least indent and skips blank lines",
  "a.py",
  "  ‸a:\n\n    b",
  "gc2j",
  "  # a:\n\n  #   b",
);
editingFile(
  "gc comments all unless all are comments",
  "a.lua",
  "‸-- a\nb",
  "Vjgc",
  "-- -- a\n-- b",
);
editingFile(
  "gc takes comments off, with or without a space",
  "a.sh",
  "‸# a\n  #b",
  "2gcc",
  "a\n  b",
);
editingFile(
  "gc wraps where there is no line comment",
  "a.css",
  "‸a {}\n/* b */",
  "gccj.",
  "/* a {} */\nb",
);
editingFile(
  "gc knows a script in HTML",
  "a.html",
  "<script>\n‸a\n</script>\n<p>",
  "gccGgcc",
  "<script>\n// a\n</script>\n<!-- <p> -->",
);
editingFile("gc knows fenced code", "a.md", "```lua\n‸a()\n```", "gcc", "```lua\n-- a()\n```");
editingFile(
  "gc among JSX tags",
  "a.tsx",
  "<a>\n  ‸<b />\n</a>;",
  "gcc",
  "<a>\n  {/* <b /> */}\n</a>;",
);
editingFile(
  "gc among JSX tags, and back",
  "a.tsx",
  "<a>\n  ‸<b />\n</a>;",
  "gccgcc",
  "<a>\n  <b />\n</a>;",
);
editingFile("'commentstring' wins", "a.txt", "‸a", ":set cms=;%s<CR>gcc", ";a");

/** The closed folds as "first-last", counted from 1. */
async function closedAfter(name, text, keys, setup) {
  using live = await Live.open(name, text, setup);
  const { state } = await live.type(keys);
  const all = live.text.split("\n").map((_, line) => closedFoldAt(state, line));
  return [...new Set(all.flatMap((fold) => fold ? `${fold.first + 1}-${fold.last + 1}` : []))].join(
    " ",
  );
}

function folding(title, name, text, steps, setup) {
  Deno.test(title, async () => {
    for (const [keys, closed] of Object.entries(steps)) {
      assert.equal(await closedAfter(name, text, keys, setup), closed, keys);
    }
  });
}

const NESTED = "def f():\n  if a:\n    ‸b\n  c\n\ndef g():\n  d";
const LEVELS = {
  "zc": "2-3",
  "zczc": "1-4",
  "2zczo": "2-3",
  "zCzO": "",
  "zaza": "",
  "zM": "1-4 6-7",
  "zMzr": "2-3",
  "zMzR": "",
  "zm": "2-3",
  "zMzv": "6-7",
  "zMzi": "",
  "zMzizi": "1-4 6-7",
  "zMggAx<Esc>": "2-3 6-7",
  "zMGdd": "1-4",
  "ggzjzjzc": "6-7",
  "Gkzkzc": "1-4",
};
folding("folds come from the tree", "a.py", NESTED, LEVELS);
folding("without a tree, folds come from the indent", "a.txt", NESTED, LEVELS);
folding("a brace on its own line folds with its function", "a.c", "int f()\n{\n  ‸a;\n}", {
  zc: "1-4",
});
folding("folds that share a line do not overlap", "a.json", '[{\n‸"a": 1\n}, {\n"b": 2\n}\n]', {
  "zMzo": "3-5",
});
folding("Markdown folds by section", "a.md", "# A\n‸a\n## B\nb\n\n# C\nc", {
  zM: "1-4 6-7",
  jjzc: "3-4",
});
folding("folds made by hand follow edits", "a", "‸1\n2\n3\n4\n5", {
  "jzfj": "2-3",
  "jzfjggyyP": "3-4",
  "jzfjggdd": "1-2",
  "zf2jzoddzc": "1-2",
  "zf2jzojjddkzc": "1-2",
  "zf2jzojoa<Esc>zc": "1-4",
  "zf2jzoOa<Esc>jzc": "2-4",
  "jzfjdd": "",
  "zfjVjzf": "1-3",
  "zfjVjzfzd": "1-2",
  "zfjVjzfzD": "",
  "3zFzE": "",
  "2zF3zF": "1-4",
  "zfjzfjzr": "1-2",
  ":2,4fold<CR>": "2-4",
  "zc": "",
}, { preset: "vim" });
