import { colorText } from "../../core/workbench/languages/colors.ts";
import assert from "node:assert/strict";
import { highlights } from "../../core/features/syntax/highlights.ts";
import { MAX_PARSED_LENGTH, MAX_REPARSED_LENGTH } from "../../core/features/syntax/limits.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { roleAt } from "../../core/features/syntax/spans.ts";
import { findLanguage, LANGUAGES } from "../../core/workbench/languages/table.ts";
import { excerptsFor } from "../../syntax/excerpts.ts";
import { PROGRAMS } from "./programs.ts";
import { assetUrl, workerUrl } from "../../syntax/assets.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { analyst, Live } from "./live.ts";

const realWorker = () => new Worker(workerUrl(), { type: "module" });
const scripted = (code) =>
  new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
const indentOf = ({ state: { buffer: { options } } }) =>
  `${options.expandtab ? "spaces" : "tabs"} ${options.shiftwidth || options.tabstop}`;

Deno.test("colours stay on their text until the parser catches up", async () => {
  using live = await Live.open("a.c", 'int a = 1; // one\nchar *b = "two";', { colors: true });
  await live.until(() => live.roleOf("char") === "type.builtin");
  live.send({ kind: "input", inputs: [..."Ireturn\x1bA more\x1b"] });
  assert.equal(live.text, 'returnint a = 1; // one more\nchar *b = "two";');
  assert.deepEqual(["return", "int", "more", '"two'].map((piece) => live.roleOf(piece)), [
    undefined,
    "type.builtin",
    "comment",
    "string",
  ]);
  await live.until(() => live.roleOf("int") === "type");
});

Deno.test("what is far from the screen is coloured when it comes into view", async () => {
  using live = await Live.open("a.c", "int a;\n".repeat(5000) + "// end", { colors: true });
  await live.until(() => live.roleOf("int") !== undefined);
  assert.equal(live.roleOf("// end"), undefined);
  await live.type("G");
  await live.until(() => live.roleOf("// end") === "comment");
});

Deno.test("a new filetype brings new colours, and an unknown one none", async () => {
  using live = await Live.open("a.c", "# a", { colors: true });
  await live.type(":set ft=py<CR>");
  await live.until(() => live.roleOf("# a") === "comment");
  assert.equal(live.state.buffer.options.filetype, "python");
  await live.type(":set ft=python<CR>");
  await live.until(() => live.roleOf("# a") === "comment");
  await live.type(":set ft=klingon<CR>");
  assert.equal(live.roleOf("# a"), undefined);
});

Deno.test("a text too long for a tree is coloured round the screen, and still indents", async () => {
  const text = "void f() ‸{\n" + "int a;\n".repeat(MAX_PARSED_LENGTH / 7 + 1) + "/* b\nint c */";
  using live = await Live.open("a.c", text, { colors: true });
  await live.type("oreturn<Esc>");
  assert.equal(live.state.buffer.text.line(1).toString(), "    return");
  await live.until(() => live.roleOf("return") === "keyword");
  await live.type("G");
  await live.until(() => live.roleOf("int c") === "comment");
  assert(highlights.get(live.state.buffer).data.length < 10_000);
  assert.deepEqual(live.messages, []);
});

Deno.test("an excerpt is coloured as the whole text would be", async () => {
  for (const name of ["a.c", "a.py", "a.rs", "a.ts", "a.md", "a.rb", "A.java"]) {
    const item = PROGRAMS[name] + "\n\n";
    const text = Rope.from(item.repeat(MAX_REPARSED_LENGTH / item.length + 1));
    const language = findLanguage(LANGUAGES, name.split(".")[1]);
    const start = 300 * item.length;
    const range = { from: start + 40, to: start + item.length };
    const excerpts = excerptsFor(text, [range], language);
    assert(excerpts[0].text.length < 10_000, name);
    const [found, wanted] = [
      await analyst.colorExcerpts(language.name, excerpts),
      await analyst.color(language.name, item),
    ];
    for (let at = 40; at < item.length - 2; at++) {
      assert.equal(roleAt(found, start + at), roleAt(wanted, at), `${name} at ${at}`);
    }
  }
});

Deno.test("a parse past its deadline is given up", async () => {
  const hasty = new analyst.constructor([{
    name: "json",
    grammar: { wasm: "tree-sitter-json/tree-sitter-json.wasm" },
  }], 1);
  const sync = { id: 1, language: "json", update: "[1],\n".repeat(400_000) };
  await assert.rejects(hasty.highlight(sync, [], false), /took more than 0.001 seconds/);
});

Deno.test("a worker that dies is replaced", async () => {
  const workers = [
    () => scripted("onmessage = () => postMessage({ fatal: 'unreachable' })"),
    realWorker,
  ];
  using live = await Live.open("a.json", "[1]", { colors: true, spawn: () => workers.shift()() });
  await live.until(() => live.roleOf("1") === "number");
  assert.deepEqual([workers.length, live.messages], [0, []]);
});

Deno.test("a text that hangs every worker becomes plain", async () => {
  const setup = { colors: true, deadline: 10, spawn: () => scripted("onmessage = () => {}") };
  using live = await Live.open("a.json", "[1]", setup);
  await live.until(() => live.messages.length > 0);
  assert.match(live.messages[0], /plain text: the parser failed \(it stopped answering\)/);
});

Deno.test("a piece of text is coloured on request", async () => {
  using live = await Live.open("a", "");
  const { run } = live.service.handlers.find(({ name }) => name === colorText.name);
  assert.deepEqual(await run({ language: "py", text: "pass # a\n1" }), [
    [{ text: "pass", role: "keyword" }, { text: " " }, { text: "# a", role: "comment" }],
    [{ text: "1", role: "number" }],
  ]);
  assert.deepEqual(await run({ language: "patch", text: "+a" }), [[{
    text: "+a",
    role: "diff.added",
  }]]);
  assert.deepEqual(await run({ language: "klingon", text: "a\n" }), [[{ text: "a" }], []]);
});

Deno.test("the indent style comes from EditorConfig, the content, or the defaults", async () => {
  using sandbox = new Sandbox({
    "set/.editorconfig": "root = true\n[*.{c,mk}]\nindent_style = space\nindent_size = 3\n" +
      "[*.js]\nindent_style = tab\ntab_width = 8\n[*.py]\nindent_size = wide\n",
  });
  for (
    const [name, text, style] of [
      ["set/deep/a.c", "{\n\ta\n}", "spaces 3"],
      ["set/a.js", "{\n  a\n}", "tabs 8"],
      ["set/a.py", "if a:\n  b", "spaces 2"],
      ["a.c", "/*\n * a\n */\n{\n  b(1,\n    2);\n}", "spaces 2"],
      ["a.c", "/*\n * a\n * b\n */\n{\n\tc\n}", "tabs 4"],
      ["a.c", "", "spaces 4"],
      ["a.go", "", "tabs 4"],
      ["Makefile", "A = \\\n  b", "tabs 4"],
      ["set/a.mk", "", "tabs 3"],
    ]
  ) {
    using live = await Live.open(sandbox.path(name), text);
    assert.equal(indentOf(live), style, name);
  }
});

Deno.test("a user's grammar is detected, coloured and indented", async () => {
  using sandbox = new Sandbox({
    "languages/data/data.wasm": Deno.readFileSync(
      assetUrl("tree-sitter-json/tree-sitter-json.wasm"),
    ),
    "languages/data/highlights.scm": "(number) @float",
    "languages/data/language.toml": 'extensions = [".DAT"]\nline_comment = ";"',
    "languages/broken/language.toml": "extensions = 1",
  });
  const setup = { config: sandbox.path(""), colors: true, spawn: realWorker };
  using live = await Live.open("a.dat", "[1,", setup);
  await live.until(() => live.roleOf("1") === "number.float");
  assert.equal((await live.type("o2<Esc>gcc")).text, "[1,\n    ; 2");
  assert.match(live.messages.join(), /languages\/broken: extensions must be a list of strings$/);
});

Deno.test("a user's language is read in whatever encoding its files have", async () => {
  const utf16 = (text) =>
    new Uint8Array(Uint16Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer);
  const grammar = { patterns: [{ match: "é+", name: "comment" }] };
  using sandbox = new Sandbox({
    "languages/odd/language.toml": utf16('extensions = ["dat"]\r\nline_comment = "§"\r\n'),
    "languages/odd/odd.tmLanguage.json": `\ufeff${JSON.stringify(grammar)}`,
    "languages/json/highlights.scm": utf16("(number) @float"),
  });
  const setup = { config: sandbox.path(""), colors: true, spawn: realWorker };
  using odd = await Live.open("a.dat", "a é", setup);
  await odd.until(() => odd.roleOf("é") === "comment");
  assert.equal((await odd.type("gcc")).text, "§ a é");
  using json = await Live.open("a.json", "1", setup);
  await json.until(() => json.roleOf("1") === "number.float");
});

Deno.test("a user's faulty query is named", async () => {
  using sandbox = new Sandbox({ "languages/json/highlights.scm": "(nonsense) @a" });
  const setup = { config: sandbox.path(""), colors: true, spawn: realWorker };
  using live = await Live.open("a.json", "1", setup);
  await live.until(() => live.messages.length > 0);
  assert.match(live.messages[0], /the highlights query of json is faulty .*nonsense/);
});
