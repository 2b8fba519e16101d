import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { JUTE, Sandbox, Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const TEXT = "one\n  two\nthree\n";

Deno.test("--help and --version print and exit", async () => {
  using sandbox = new Sandbox();
  assert.match((await runJute(sandbox, ["--help"])).stdout, /^Usage: jute .*\n[^]* -c COMMAND /);
  assert.match((await runJute(sandbox, ["--version"])).stdout, /^jute \d+\.\d+\.\d+\n$/);
});

Deno.test("a mistake gives one line and a status that is not zero", async () => {
  using sandbox = new Sandbox({ f: "" });
  const mistakes = [
    [["--nonsense"], /unknown option: --nonsense/],
    [["-c"], /requires argument: -c/],
    [["--headless", "-s", "none"], /cannot read none: there is no such file/],
    [["--headless", "f/\x1b[2J"], /cannot open f\/\^\[\[2J: a part of its path is not a folder/],
    [["--headless", "f/two\nlines"], /cannot open f\/two.+lines: a part/],
    [["--headless", "-", "-"], /only once/],
    [["f"], /not a terminal; use --headless/],
  ];
  for (const [args, message] of Deno.build.os === "windows" ? mistakes.slice(0, 3) : mistakes) {
    const { code, stderr } = await runJute(sandbox, args);
    assert.match(stderr, message);
    assert.deepEqual([code, stderr.split("\n").length], [2, 2]);
  }
});

Deno.test("commands run in order, then the keys, in which Ctrl-C is a key", async () => {
  using sandbox = new Sandbox({ "-f": TEXT, keys: "Aé\x03x\x1b:w\rdd" });
  const args = ["--headless", "-u", "NONE", "-s", "keys", "+", "-c", "-1d", "--", "-f"];
  const { code, stderr } = await runJute(sandbox, args);
  assert.deepEqual([code, sandbox.read("-f"), stderr], [
    0,
    "one\nthree\n",
    '"-f" 2L, 10B written\n',
  ]);
});

Deno.test("a failed command gives status 1, and those after it still run", async () => {
  using sandbox = new Sandbox({ f: TEXT });
  const { code, stderr } = await runJute(sandbox, [
    "--headless",
    "-c",
    "nonsense",
    "-c",
    "d|wq",
    "f",
  ]);
  assert.deepEqual([code, sandbox.read("f")], [1, "  two\nthree\n"]);
  assert.match(stderr, /^Not an editor command: nonsense\n/);
});

Deno.test("the editor ends when the keys run out at a question", async () => {
  using sandbox = new Sandbox({ f: TEXT, keys: ":3,1d\r" });
  assert.equal((await runJute(sandbox, ["--headless", "-s", "keys", "f"])).code, 0);
});

Deno.test(
  "+/PATTERN and FILE:LINE:COL place the cursor; a real name with a colon wins",
  unix,
  async () => {
    using sandbox = new Sandbox({
      a: TEXT,
      b: TEXT,
      c: TEXT,
      "c:2": TEXT,
      keys: "x:n\rx:n\rx:wa\r",
    });
    await runJute(sandbox, ["--headless", "-u", "NONE", "-s", "keys", "+/o", "a", "b:2:4", "c:2"]);
    assert.deepEqual(
      ["a", "b", "c", "c:2"].map((name) => sandbox.read(name)),
      [TEXT.slice(1), TEXT.replace("w", ""), TEXT, TEXT.slice(1)],
    );
  },
);

Deno.test("-R refuses a save, and :cd changes where names lead", async () => {
  using sandbox = new Sandbox({ f: TEXT, "sub/g": "" });
  const commands = ["d", "w", "cd sub", "w copy"].flatMap((command) => ["-c", command]);
  const { code } = await runJute(sandbox, ["--headless", "-R", ...commands, "f"]);
  assert.deepEqual([code, sandbox.read("f"), sandbox.read("sub/copy")], [
    1,
    TEXT,
    "  two\nthree\n",
  ]);
});

Deno.test("--clean writes no state", async () => {
  using sandbox = new Sandbox({ f: TEXT });
  await runJute(sandbox, ["--headless", "--clean", "-c", "d|wq", "f"]);
  assert.deepEqual([sandbox.read("f"), [...Deno.readDirSync(sandbox.home)]], [
    "  two\nthree\n",
    [],
  ]);
});

Deno.test("a pipe is shown before it ends, with keys from the terminal", unix, async () => {
  const script = 'mkfifo gate; (echo early; cat gate) | "$@" -';
  await using jute = new Terminal({ command: ["sh", "-c", script, "sh", ...JUTE] });
  await jute.waitFor("early");
  jute.sandbox.write("gate", "late\n");
  await jute.waitFor("late");
  jute.type(":w out\r:cq\r");
  assert.equal(await jute.waitForExit(), 1);
  assert.equal(jute.sandbox.read("out"), "early\nlate\n");
});

Deno.test("a pipe is read without - when no file is named", unix, async () => {
  await using jute = new Terminal({ command: ["sh", "-c", 'echo piped | "$@"', "sh", ...JUTE] });
  await jute.waitFor("1 piped");
});

Deno.test(":source refuses a pipe, which might never end", unix, async () => {
  using sandbox = new Sandbox();
  const args = ["--headless", "-c", "source fifo"];
  const { code, stderr } = await runJute(sandbox, args, 'mkfifo fifo; exec "$@"');
  assert.deepEqual([code, /it is a pipe/.test(stderr)], [1, true]);
});

Deno.test("a state folder that cannot be written is reported once, however short the run", async () => {
  using sandbox = new Sandbox({ f: TEXT, keys: "x:wq\r", "~/.local/state/jute": "a file" });
  const { code, stderr } = await runJute(sandbox, ["--headless", "-s", "keys", "f"]);
  assert.deepEqual([code, stderr.match(/Cannot write in/g)?.length], [0, 1]);
});
