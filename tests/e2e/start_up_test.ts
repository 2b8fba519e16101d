import { deepEqual, equal, match } from "node:assert/strict";
import { END_FRAME } from "../../tui/ansi.ts";
import { Emulator, Sandbox, Terminal } from "./terminal.ts";

const GRUVBOX_BACKGROUND = "#282828";

/** The screen after each frame so far. */
async function frames(jute, read) {
  const screen = new Emulator(jute.xterm.cols, jute.xterm.rows);
  const seen = [];
  for (const frame of jute.output.split(END_FRAME).slice(0, -1)) {
    await screen.feed(frame + END_FRAME);
    seen.push(read(screen));
  }
  return seen;
}

const configs = {
  options: 'theme = "gruvbox"\nnumber = false\nrelativenumber = false\ntabstop = 3\nnonsense = 1\n',
  commands: 'commands = ["colorscheme gruvbox", "set nonumber norelativenumber tabstop=3"]\n',
};

for (const [name, config] of Object.entries(configs)) {
  Deno.test(`the first frame already has the look that a config's ${name} give`, async () => {
    const files = { "~/.config/jute/config.toml": config, "a.txt": "a\tb\nc\n" };
    await using jute = new Terminal({ files, args: ["a.txt"] });
    await jute.waitFor("a  b");
    jute.type("jAdone");
    await jute.waitFor("cdone");
    const looks = await frames(jute, (screen) => [screen.lines[0], screen.cell(5, 5).bg]);
    // A slow start may show the empty editor first.
    for (const look of looks.filter(([line]) => line.includes("b"))) {
      deepEqual(look, ["a  b", GRUVBOX_BACKGROUND]);
    }
  });
}

Deno.test("the first frame of a file is at the place where it was left", async () => {
  const lines = Array.from({ length: 500 }, (_, index) => `line ${index + 1}\n`);
  using sandbox = new Sandbox({ "a.txt": lines.join("") });
  {
    await using jute = new Terminal({ sandbox, args: ["a.txt"] });
    await jute.waitFor("line 1");
    jute.type("300G:q\r");
    await jute.waitForExit();
  }
  await using jute = new Terminal({ sandbox, args: ["a.txt"] });
  await jute.waitFor("line 300");
  const texts = await frames(jute, (screen) => screen.text);
  match(texts.find((text) => text.includes("line ")), /line 300/);
});

Deno.test("keys typed at the first frame wait for the features and the config's mappings", async () => {
  const files = {
    "~/.config/jute/config.toml": '[keys.normal]\nQ = "dd"\n',
    "a.txt": "one\ntwo\n",
  };
  await using jute = new Terminal({ files, args: ["a.txt"] });
  await jute.waitFor("one");
  jute.type("Q:wq\r");
  equal(await jute.waitForExit(), 0);
  equal(jute.sandbox.read("a.txt"), "two\n");
});

Deno.test("keys typed before the editor is up, and those that follow, arrive once and in order", async () => {
  await using jute = new Terminal({ files: { "a.txt": "one\n" }, args: ["a.txt"] });
  jute.type("A two");
  await jute.waitFor("one two");
  jute.type(" three\x1b");
  await jute.waitFor("one two three");
  jute.type(":wq\r");
  equal(await jute.waitForExit(), 0);
  equal(jute.sandbox.read("a.txt"), "one two three\n");
});
