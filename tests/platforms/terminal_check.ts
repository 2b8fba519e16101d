import assert from "node:assert/strict";
import { isWindows, Machine } from "./platform.ts";

/** The editor with a shell above it whose prompt is "project>". */
async function withShell(machine) {
  machine.changes = { PS1: "project> " };
  const jute = machine.open("a.txt");
  await jute.waitFor("NORMAL");
  jute.type(":terminal\r");
  await jute.waitFor("project>");
  return jute;
}

Deno.test("a shell takes keys, shows output, follows its window and ends", async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  await using jute = await withShell(machine);
  jute.type("echo café\r");
  await jute.waitFor(/^café$/m);
  jute.type("\x17:vertical new\r:vertical resize 49\r\x17p");
  await jute.waitFor("TERMINAL");
  const digits = "0123456789".repeat(3);
  machine.write("long.txt", `${digits}wrapped\r\n`);
  jute.type(`${isWindows ? "type" : "cat"} long.txt\r`);
  await jute.waitFor(new RegExp(`│${digits}\n.*│wrapped$`, "m"));
  jute.type("exit\r");
  await jute.waitForAbsence("project>");
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("a command's output and status stay, and quitting ends a running one", async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  await using jute = await withShell(machine);
  jute.type(`\x17:terminal echo "a  b"${isWindows ? "&" : ";"} exit 3\r`);
  await jute.waitFor(/^"?a {2}b"?$[^]*\[exit 3\]/m);
  jute.type(":qa\r");
  await jute.waitFor("Stop and quit?");
  jute.type("y");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("$EDITOR opens a file in the same editor, and waits", async () => {
  using machine = new Machine({ "a.txt": "one\n", "my notés.txt": "draft\n" });
  await using jute = await withShell(machine);
  const edit = isWindows ? 'call %EDITOR% "my notés.txt"' : '$EDITOR "my notés.txt"';
  machine.write("status.cmd", "@echo status %errorlevel%\r\n");
  for (const [keys, status] of [[":cq\r", 1], ["A done\x1b:wq\r", 0]]) {
    jute.type(`${edit}${isWindows ? " & status" : "; echo status $?"}\r`);
    await jute.waitFor("draft");
    jute.type(keys);
    await jute.waitFor(new RegExp(`^status ${status}$`, "m"));
  }
  assert.equal(machine.read("my notés.txt"), "draft done\n");
  jute.type("\x17:qa!\r");
  assert.equal(await jute.waitForExit(), 0);
});
