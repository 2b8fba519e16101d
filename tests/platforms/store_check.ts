import assert from "node:assert/strict";
import { Machine, platform } from "./platform.ts";

Deno.test("the config applies, and history and undo outlast the run", async () => {
  const config = "[options]\nshiftwidth = 3\nexpandtab = true\n";
  using machine = new Machine({ "a.txt": "one\n", "~/.config/jute/config.toml": config });
  {
    await using first = machine.open("a.txt");
    await first.waitFor("NORMAL");
    first.type(">>:echo 6 * 7\r:wq\r");
    assert.equal(await first.waitForExit(), 0);
  }
  assert.equal(machine.read("a.txt"), "   one\n");
  await using second = machine.open("a.txt");
  await second.waitFor("NORMAL");
  second.type("u:ec\x1b[A\r");
  await second.waitFor(/^42$/m);
  second.type(":wq\r");
  assert.equal(await second.waitForExit(), 0);
  assert.equal(machine.read("a.txt"), "one\n");
});

Deno.test("closing the terminal loses no edit and no history", async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  {
    await using jute = machine.open("a.txt");
    await jute.waitFor("NORMAL");
    jute.type(":echo 'pid' getpid() '.'\r");
    await jute.waitFor(/pid \d+ \./);
    const [, pid] = /pid (\d+)/.exec(jute.text);
    jute.type("A typed");
    await jute.waitFor("one typed");
    if (platform.wine) await machine.execute([platform.wine, "console", "close", pid]);
    else jute.kill("SIGHUP");
    await jute.waitForExit();
  }
  // Unlike the journal, this is written only at the end.
  assert.match(machine.read("~/.local/state/jute/history.json"), /getpid/);
  await machine.run(["-r", "a.txt"], "write");
  assert.equal(machine.read("a.txt"), "one typed\n");
});
