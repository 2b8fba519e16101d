import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { JUTE, Sandbox, Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const headless = (...commands) => ["--headless", ...commands.flatMap((one) => ["-c", one])];

Deno.test(":w !cmd sends the bytes of the file", unix, async () => {
  const content = Uint8Array.from("caf\xe9\r\nb\nc\r\nlast", (one) => one.charCodeAt(0));
  using sandbox = new Sandbox({ f: content });
  await runJute(sandbox, [...headless("w !cat >copy"), "f"]);
  assert.deepEqual(Deno.readFileSync(sandbox.path("copy")), content);
});

Deno.test("/dev/null and a pipe open as files", unix, async () => {
  using sandbox = new Sandbox();
  const args = [...headless("next", "w out"), "/dev/null", "/dev/stdin"];
  const { code } = await runJute(sandbox, args, 'echo piped | "$@"');
  assert.deepEqual([code, sandbox.read("out")], [0, "piped\n"]);
});

Deno.test("with its output captured, the editor draws on the terminal", unix, async () => {
  const command = ["sh", "-c", '"$@" >captured', "sh", ...JUTE];
  await using jute = new Terminal({ command, args: ["--clean", "f"], files: { f: "hello\n" } });
  await jute.waitFor(/hello/);
  assert.equal(jute.sandbox.read("captured"), "");
});

Deno.test(
  "a file is still watched after a folder above it was removed or moved",
  unix,
  async () => {
    await using jute = new Terminal({ args: ["--clean", "a/b/f"], files: { "a/b/f": "first\n" } });
    const { sandbox } = jute;
    const changes = {
      rewritten() {},
      removed: () => Deno.removeSync(sandbox.path("a"), { recursive: true }),
      moved: () => Deno.renameSync(sandbox.path("a"), sandbox.path("old")),
      again() {},
    };
    await jute.waitFor("first");
    for (const [word, change] of Object.entries(changes)) {
      change();
      sandbox.write("a/b/f", `<${word}>\n`);
      await jute.waitFor(`<${word}>`);
    }
  },
);

Deno.test("-M allows no change or write, and -n and -i NONE store nothing", unix, async () => {
  using sandbox = new Sandbox({ f: "a\n" });
  const commands = ["s/a/b/", "set modifiable", "s/a/c/", "w!", "!kill $PPID; sleep 1"];
  const { stderr } = await runJute(sandbox, ["-NMn", "-i", "NONE", ...headless(...commands), "f"]);
  assert.match(stderr, /'modifiable' is off[^]*'write' is off/);
  assert.equal(sandbox.read("f"), "a\n");
  assert.equal(sandbox.read("~/.local/state/jute/places.json"), undefined);
  assert.throws(() => Deno.statSync(sandbox.path("~/.local/state/jute/journals")));
});

Deno.test("when the heap runs out, the journal is named", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  using sandbox = new Sandbox({ f: "a\n" });
  const fill = "echo len(split(repeat('ab ', 20000000)))";
  const wait = "!until ls ~/.local/state/jute/journals/*; do sleep .1; done";
  const bounded = 'DENO_V8_FLAGS=--max-old-space-size=48 exec "$@"';
  const { stderr } = await runJute(sandbox, [...headless("s/a/b/", wait, fill), "f"], bounded);
  assert.match(stderr, /Unsaved edits are in \S+\.journal|Stopped: memory is nearly used up/);
});
