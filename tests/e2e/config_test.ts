import assert from "node:assert/strict";
import { JUTE, Sandbox, Terminal } from "./terminal.ts";

const CONFIG = "~/.config/jute/config.toml";

/** Runs keys headless on `file`, and gives what was said. */
function run(sandbox, keys, file = "a.txt", ...flags) {
  sandbox.write("~/keys", keys);
  const [command, ...args] = [...JUTE, "--headless", ...flags, "-s", sandbox.path("~/keys"), file];
  const options = { args, cwd: sandbox.folder, env: sandbox.env, clearEnv: true };
  return new TextDecoder().decode(new Deno.Command(command, options).outputSync().stderr);
}

Deno.test("a config sets options, a language's options and keys before the first screen", async () => {
  const config =
    'line_numbers=off\nleader = ","\n[language.python]\ntw = 7\n[keys.normal]\n"<Leader>x" = "Aaa bb<Esc>"';
  await using jute = new Terminal({
    files: { [CONFIG]: config, "a.py": "# one\n" },
    args: ["a.py"],
  });
  await jute.waitFor("one");
  assert.equal(jute.lines[0].trim(), "# one");
  jute.type(",x");
  await jute.waitFor(/# oneaa\n\s*# bb/);
});

Deno.test("each mistake gives its file, line and a suggestion, and the rest applies", () => {
  const lines = [
    "tabwidth = 3",
    "wrap = maybe",
    "oops",
    "[keys.nromal]",
    'a = "b"',
    "[broken",
    "ts = 5",
  ];
  using sandbox = new Sandbox({ [CONFIG]: ["ts = 7", ...lines].join("\n") });
  const said = run(sandbox, ":set ts?\r");
  assert.match(said, /config\.toml:2: There is no option "tabwidth"\. Did you mean "tab_width"\?/);
  assert.match(said, /config\.toml:3: Invalid value for 'wrap': "maybe"\. It takes true or false/);
  assert.match(said, /config\.toml:4: .*Write name = value/);
  assert.match(said, /config\.toml:6: .*Did you mean "normal"\?/);
  assert.match(said, /config\.toml:7: .*Write a table as \[name\]/);
  assert.match(said, /tabstop=7/);
});

Deno.test("a config reads the same with a BOM, CRLF or as UTF-16", () => {
  const text = "# é\r\ntab_width = 3\r\ncc = [\r\n  40,\r\n  50]\r\n";
  const utf16 = new Uint8Array(
    Uint16Array.from("\ufeff" + text, (unit) => unit.charCodeAt(0)).buffer,
  );
  for (const content of [text, "\ufeff" + text, utf16]) {
    using sandbox = new Sandbox({ [CONFIG]: content });
    assert.match(
      run(sandbox, ":set ts? sw? cc?\r"),
      /tabstop=3\s+shiftwidth=3\s+colorcolumn=40,50/,
    );
  }
});

Deno.test("a project sets options at once, and mappings and programs only once trusted", () => {
  const project = 'ts = 6\nshell = "false"\n[keys.normal]\nx = "dd"\n';
  using sandbox = new Sandbox({ ".jute.toml": project, "a.txt": "abc\ndef\nghi\n" });
  const said = run(sandbox, ":set ts? shell?\rx:w\r");
  assert.match(said, /\.jute\.toml:2: .*wait for :trust/);
  assert.match(said, /tabstop=6\s+shell=$/m);
  assert.equal(sandbox.read("a.txt"), "bc\ndef\nghi\n");
  run(sandbox, ":trust\rggx:w\r");
  assert.equal(sandbox.read("a.txt"), "def\nghi\n");
  run(sandbox, "ggx:untrust\rx:w\r");
  assert.equal(sandbox.read("a.txt"), "hi\n");
});

Deno.test(":config write changes only the lines of the options that were set", () => {
  const before =
    "# mine\nsearch_case_sensitive=true # exact\nts = 2\n\n# keys\n[keys.normal]\nY = 'y$'\n";
  using sandbox = new Sandbox({ [CONFIG]: before, ".jute.toml": "tw = 60" });
  run(sandbox, ":set ic so=9\r:config write\r");
  assert.equal(
    sandbox.read(CONFIG),
    before.replace("=true", "=false").replace("ts = 2\n", "ts = 2\nscrolloff = 9\n"),
  );
});

Deno.test("saving the file from :config edit applies it, and takes back what is gone", () => {
  using sandbox = new Sandbox();
  const said = run(sandbox, ":config edit\rGoso = 9\x1b:w\r:set so?\rdd:w\r:set so?\r");
  assert.match(said, /scrolloff=9[^]*scrolloff=3/);
  assert.match(sandbox.read(CONFIG), /^version = 1$/m);
});

Deno.test("--clean reads and writes no config, and -u names another", () => {
  using sandbox = new Sandbox({ [CONFIG]: "so = 9", ".jute.toml": "ts = 6", "other": "so = 1" });
  const said = run(sandbox, ":set so? ts?\r:config write\r", "a.txt", "--clean");
  assert.match(said, /scrolloff=3\s+tabstop=4[^]*no config file under --clean/);
  assert.match(run(sandbox, ":set so?\r", "a.txt", "-u", "other"), /scrolloff=1/);
});

Deno.test("the manual's config examples, and a version 1 config, load without a mistake", () => {
  const docs = new URL("../../docs/", import.meta.url);
  const examples = ["configuration.md", "servers.md", "formatting.md"].flatMap((page) =>
    [...Deno.readTextFileSync(new URL(page, docs)).matchAll(/```toml\n([^]*?)```/g)]
      .map(([, example]) => example)
  );
  assert(examples.length >= 2);
  const sample = Deno.readTextFileSync(new URL("config_v1.toml", import.meta.url));
  for (const example of [...examples, sample]) {
    using sandbox = new Sandbox({ [CONFIG]: example });
    const said = run(sandbox, ":config show\r");
    assert.match(said, /^# ~\/.config\/jute\/config.toml$/m);
    assert.doesNotMatch(said, /config\.toml:\d/);
  }
});

Deno.test("an unknown theme is reported with its line, beside the other mistakes", async () => {
  const files = { [CONFIG]: "tabwidth = 3\ntheme = grubox\n", "a.txt": "one\n" };
  await using jute = new Terminal({ files, args: ["a.txt"], columns: 120 });
  await jute.waitFor(/toml:1: There is no option[^]*toml:2: There is no theme "grubox"/);
});

Deno.test("a language of the user's may have a name near a known one, but a typo is named", () => {
  using sandbox = new Sandbox({
    [CONFIG]: "[language.ruby]\ntextwidth = 33\n[language.pyton]\ntextwidth = 44\n",
    "~/.config/jute/languages/ruby/language.toml": 'extensions = ["rb"]',
  });
  const said = run(sandbox, ":set textwidth?\r", "a.rb");
  assert.match(said, /textwidth=33/);
  assert.deepEqual(said.match(/:\d+: .*/g), [
    ':4: There is no language "pyton". Did you mean "python"?',
  ]);
});

const PER_LANGUAGE = {
  [CONFIG]: 'colorcolumn = "70"\n[language.python]\nwrap = false\ncolorcolumn = "88"',
  "a.py": "one\n",
  "b.md": "two\n",
};
const SHOW = ":echo 'is' &wrap &colorcolumn &linebreak\r";
const [PYTHON, PROSE, OTHER] = ["is 0 88 0", "is 1 70 1", "is 1 70 0"];

/** Runs each step's keys in turn, and checks the options after it. */
function checkSteps(steps, ...files) {
  using sandbox = new Sandbox(PER_LANGUAGE);
  const said = run(sandbox, steps.map(([keys]) => keys + SHOW).join(""), ...files);
  assert.deepEqual(said.match(/is \d.*/g), steps.map(([, shown]) => shown));
}

Deno.test("a language's window options come and go with its buffers", () => {
  checkSteps([
    ["", PYTHON],
    [":e b.md\r", PROSE],
    [":e d.rs\r", OTHER],
    [":b a.py\r", PYTHON],
    [":new\r", OTHER],
    [":setf python\r", PYTHON],
    [":set ft=markdown\r", PROSE],
    [":set ft=rust\r", OTHER],
    [":q\r:config reload\r", PYTHON],
    [":diffthis\r:b b.md\r", PROSE],
    [":diffthis\r:b a.py\r", PYTHON],
    [":b b.md\r", PROSE],
    [":help\r:e d.rs\r", OTHER],
  ], "a.py");
});

Deno.test("files that open side by side each get their language's window options", () => {
  checkSteps([["", PROSE], ["\x17w", PYTHON], [":enew\r", OTHER]], "a.py", "-O", "b.md");
});

Deno.test(":setlocal stays with the buffer, and :set goes on to the next", () => {
  checkSteps([
    [":setlocal cc=5\r:e d.rs\r", OTHER],
    [":b a.py\r", "is 0 5 0"],
    [":set cc=9\r:e e.rs\r", "is 1 9 0"],
    [":b a.py\r", "is 0 9 0"],
  ], "a.py");
});
