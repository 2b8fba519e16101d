import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { runJute } from "./process.ts";
import { Sandbox, Terminal } from "./terminal.ts";
import { isRunning } from "./servers.ts";

/** Adapters start slowly on a busy machine. */
const SLOWLY = 120_000;

const PYTHON = `def area(w, h):
    box = {"sides": [w, h]}
    size = w * h
    return size

total = 0
for i in range(3):
    total += area(i, 4)
print("total", total)
`;

const C = `#include <stdio.h>
struct point { int x, y; };
static int sum(struct point *p) {
  int both = p->x + p->y;
  return both;
}
int main(void) {
  struct point p = {3, 4};
  printf("got %d\\n", sum(&p));
  return 0;
}
`;

const GO = `package main

func main() {
	count := 41
	count++
	println("count is", count)
}
`;

function succeeds(program, ...args) {
  try {
    return new Deno.Command(program, { args }).outputSync().success;
  } catch {
    return false;
  }
}

const DEBUGPY = needs(
  succeeds("/usr/bin/python3", "-c", "import debugpy") ? "/usr/bin/python3" : "debugpy",
);

async function editing(name, files, launch = {}) {
  const jute = new Terminal({ args: [name], files, columns: 120, rows: 36, ...launch });
  await jute.waitFor("NORMAL");
  jute.type(":trust\r");
  return jute;
}

Deno.test(
  "debugpy stops at a condition, steps, and shows variables, watches and output",
  DEBUGPY,
  async () => {
    await using jute = await editing("m.py", { "m.py": PYTHON });
    jute.type(":3debug breakpoint w == 2\r:8debug log round {i}\r xx");
    await jute.waitFor(/→ +3 .*size = w \* h .*w = 2, h = 4/, SLOWLY);
    await jute.waitFor(/→ area m\.py:3[^]*<module> m\.py:8/);
    await jute.waitFor("round 1");
    jute.type(":debug watch w + 40\r xn");
    await jute.waitFor(/→ +4 .*return size +size = 8/);
    await jute.waitFor("w + 40 = 42");
    jute.type("\x17l\x17k\x17k/box\r\r");
    await jute.waitFor("'sides' = [2, 4]");
    jute.type("\x17h xk");
    await jute.waitFor(/→ +8 /);
    jute.type("K");
    await jute.waitFor("│ total = 4");
    jute.type(":debug eval total + 100\r");
    await jute.waitFor("total + 100 = 104");
    jute.type("9G xt");
    await jute.waitFor(/→ +9 /);
    jute.type(" xc");
    await jute.waitFor("m.py has ended with status 0");
    await jute.waitFor("total 12");
    await jute.waitForAbsence("[Variables]");
  },
);

Deno.test(
  "a launch.json gives a program its arguments and a terminal, and quitting ends it",
  DEBUGPY,
  async () => {
    const launch = `{ // A comment
    "configurations": [{ "name": "Ask", "type": "debugpy", "program": "\${workspaceFolder}/m.py",
      "args": ["\${fileBasename}"], "console": "integratedTerminal", }] }`;
    const program =
      "import os, sys\nprint('pid', os.getpid(), sys.argv[1])\nwhile True:\n    pass\n";
    await using jute = await editing("m.py", { "m.py": program, ".vscode/launch.json": launch });
    jute.type(":debug start Ask\r");
    await jute.waitFor(/pid \d+ m\.py/, SLOWLY);
    const first = Number(/pid (\d+)/.exec(jute.text)[1]);
    jute.type(":debug pause\r");
    await jute.waitFor("debug: pause");
    await jute.waitFor("[Stack]");
    assert.doesNotMatch(jute.text, /Debug output/);
    jute.type(":debug restart\r");
    await jute.waitFor(new RegExp(`pid (?!${first})\\d+ m`), SLOWLY);
    assert.equal(jute.text.match(/Debug Console/g).length, 1);
    const pid = Number(/pid (\d+)/.exec(jute.text)[1]);
    jute.type(":qa\ry");
    await jute.waitForExit();
    assert(!isRunning(first) && !isRunning(pid));
  },
);

Deno.test("attaching to debugpy and leaving lets the program run on", DEBUGPY, async () => {
  const program = "import debugpy, time\nprint(debugpy.listen(('127.0.0.1', 0))[1], flush=True)\n" +
    "for n in range(3000):\n    time.sleep(0.1)\n";
  await using jute = await editing("m.py", { "m.py": program });
  const options = { args: [jute.sandbox.path("m.py")], stdout: "piped", stderr: "null" };
  const child = new Deno.Command("/usr/bin/python3", options).spawn(),
    output = child.stdout.getReader();
  try {
    const port = parseInt(new TextDecoder().decode((await output.read()).value));
    jute.type(`:4debug breakpoint\r:debug attach :${port}\r`);
    await jute.waitFor(/→ +4 /, SLOWLY);
    jute.type(":debug stop\r:qa\r");
    await jute.waitForExit();
    assert(isRunning(child.pid));
  } finally {
    child.kill("SIGKILL");
    await Promise.all([child.status, output.cancel()]);
  }
});

Deno.test("lldb runs a C file, steps into a call, and restarts", needs("lldb", "cc"), async () => {
  await using jute = await editing("m.c", { "m.c": C });
  jute.type("9G xb xx");
  await jute.waitFor("→ main m.c:9", SLOWLY);
  jute.type(" xs");
  await jute.waitFor("→ sum m.c:4");
  jute.type(" xn");
  await jute.waitFor(/return both; +both = 7/);
  jute.type(" xr");
  await jute.waitFor("→ main m.c:9", SLOWLY);
  jute.type(" xc");
  await jute.waitFor(/got 7[^]*has ended with status 0/);
});

Deno.test(
  "lldb tells a pause from a crash, and names the signal",
  needs("lldb", "cc"),
  async () => {
    const code = `#include <stdio.h>
#include <unistd.h>
int main(void) {
  puts("waiting");
  while (access("go", F_OK)) usleep(10000);
  return *(volatile int *)0;
}
`;
    await using jute = await editing("m.c", { "m.c": code });
    jute.type(" xx");
    await jute.waitFor(/^waiting/m, SLOWLY);
    jute.type(" xp");
    await jute.waitFor(/debug: pause[^]*→ main m\.c:5|→ main m\.c:5[^]*debug: pause/);
    jute.sandbox.write("go", "");
    jute.type(" xc");
    await jute.waitFor("SIGSEGV");
    await jute.waitFor("→ main m.c:6");
  },
);

Deno.test("Delve runs a Go file", needs("dlv", "go"), async () => {
  await using jute = await editing("m.go", { "m.go": GO }, { args: ["-c", "set nolsp", "m.go"] });
  jute.type("5G xb xx");
  await jute.waitFor("count = 41", SLOWLY);
  jute.type(" xn");
  await jute.waitFor("count = 42");
  jute.type(" xc");
  await jute.waitFor(/count is 42[^]*has ended/);
});

Deno.test(
  "from a Go library, the module's program runs, and its panic shows in the project's code",
  needs("dlv", "go"),
  async () => {
    const files = {
      "go.mod": "module example\n",
      "cmd/main.go": 'package main\n\nimport "example/lib"\n\nfunc main() { lib.Fail() }\n',
      "lib/lib.go": "package lib\n\nfunc Fail() {\n\tvar m map[int]int\n\tm[1] = 1\n}\n",
    };
    await using jute = await editing("", files, { args: ["-c", "set nolsp", "lib/lib.go"] });
    jute.type(" xx");
    await jute.waitFor(/→ +5 .*m\[1\] = 1/, SLOWLY);
    await jute.waitFor("assignment to entry in nil map");
  },
);

Deno.test(
  "a configuration for Cargo is built, and stops at a panic with readable values",
  needs("lldb", "cargo"),
  async () => {
    const files = {
      "Cargo.toml": '[package]\nname = "m"\nversion = "0.1.0"\n',
      "src/main.rs": "fn main() {\n    let v = vec![1, 2, 3];\n    assert!(v.is_empty());\n}\n",
      ".vscode/launch.json": JSON.stringify({
        configurations: [{ name: "m", type: "lldb", cargo: { args: ["build", "--bin=m"] } }],
      }),
    };
    const env = { RUSTUP_HOME: Deno.env.get("RUSTUP_HOME") ?? `${Deno.env.get("HOME")}/.rustup` };
    await using jute = await editing("", files, { args: ["-c", "set nolsp", "src/main.rs"], env });
    jute.type(" xx");
    await jute.waitFor(/→ +3 .*assert!.* v = /, SLOWLY);
    // Debian packs the formatters apart from the compiler.
    if (succeeds("sh", "-c", 'test -f "$(rustc --print sysroot)/lib/rustlib/etc/lldb_commands"')) {
      await jute.waitFor("v = size=3");
    }
  },
);

Deno.test("breakpoints follow edits, and are there in the next run", async () => {
  using sandbox = new Sandbox({ "m.py": PYTHON });
  await runJute(sandbox, [
    "--headless",
    "-c",
    "3debug breakpoint w > 1",
    "-c",
    "1t0",
    "-c",
    "wq",
    "m.py",
  ]);
  await using jute = new Terminal({
    sandbox,
    args: ["-c", "set nonumber norelativenumber", "m.py"],
  });
  await jute.waitFor(/^◐ .*size = w \* h +if w > 1/m);
  jute.type("4G xb");
  await jute.waitForAbsence("◐");
});

Deno.test(
  "an adapter needs trust, and one that is missing, dies or hangs holds nothing up",
  needs("sh"),
  async () => {
    const config = ["dies", "hangs"].map((name) =>
      `[adapters.${name}]\ncommand = ["sh", "${name}.sh"]\n[debug.${name}]\ntype = "${name}"\n`
    ).join("");
    const files = {
      "m.go": GO,
      "dies.sh": "echo last words >&2; exit 3\n",
      "hangs.sh": "echo $$ >pid; trap '' TERM; exec sleep 600\n",
      "~/.config/jute/config.toml": `${config}[adapters.delve]\ncommand = ["absent-dlv"]\n`,
    };
    await using jute = new Terminal({ args: ["-c", "set nolsp", "m.go"], files, columns: 120 });
    await jute.waitFor("NORMAL");
    jute.type(":debug start dies\r");
    await jute.waitFor("allow that with :trust");
    jute.type(":trust\r:debug start --\r");
    await jute.waitFor("Cannot debug m.go: there is no program absent-dlv");
    jute.type(":debug start dies\r");
    await jute.waitFor(/last words[^]*The debug adapter exited with status 3/);
    jute.type(":debug start hangs\rOtyped\x03");
    await jute.waitFor(() => jute.text.includes("typed") && jute.sandbox.read("pid"));
    jute.type(":debug stop\r");
    await jute.waitFor(() => !isRunning(Number(jute.sandbox.read("pid"))));
  },
);

Deno.test("a missing built-in adapter's message says what to install", needs("sh"), async () => {
  await using jute = await editing("m.go", { "m.go": GO }, { env: { PATH: "/nowhere" } });
  jute.type(":debug start\r");
  await jute.waitFor("Delve is not installed. Get it with the package delve");
});
