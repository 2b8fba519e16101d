import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { joinWords, splitWords } from "../../../core/base/text/command_words.ts";
import { trustedFolders } from "../../../core/workbench/trust/trust.ts";
import { startService as diffService } from "../../../host/diff/service.ts";
import { locateFormatter } from "../../../host/format/locate.ts";
import { startService as formatService } from "../../../host/format/service.ts";
import { startService as shellService } from "../../../host/shell/service.ts";
import { needs } from "../../programs.ts";
import { bytes, Desk, utf16 } from "../files/desk.ts";

const UNIX = needs("sh", "sed");

/** Opens the first file. `script` is the formatter, as a line for the shell. */
async function opened(files, script) {
  const desk = new Desk(files);
  const link = { state: () => desk.state };
  desk.serve(formatService(link)).serve(diffService()).serve(shellService(link));
  await desk.type(`:e ${Object.keys(files)[0]}<CR>:set formatonsave formattimeout=60000<CR>`);
  if (script === undefined) return desk;
  desk.write("script", script);
  return await desk.type(":set formatter=sh\\ script\\ %<CR>");
}

function install(desk, name, script) {
  desk.write(name, `#!/bin/sh\n${script}\n`);
  Deno.chmodSync(desk.path(name), 0o755);
}

function trust(desk) {
  desk.state = trustedFolders.set(desk.state, [desk.folder]);
}

Deno.test("a command's words survive being one line", () => {
  const words = ["a b", "", `it's "so"`, "C:\\dir\\x", "--a=%"];
  assert.deepEqual(splitWords(joinWords(words)), words);
});

Deno.test(
  "formatting keeps the cursor and marks on their text, and is one undo",
  UNIX,
  async () => {
    const text = "a(  one,two )\nb(   three,four )\n";
    using desk = await opened({ "a.x": text }, "echo top; sed 's/( */(/; s/,/, /'");
    await desk.type("fwmajfu:format<CR>");
    assert.equal(desk.text, "top\na(one, two )\nb(three, four )\n");
    assert.deepEqual(desk.position, { line: 2, column: 11 });
    assert.deepEqual((await desk.type("`a")).position, { line: 1, column: 8 });
    assert.equal((await desk.type("u")).text, text);
  },
);

Deno.test("a formatter keeps the encoding and each line's end", UNIX, async () => {
  const cases = [
    [bytes("a\r\nb\r\n"), bytes("x\r\nb\r\n")],
    [bytes("a\r\nb\na c\r\na\n"), bytes("x\r\nb\nx c\r\nx\n")],
    [bytes("a\rb\r"), bytes("x\rb\r")],
    [bytes("a caf\xe9\n"), bytes("x cxf\xe9\n")],
    [bytes("\xef\xbb\xbfa\nb"), bytes("\xef\xbb\xbfx\nb")],
    [utf16("\ufeffa é\r\n"), utf16("\ufeffx é\r\n")],
  ];
  for (const script of ["sed s/a/x/g", "sed 's/a/x/g; s/$/\r/'"]) {
    for (const [before, after] of cases) {
      using desk = await opened({ "a.x": before }, script);
      assert.deepEqual((await desk.type(":w<CR>")).bytes("a.x"), after, `${script} ${before}`);
    }
  }
});

Deno.test(
  "a formatter that fails leaves the text, says why, and the save goes on",
  UNIX,
  async () => {
    const reasons = {
      "echo half; echo 'line 3: bad' >&2; exit 2": "sh failed (line 3: bad)",
      "true": "sh wrote nothing",
      "printf '\\357\\277\\275\\n'": "sh would rewrite bytes",
      "sleep 60": "sh took too long",
    };
    for (const [script, reason] of Object.entries(reasons)) {
      using desk = await opened({ "a.x": "ab\n" }, script);
      await desk.type(`${script.startsWith("sleep") ? ":set formattimeout=20<CR>" : ""}x:w<CR>`);
      assert.equal(desk.read("a.x"), "b\n");
      assert(desk.message.includes(`Not formatted: ${reason}`), desk.message);
    }
  },
);

Deno.test("a missing formatter is named", async () => {
  using desk = await opened({ "a.x": "a\n" });
  await desk.type(":set formatter=absent-formatter<CR>:format<CR>");
  assert.equal(desk.message, "Cannot format: absent-formatter is not on PATH");
});

Deno.test("% is the file's path, which no shell reads", UNIX, async () => {
  using desk = await opened({ "a.x": "a\n" }, 'printf "%s\\n" "$1"');
  await desk.type(":file a\\;b&c.x<CR>:format<CR>");
  assert.equal(desk.text, `${desk.state.buffer.path}\n`);
  assert.match(desk.text, /;b&c/);
});

Deno.test("a range is formatted by itself, under its indent", UNIX, async () => {
  using desk = await opened({ "a.x": "a\n  a\n\n    a\na\n" }, "sed 's/^a/x/'");
  assert.equal((await desk.type(":2,4format<CR>")).text, "a\n  x\n\n    a\na\n");
});

Deno.test("a project's own formatter waits for :trust", UNIX, async () => {
  using desk = await opened({ "a.css": "a\n" });
  install(desk, "node_modules/.bin/biome", "echo formatted");
  await desk.type(":set ft=css<CR>:format<CR>");
  assert.equal(
    desk.message,
    "Cannot format: biome comes from this project, so it waits for :trust",
  );
  trust(desk);
  assert.equal((await desk.type(":format<CR>")).text, "formatted\n");
});

Deno.test("Prettier waits for :trust if its settings can run code", UNIX, () => {
  const runsCode = [
    ["prettier.config.js", "export default {}"],
    [".prettierrc", '{ "plugins": ["./x.js"] }'],
    [".prettierrc", '{ "p\\u006cugins": ["./x.js"] }'],
    [".prettierrc", "# shared\n./x.js\n"],
    ["package.json", '{ "prettier": "./x.js" }'],
  ];
  const plain = [[".prettierrc", '{ "semi": false }'], [".prettierrc", "semi: false\n"]];
  for (const [name, text] of [...runsCode, ...plain]) {
    using desk = new Desk({ [name]: text });
    install(desk, "tools/prettier", "");
    const search = { command: [desk.path("tools/prettier")], path: desk.path("src/a.js") };
    const waits = () => "obstacle" in locateFormatter(desk.state, search);
    assert.equal(waits(), runsCode.some((one) => one[1] === text), text);
    trust(desk);
    assert(!waits());
  }
});

Deno.test("the formatter whose settings are nearest is used", UNIX, async () => {
  using desk = await opened({ "web/a.js": "a\n", "web/biome.json": "{}", ".prettierrc": "{}" });
  for (const name of ["prettier", "biome"]) {
    install(desk, `node_modules/.bin/${name}`, `echo ${name}`);
  }
  trust(desk);
  assert.equal((await desk.type(":set ft=javascript<CR>:format<CR>")).text, "biome\n");
});

Deno.test("the real Prettier is found in the project, and follows its settings", UNIX, async () => {
  const files = {
    "a.js": "f( 'a' );\r\n",
    ".prettierrc": '{ "semi": false, "endOfLine": "crlf" }',
  };
  using desk = await opened(files);
  const script = fileURLToPath(import.meta.resolve("prettier/bin/prettier.cjs"));
  install(desk, "node_modules/.bin/prettier", `exec "${Deno.execPath()}" run -A "${script}" "$@"`);
  trust(desk);
  assert.equal((await desk.type(":set ft=javascript<CR>:w<CR>")).read("a.js"), 'f("a")\r\n');
});

for (
  const [program, filetype, name, before, after, more] of [
    ["black", "python", "a.py", "x=( 'é' )\n", 'x = "é"\n', { "pyproject.toml": "[tool.black]\n" }],
    ["gofmt", "go", "a.go", "package  a\n", "package a\n"],
    ["rustfmt", "rust", "a.rs", "async fn  a( ){}\n", "async fn a() {}\n"],
    ["clang-format", "c", "a.c", "int  a ;\n", "int a;\n"],
    ["shfmt", "sh", "a.sh", "echo   a\n", "echo a\n"],
    ["deno", "typescript", "a.ts", "f( 1 )\n", "f(1);\n", { "deno.json": "{}" }],
  ]
) {
  Deno.test(`${program} is found without config`, needs(program), async () => {
    using desk = await opened({ [name]: before, ...more });
    assert.equal((await desk.type(`:set ft=${filetype}<CR>:w<CR>`)).read(name), after);
  });
}

Deno.test(
  "gq filters through 'formatprg' and = through 'equalprg', but gw does not",
  UNIX,
  async () => {
    using desk = await opened({ "a.x": "a\na\na\na\n" });
    await desk.type(":set fp=sed\\ s/a/\\\\\\ f/ ep=sed\\ s/a/e/<CR>gqj");
    assert.deepEqual([desk.text, desk.position], [" f\n f\na\na\n", { line: 1, column: 1 }]);
    assert.equal((await desk.type("j==j.")).text, " f\n f\ne\ne\n");
    assert.equal((await desk.type("gwk")).text, " f\n f\ne e\n");
  },
);
