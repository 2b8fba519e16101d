import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { needs } from "../programs.ts";
import { Repository } from "./repository.ts";
import { Terminal } from "./terminal.ts";
import { isRunning } from "./servers.ts";

const NORMAL_MODE = "\x1c\x0e";

/** The editor on a.txt, with a shell above it whose prompt is "ready>". */
async function withShell(launch = {}, command = ":terminal\r") {
  const files = { "a.txt": "one\ntwo\nthree\n", ...launch.files };
  const jute = new Terminal({ args: ["a.txt"], ...launch, files, env: { PS1: "ready> " } });
  await jute.waitFor("NORMAL");
  jute.type(command);
  await jute.waitFor("ready>");
  return jute;
}

Deno.test(
  "a shell shows colours and wide characters, and follows the window's size",
  needs("sh"),
  async () => {
    await using jute = await withShell();
    assert.match(jute.text, /TERMINAL/);
    jute.type("printf '\\033[1;38;2;1;2;3m%s\\033[m 日本%s\\n' tinted '|'; stty size\r");
    await jute.waitFor(/^11 80$/m);
    const { row } = jute.find("tinted 日本|");
    assert.deepEqual([jute.cell(row, 0).fg, jute.cell(row, 0).bold, jute.cell(row, 11).text], [
      "#010203",
      true,
      "|",
    ]);
    jute.resize(60, 24);
    await jute.waitFor(() => jute.lines.every((line) => line.length <= 60));
    jute.type("\x17+while [ \"$(stty size)\" != '12 60' ]; do sleep 0.1; done; echo re''sized\r");
    await jute.waitFor("resized");
    jute.type("exit\r");
    await jute.waitForAbsence("ready>");
    assert.match(jute.text, /NORMAL {2}a\.txt/);
  },
);

Deno.test("a full-screen program gets keys, pastes and the mouse", needs("vim"), async () => {
  await using jute = await withShell();
  jute.type("vim -N -u NONE -i NONE -n --cmd 'set mouse=a ttymouse=sgr' a.txt\r");
  await jute.waitFor('"a.txt" 3L');
  jute.click(2, 1);
  jute.type("x0i");
  await jute.waitFor("-- INSERT --");
  jute.paste("pasted\x1b[201 ");
  await jute.waitFor("pasted");
  jute.type("\x1b");
  await jute.waitForAbsence("-- INSERT --");
  jute.type(":wq\r");
  await jute.waitFor(() => jute.sandbox.read("a.txt") === "one\ntwo\npasted[201 tree\n");
});

Deno.test(
  "Normal mode searches and yanks the scrollback, and gf opens a place in it",
  needs("sh"),
  async () => {
    await using jute = await withShell();
    jute.type("echo at a.txt:$((1 + 2)):2; seq 50\r");
    await jute.waitFor(/^50$/m);
    jute.type(`${NORMAL_MODE}?txt:3\ryy0gf`);
    await jute.waitFor(/NORMAL {2}a\.txt.* 3:2/);
    jute.type("p:w\r\x17kiecho b''ack\r");
    await jute.waitFor(/^back$/m);
    assert.equal(jute.sandbox.read("a.txt"), "one\ntwo\nthree\nat a.txt:3:2\n");
  },
);

Deno.test(
  "the lasting shell hides and returns, takes lines, and has mappings of its own",
  needs("sh"),
  async () => {
    const config = '[keys.terminal]\n"<F2>" = "echo con\'\'fig<CR>"\n';
    const files = { "a.txt": "kept=val''ue\n", "~/.config/jute/config.toml": config };
    await using jute = await withShell({ files }, " t");
    jute.type("\x17 t");
    await jute.waitForAbsence("ready>");
    jute.type(" T:tnoremap <F1> echo $kept<CR>\r t\x1bOP\x1bOQ");
    await jute.waitFor(/value\n[^]*config\n/);
  },
);

Deno.test("a program's escape sequences never reach the real terminal", needs("sh"), async () => {
  const sequences =
    "\x1b]52;c;c3RvbGVu\x07\x1b]0;forged\x07\x1bPtmux;\x1b\x1b]0;forged\x07\x1b\\\x1b[?1049l\x1b[5 qdone\n";
  await using jute = await withShell({ files: { sequences } });
  jute.output = "";
  jute.type("cat sequences\r");
  await jute.waitFor("done");
  await jute.waitFor(() => /\x1b\[[56] q/.test(jute.output));
  assert.doesNotMatch(jute.output, /c3RvbGVu|forged|\?1049/);
  assert(jute.onAlternateScreen);
});

Deno.test(
  "a flood leaves other windows usable, ends on Ctrl-C, and fills only the scrollback",
  needs("yes"),
  async () => {
    await using jute = await withShell({}, ":set termwinscroll=100\r:terminal\r");
    jute.type("yes\r");
    await jute.waitFor(/^y\ny\ny$/m);
    jute.type("\x17jccedited\x1b");
    await jute.waitFor(/NORMAL {2}a\.txt \[\+\]/);
    jute.type("\x17k");
    await jute.waitFor("TERMINAL");
    jute.type("\x03");
    await jute.waitFor(/ready>$/m);
    jute.type(`${NORMAL_MODE}G`);
    await jute.waitFor(/NORMAL {2}!sh.* 111:1/);
  },
);

Deno.test("quitting asks first, and leaves no process behind", needs("sleep"), async () => {
  await using jute = await withShell();
  jute.type("(trap '' HUP TERM; exec sleep 600) & echo $! $$ >pids; echo st''arted\r");
  await jute.waitFor("started");
  const pids = jute.sandbox.read("pids").trim().split(" ").map(Number);
  jute.type("\x17:bd\r");
  await jute.waitFor("is still running");
  jute.type("\x17:qa\r");
  await jute.waitFor("Stop and quit?");
  jute.type("n");
  await jute.waitForAbsence("Stop and quit?");
  assert.deepEqual(pids.map(isRunning), [true, true]);
  jute.type("\x17:qa\ry");
  assert.equal(await jute.waitForExit(), 0);
  assert.deepEqual(pids.map(isRunning), [false, false]);
});

Deno.test(
  "a command's output stays when it ends, and a missing shell is named",
  needs("sh"),
  async () => {
    await using jute = new Terminal({ args: ["-c", "vertical terminal echo out''put; exit 3"] });
    await jute.waitFor(/^output +│[^]*\[exit 3\]/);
    jute.type(":q\r:set shell=absent-shell\r:terminal\r");
    await jute.waitFor("there is no program absent-shell");
  },
);

Deno.test(
  "git commit in a terminal has its message edited in the same editor",
  needs("git"),
  async () => {
    using repository = new Repository({ "a.txt": "one\n" });
    await using jute = await withShell({ sandbox: repository });
    const commit = "git commit -q --allow-empty";
    jute.type(`${commit}; echo status $?\r`);
    await jute.waitFor("COMMIT_EDITMSG");
    jute.type(":cq\r");
    await jute.waitFor("status 1");
    jute.type(`${commit} && git log -1 --format=got:%s | cat\r`);
    await jute.waitFor("COMMIT_EDITMSG");
    jute.type("iwritten here\x03:wq\r");
    await jute.waitFor("got:written here");
  },
);

Deno.test("Python's prompt runs a selection as a file would", needs("python3"), async () => {
  const code = `class Outer:
    def f(x):
        y = """a

b"""

        return y * x
    @staticmethod
    def g(): return 2
    try:
        n = len(f(g()))
    # Never
    except ValueError:
        n = 0
    for i in range(2):
        print("got", n + i)
`;
  await using jute = new Terminal({ args: ["-c", "set nolsp", "m.py"], files: { "m.py": code } });
  await jute.waitFor("NORMAL");
  jute.type(":vertical terminal python3 -q\r");
  await jute.waitFor(">>>");
  jute.type("\x17w2GVG T");
  await jute.waitFor(/^got 8 [^]*^got 9 /m);
  assert.doesNotMatch(jute.text, /^\w+Error/m);
});

Deno.test("a killed editor leaves neither the shell nor its folder", needs("sh"), async () => {
  await using jute = await withShell();
  jute.type('echo "ids $$ $PPID"; echo "$EDITOR" >editor\r');
  await jute.waitFor(() => /^ids \d+ \d+$/m.test(jute.text) && jute.sandbox.read("editor"));
  const [shell, editor] = /^ids (\d+) (\d+)$/m.exec(jute.text).slice(1).map(Number);
  const script = jute.sandbox.read("editor").trim();
  assert(existsSync(script));
  Deno.kill(editor, "SIGKILL");
  await jute.waitForExit();
  const isLeft = () => isRunning(shell) || existsSync(script);
  for (let tries = 0; isLeft() && tries < 1000; tries++) await setTimeout(20);
  assert(!isLeft());
});
