import assert from "node:assert/strict";
import { Terminal } from "../e2e/terminal.ts";
import { isWindows, Machine, platform } from "./platform.ts";

Deno.test("commands filter, give their output and status, and build", async () => {
  using machine = new Machine({ "a b.txt": "pear\nré 漢\nplum\n", "a.c": "one\ntwo\n" });
  // Only a console has a code page.
  await using jute = machine.open("a b.txt");
  await jute.waitFor("NORMAL");
  jute.type(`:%!${isWindows ? 'find "r"' : "sort -r"}\r:$read !echo café\r:write\r`);
  jute.type(":call system('exit 3')\r:echo 'status' v:shell_error\r");
  await jute.waitFor("status 3");
  const filtered = isWindows ? "pear\nré 漢\n" : "ré 漢\nplum\npear\n";
  assert.equal(machine.read("a b.txt"), `${filtered}café\n`);
  jute.type(":let &makeprg = 'echo a.c:2: crème'\r:make\r");
  await jute.waitFor(/two[^]*NORMAL {2}a\.c[^]*crème/);
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("a child gets the user's environment, and finds no Node or Deno", async () => {
  using machine = new Machine();
  machine.changes = { DENO_NO_UPDATE_CHECK: "the user's" };
  await machine.run(["seen.txt"], `read !${isWindows ? "set" : "env"}`, "write");
  const seen = machine.read("seen.txt").split("\n");
  assert.deepEqual(seen.filter((line) => /^(?:deno|jute)_|node_compat/i.test(line)), [
    "DENO_NO_UPDATE_CHECK=the user's",
  ]);
  const found = await machine.run([], "echo executable('node') executable('deno')");
  assert.equal(found.at(-1), "0 0");
});

Deno.test("after text from a pipe, a child reads the keyboard", async () => {
  using machine = new Machine({ "ask.cmd": "@set /p word=word?\r\n@echo %word%>said.txt\r\n" });
  const command = isWindows
    ? [...platform.wine ? [platform.wine] : [], "cmd.exe", "/d", "/c", "piped.cmd"]
    : ["sh", "-c", 'echo piped | "$0" -', platform.program];
  machine.write("piped.cmd", `@echo piped| "${platform.command.at(-1)}" -\r\n`);
  await using jute = new Terminal({ sandbox: machine, command });
  await jute.waitFor(/piped[^]*NORMAL/);
  jute.type(isWindows ? ":!ask\r" : ":!printf word\\?; read word; echo $word >said.txt\r");
  await jute.waitFor("word?");
  jute.type("typed\r");
  await jute.waitFor("Press Enter");
  assert.equal(machine.read("said.txt").trim(), "typed");
  jute.type("\r");
  await jute.waitFor("NORMAL");
  jute.type(":qa!\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("Git's shell finds the command", {
  ignore: platform.isEmulated || !platform.program.endsWith(".cmd"),
}, async () => {
  using machine = new Machine();
  machine.changes = { PATH: `${platform.program}\\..;${Deno.env.get("PATH")}` };
  const { stdout } = await machine.execute(["git", "-c", "alias.j=!jute --version; :", "j"]);
  assert.match(stdout, /^jute \d/);
});
