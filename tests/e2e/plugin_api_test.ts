import assert from "node:assert/strict";
import { pluginReferencePage } from "../../tools/plugin_reference.ts";
import { needs } from "../programs.ts";
import { HOME, plugin, typed } from "./plugins.ts";
import { runJute } from "./process.ts";
import { Sandbox, Terminal } from "./terminal.ts";

const SHOUT = plugin(
  "shout",
  `
  jute.command("Shout", () => jute.execute("normal gUU"));
  jute.on("BufWritePre", () => jute.execute("%s/\\\\s\\\\+$//e"));`,
);

Deno.test("a plugin's command works under --headless and in a macro, and --clean loads none", async () => {
  using sandbox = new Sandbox({ ...SHOUT, a: "one  \ntwo\nthree\nfour \n" });
  await typed(sandbox, "jqq:Shout\rjq@q:w\r", "-c", "Shout", "a");
  assert.equal(sandbox.read("a"), "ONE\nTWO\nTHREE\nfour\n");
  const { code, stderr } = await runJute(sandbox, ["--clean", "--headless", "-c", "Shout", "a"]);
  assert.deepEqual([code, /Not an editor command/.test(stderr)], [1, true]);
});

Deno.test("operators, motions and text objects take counts, each other and the dot", async () => {
  const files = plugin(
    "grammar",
    `
    jute.operator("<Leader>w", (region) => jute.edit(region, [{ ...region, text: "<" + region.text + ">" }]));
    jute.motion("<Leader>,", async (from, { count }) => {
      const [line] = (await jute.read(undefined, from.line, from.line + 1)).lines;
      const comma = [...line.matchAll(/,/g)].filter(({ index }) => index > from.column)[count - 1];
      return comma && { line: from.line, column: comma.index };
    });
    jute.textObject("i3", ({ line, column }) => ({ from: { line, column }, to: { line, column: column + 3 } }));`,
  );
  using sandbox = new Sandbox({ ...files, a: "a,b,c,d\ne,f,g,h\nijklm\nnopqr\nno commas\n" });
  await typed(sandbox, " w2 ,j0.j0 wi3j0lvi3dj0d ,:w\r", "a");
  assert.equal(sandbox.read("a"), "<a,b>,c,d\n<e,f>,g,h\n<ijk>lm\nnr\nno commas\n");
});

Deno.test("an operator gets a block as whole lines, and as a part for each", async () => {
  const files = plugin(
    "blocks",
    `
    const shout = (part) => ({ ...part, text: part.text.toUpperCase() });
    jute.operator("<Leader>w", (region) => jute.edit(region, [shout(region)]));
    jute.operator("<Leader>W", (region) => jute.edit(region, region.parts.map(shout)));`,
  );
  using sandbox = new Sandbox({ ...files, a: "abcd\n\nefgh\nijk\nlmn\nop qr\n" });
  await typed(sandbox, "l\x162jl W4G0l\x16j wG0 Wiw:w\r", "a");
  assert.equal(sandbox.read("a"), "aBCd\n\neFGh\nIJK\nLMN\nOP qr\n");
});

Deno.test("an edit is one undo step, and one of an older version is refused", async () => {
  const files = plugin(
    "edits",
    `
    const at = (line, column) => ({ line, column });
    jute.command("Edit", async () => {
      const text = await jute.read();
      const changes = [{ from: at(1, 0), to: at(9, 0), text: "2\\n" }, { from: at(0, 0), to: at(0, 3), text: "1" }];
      const results = [await jute.edit(text, changes), await jute.edit(text, changes)];
      const wrong = await jute.edit(await jute.read(), [{ from: "here" }]).catch((error) => error.message);
      await jute.message(results + " " + wrong);
    });`,
  );
  using sandbox = new Sandbox({ ...files, a: "one\ntwo\nthree\n" });
  assert.match(
    await typed(sandbox, ":Edit\r:w b\ru:w c\r", "a"),
    /true,false Argument 2 is not of its type/,
  );
  assert.deepEqual([sandbox.read("b"), sandbox.read("c")], ["1\n2\n", "one\ntwo\nthree\n"]);
});

Deno.test("a plugin has cursors, registers, options, expressions, a formatter and a store", async () => {
  const files = plugin(
    "all",
    `
    jute.option("greeting", "hi");
    jute.formatter(["text"], (text) => text.replaceAll("x", "y"));
    jute.command("Try", async ({ first, last, argument, bang }) => {
      await jute.save("runs", (await jute.load("runs") ?? 0) + 1);
      await jute.setRegister("a", await jute.register("0") + await jute.getOption("greeting"));
      await jute.setCursors([{ head: { line: 1, column: 1 } }, { head: { line: 0, column: 1 } }]);
      const facts = [first, last, argument, bang, await jute.load("runs"), await jute.evaluate("[line('$'), {'a': 1.5}]")];
      await jute.message(JSON.stringify([...facts, (await jute.cursors())[0].head, (await jute.windows()).length]));
    });`,
  );
  using sandbox = new Sandbox({
    ...files,
    "a.txt": "xa\nxb\n",
    "~/.config/jute/config.toml": '[plugins.all]\ngreeting = "ho"\n',
  });
  const said = await typed(sandbox, 'yl:1,2Try! now\r"aP\x1b:format\r:w\r', "a.txt");
  assert(said.includes('[0,1,"now",true,1,[2,{"a":1.5}],{"line":1,"column":1},1]'), said);
  assert.equal(sandbox.read("a.txt"), "yyhoa\nyyhob\n");
  assert.match(await typed(sandbox, ":Try\r", "a.txt"), /false,2,/);
});

Deno.test("a plugin asks, shows and completes, and its text stays text", async () => {
  const files = plugin(
    "ui",
    `
    jute.completions((typed) => [{ text: typed + "-from-plugin" }]);
    jute.key("normal", "<Leader>u", async () => {
      const name = await jute.prompt("Name?");
      const index = await jute.pick("Size", [{ label: "small" }, { label: "large" }]);
      await jute.scratch("Order", [name + " wants " + index + "\\x1b]0;forged\\x07"]);
      await jute.popup(["in a box"]);
    });
    await jute.status("ready!");`,
  );
  await using jute = new Terminal({ files: { ...files, a: "" }, args: ["a"] });
  await jute.waitFor("ready!");
  jute.type("izz");
  await jute.waitFor("zz-from-plugin");
  jute.type("\x03 uAda\rlar");
  await jute.waitFor(/Size \(ui\)[^]*1\/2/);
  jute.type("\r");
  await jute.waitFor(/Ada wants 1[^]*│ in a box/);
  assert(!jute.output.includes("\x1b]0;forged"));
});

Deno.test("a manifest can put a plugin's start off until its command or file type", async () => {
  using sandbox = new Sandbox({
    ...plugin(
      "lazy",
      'jute.command("Lazy", () => jute.message("woken"));',
      '[activate]\ncommands = ["Lazy"]',
    ),
    ...plugin(
      "typed",
      'jute.on("FileType", ({ match }) => jute.message("saw " + match));',
      '[activate]\nfiletypes = ["lua"]',
    ),
    ...plugin("future", "", "api = 99"),
  });
  const said = await typed(sandbox, ":plugin\r:Lazy\r:set nolsp\r:e b.lua\r");
  assert.match(
    said,
    /future: it needs version 99[^]*lazy +starts when needed[^]*typed +starts when needed[^]*woken[^]*saw lua/,
  );
  assert.equal(said.match(/saw lua/g).length, 1);
});

Deno.test("a throw, a loop and a leak each end their plugin with one message, and a save goes ahead", async () => {
  using sandbox = new Sandbox({
    ...plugin("throws", 'jute.command("Throw", () => { console.log("before"); null.x; });'),
    ...plugin("loops", 'jute.command("Loop", () => { for (;;); });'),
    ...plugin(
      "leaks",
      'jute.command("Leak", async () => { for (const all = [];;) all.push(new Uint8Array(1e7).fill(1)), await jute.cursors(); });',
    ),
    ...plugin(
      "hangs",
      'jute.on("BufWritePre", () => new Promise(() => {})); jute.command("Miss", () => jute.execute("s/absent//"));',
    ),
    a: "one\n",
  });
  const said = await typed(sandbox, ":Throw\r:Loop\r:Leak\r:Miss\rx:w\r:plugin log throws\r", "a");
  assert.deepEqual(said.match(/(?<=The plugin )\w+ has ended: it [\w ]+/g), [
    "throws has ended: it threw TypeError",
    "loops has ended: it stopped answering",
    "leaks has ended: it used more than 512 MB of memory",
  ]);
  assert.match(
    said,
    /Pattern not found[^]*hangs took too long over BufWritePre[^]*before\n[^]*mod\.ts:3/,
  );
  assert.equal(sandbox.read("a"), "ne\n");
});

Deno.test("Ctrl-C ends the wait for a plugin, and saving a plugin reloads it", async () => {
  const files = plugin(
    "slow",
    'jute.command("Slow", async () => { await jute.status("waiting"); await new Promise(() => {}); });\njute.status("first");',
  );
  await using jute = new Terminal({
    files,
    args: ["-c", "set nolsp", `${HOME}/slow/mod.ts`.replace("~", "../home")],
  });
  await jute.waitFor(/NORMAL.*first/);
  jute.type(":Slow\r");
  await jute.waitFor(/NORMAL.*waiting/);
  jute.type("\x03");
  await jute.waitFor("Interrupted");
  jute.type(":%s/first/second/\r:w\r");
  await jute.waitFor(/NORMAL.*second/);
});

Deno.test("a plugin that hogs the editor, keeps asking or exits is ended", async () => {
  const files = {
    ...plugin(
      "hog",
      'jute.command("Hog", () => void setTimeout(() => jute.execute("while 1 | endwhile"), 50));',
    ),
    ...plugin(
      "nag",
      'jute.command("Nag", async () => { for (let n = 1;; n++) await jute.prompt("Try " + n); });',
    ),
    ...plugin("out", 'jute.command("Out", () => Deno.exit(3));'),
  };
  await using jute = new Terminal({ files, args: ["-c", "Out", "a"], columns: 100 });
  await jute.waitFor("out has ended: it exited with status 3");
  jute.type(":Nag\r");
  for (const count of [1, 2, 3]) {
    await jute.waitFor(`nag: Try ${count}`);
    jute.type("\x03");
  }
  await jute.waitFor("nag has ended: it kept asking");
  jute.type(":Hog\r");
  await jute.waitFor("hog has ended: it held up the editor");
});

function example(name) {
  return [
    "--clean",
    "-c",
    "set nolsp",
    "--plugin",
    new URL(`../../examples/plugins/${name}`, import.meta.url).pathname,
  ];
}

Deno.test("the example swatches colours what is typed", needs(), async () => {
  await using jute = new Terminal({
    files: { "a.css": "a { color: #ff8800 }\n" },
    args: [...example("swatches"), "a.css"],
  });
  await jute.waitFor(() => jute.find("#ff8800") && jute.cellOf("#ff8800").bg === "#ff8800");
  assert.equal(jute.cellOf("#ff8800").fg, "#000000");
  jute.type("O#00f");
  await jute.waitFor(() => jute.find("#00f") && jute.cellOf("#00f").bg === "#0000ff");
});

Deno.test("the example todos marks notes, and goes to one", needs(), async () => {
  const files = { a: "one\n// TODO water\n", b: "x FIXME leak\n" };
  await using jute = new Terminal({ files, args: [...example("todos"), "-c", "e b", "a"] });
  await jute.waitFor(/^! .*x FIXME leak/m);
  jute.type(" nwater");
  await jute.waitFor(/TODO water +a:2[^]*1\/2/);
  jute.type("\r");
  await jute.waitFor(/NORMAL {2}a .* 2:4/);
});

Deno.test(
  "the example shellcheck shows a real linter's findings",
  needs("shellcheck"),
  async () => {
    const files = { "a.sh": "#!/bin/sh\necho $1\n" };
    await using jute = new Terminal({
      files,
      args: [...example("shellcheck"), "a.sh"],
      columns: 120,
    });
    await jute.waitFor(/echo \$1 .*SC2086/);
    jute.type(':2s/$1/"&"/\r');
    await jute.waitForAbsence("SC2086");
  },
);

Deno.test("the manual has the API as its types give it, whole", () => {
  const read = (path) =>
    Deno.readTextFileSync(new URL(`../../${path}`, import.meta.url)).replaceAll("\r\n", "\n");
  assert.equal(read("docs/plugin_api.md"), pluginReferencePage());
  const methods = /METHODS = (\[[^]*?),\s*\]/.exec(read("host/plugins/child/worker.ts"))[1];
  assert.deepEqual(pluginReferencePage().match(/(?<=^### jute\.)\w+/gm), [
    "version",
    ...JSON.parse(`${methods}]`),
  ]);
});
