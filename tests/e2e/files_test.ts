import assert from "node:assert/strict";
import { runJute, spawnJute } from "./process.ts";
import { Sandbox, Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const names = (sandbox) => [...Deno.readDirSync(sandbox.folder)].map(({ name }) => name).sort();

Deno.test(
  "a write that fails half way leaves the old content, and :wq does not quit",
  unix,
  async () => {
    for (const [isLinked, write] of [[false, "wq"], [true, "wq"], [false, "w >> f"]]) {
      using sandbox = new Sandbox({ f: "old\n" });
      if (isLinked) Deno.linkSync(sandbox.path("f"), sandbox.path("g"));
      const commands = ["normal yy9000000p", write, "file"].flatMap((command) => ["-c", command]);
      const args = ["--headless", "--clean", ...commands, "f"];
      // Deno fills its caches in the first run, and they are larger than the limit.
      await runJute(sandbox, ["--headless", "--clean", "-c", "w /dev/null", "f"]);
      const { code, stderr } = await runJute(sandbox, args, 'ulimit -f 30000; exec "$@"');
      assert.match(
        stderr,
        /Cannot save f: file too large. The file is unchanged/,
      );
      assert.match(stderr, /"f" \[Modified\]/);
      assert.deepEqual([code, sandbox.read("f")], [1, "old\n"]);
      assert.deepEqual(names(sandbox), isLinked ? ["f", "g"] : ["f"]);
    }
  },
);

Deno.test(
  "a kill in the middle of a save leaves the old content, the new, or a backup",
  unix,
  async () => {
    const old = "x" + "a line of the file\n".repeat(1_000_000);
    for (const isLinked of [false, true]) {
      using sandbox = new Sandbox({ f: old });
      if (isLinked) Deno.linkSync(sandbox.path("f"), sandbox.path("g"));
      const watcher = Deno.watchFs(sandbox.folder);
      const child = spawnJute(sandbox, ["--headless", "--clean", "-c", "normal x", "-c", "w", "f"]);
      const ended = child.output();
      const saving = (async () => {
        for await (const { kind, paths } of watcher) {
          if (kind === "modify" && (!isLinked || paths.includes(sandbox.path("f")))) break;
        }
        return true;
      })();
      assert.equal(await Promise.race([saving, ended]), true);
      child.kill("SIGKILL");
      await ended;
      const isWhole = [old, old.slice(1)].includes(sandbox.read("f"));
      assert(isWhole || (isLinked && sandbox.read("f.jute-backup") === old));
    }
  },
);

Deno.test("a file in a folder that cannot be written is saved in place", {
  ignore: unix.ignore || Deno.uid() === 0,
}, async () => {
  using sandbox = new Sandbox({ "locked/f": "one\ntwo\n" });
  Deno.chmodSync(sandbox.path("locked"), 0o555);
  const { code } = await runJute(sandbox, ["--headless", "-c", "d|wq", "locked/f"]);
  Deno.chmodSync(sandbox.path("locked"), 0o755);
  assert.deepEqual([code, sandbox.read("locked/f")], [0, "two\n"]);
});

Deno.test("the screen shows what is unusual about a file", async () => {
  const files = {
    wide: new Uint8Array(Buffer.from("\ufeffcafé\r\nend", "utf16le")),
    binary: Uint8Array.of(97, 0xff, 0, 10),
  };
  await using jute = new Terminal({ files, args: ["wide"] });
  await jute.waitFor(/café[^]*NORMAL.*utf-16le BOM CRLF noeol/);
  jute.type(":e binary\r");
  await jute.waitFor("a<ff>^@");
});

Deno.test("changes from outside show by themselves, until the user has made one", async () => {
  await using jute = new Terminal({ files: { log: "first\n" }, args: ["log"] });
  await jute.waitFor("first");
  Deno.writeTextFileSync(jute.sandbox.path("log"), "second\n", { append: true });
  await jute.waitFor("second");
  jute.sandbox.write("next", "replaced\n");
  Deno.renameSync(jute.sandbox.path("next"), jute.sandbox.path("log"));
  await jute.waitFor("replaced");
  jute.type("Imine \x1b");
  await jute.waitFor("mine replaced");
  jute.sandbox.write("log", "theirs\n");
  await jute.waitFor(/mine replaced[^]*\[changed on disk\]/);
});

Deno.test("a second Jute on the same file says so, but not once the first is gone", async () => {
  using sandbox = new Sandbox({ f: "text\n" });
  const second = async () => (await runJute(sandbox, ["--headless", "f"])).stderr;
  await using first = new Terminal({ sandbox, args: ["f"] });
  const folder = sandbox.path("~/.local/state/jute/open");
  await first.waitFor("text");
  await first.waitFor(() => {
    try {
      return [...Deno.readDirSync(folder)].some(({ name }) => name.endsWith(".files"));
    } catch {
      return false;
    }
  });
  assert.match(
    await second(),
    new RegExp(`f is also open in another Jute \\(process ${first.pid}\\)`),
  );
  first.kill("SIGKILL");
  await first.waitForExit();
  assert.doesNotMatch(await second(), /another Jute/);
});

Deno.test("a save that the system refuses says what to try", async () => {
  await using jute = new Terminal({ files: { f: "text\n" }, args: ["f"], columns: 120 });
  await jute.waitFor("text");
  jute.type(":w f/g\r");
  await jute.waitFor("The file is unchanged; try :w with another path.");
});
