import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Sandbox, Terminal } from "./terminal.ts";

const ignore = Deno.build.os === "windows";

function journalText(sandbox) {
  const folder = sandbox.path("~/.local/state/jute/journals");
  try {
    return [...Deno.readDirSync(folder)]
      .map(({ name }) => Deno.readTextFileSync(`${folder}/${name}`)).join();
  } catch {
    return "";
  }
}

async function typeAndEnd(sandbox, signal) {
  await using jute = new Terminal({ sandbox, args: ["a.txt"] });
  await jute.waitFor("one");
  jute.type("A typed");
  await jute.waitFor("one typed");
  if (signal === "SIGKILL") await jute.waitFor(() => journalText(sandbox).includes("typed"));
  jute.kill(signal);
  await jute.waitForExit();
}

Deno.test(
  "after kill -9, -r lists the file and opening it offers to recover",
  { ignore },
  async () => {
    using sandbox = new Sandbox({ "a.txt": "one\n" });
    await typeAndEnd(sandbox, "SIGKILL");
    assert.match((await runJute(sandbox, ["-r"])).stdout, /1 .* ago +a\.txt/);
    await using jute = new Terminal({ sandbox, args: ["a.txt"] });
    await jute.waitFor("Recover a.txt?");
    jute.type("r");
    await jute.waitFor("one typed");
    jute.type(":wq\r");
    assert.equal(await jute.waitForExit(), 0);
    assert.deepEqual([sandbox.read("a.txt"), journalText(sandbox)], ["one typed\n", ""]);
  },
);

for (const signal of ["SIGHUP", "SIGTERM"]) {
  Deno.test(`${signal} writes the journal, and a headless -r recovers it`, { ignore }, async () => {
    using sandbox = new Sandbox({ "a.txt": "one\n" });
    await typeAndEnd(sandbox, signal);
    const { code } = await runJute(sandbox, ["--headless", "-r", "a.txt", "-c", "wq"]);
    assert.deepEqual([code, sandbox.read("a.txt")], [0, "one typed\n"]);
  });
}

Deno.test("-r with nothing to recover says so and fails", async () => {
  using sandbox = new Sandbox({ "a.txt": "one\n" });
  const { code, stderr } = await runJute(sandbox, ["--headless", "-r", "a.txt"]);
  assert.deepEqual([code, /No journal for a\.txt/.test(stderr)], [1, true]);
});

Deno.test("keys typed before the first frame find the stored cursor and undo tree", async () => {
  using sandbox = new Sandbox({ "a.txt": "one\ntwo\n", keys: "jA!\x1b:wq\r" });
  await runJute(sandbox, ["--headless", "-s", "keys", "a.txt"]);
  await using jute = new Terminal({ sandbox, args: ["a.txt"] });
  jute.type("yyup:wq\r");
  await jute.waitForExit();
  assert.equal(sandbox.read("a.txt"), "one\ntwo\ntwo!\n");
});
