import assert from "node:assert/strict";
import { dirname } from "node:path";
import { findProgram } from "../../host/programs.ts";
import { isWindows, Machine, platform } from "./platform.ts";

// It overwrites the clipboard, so it runs only where that is nobody's.
const ignore = platform.isEmulated || platform.name.startsWith("linux") || !Deno.env.get("CI");

Deno.test("the system's clipboard carries text from one run to the next", { ignore }, async () => {
  using machine = new Machine({ "a.txt": "é 漢\nsecond\n" });
  const tools = dirname(findProgram(isWindows ? "powershell" : "pbcopy"));
  machine.changes = { PATH: machine.env.PATH + (isWindows ? ";" : ":") + tools };
  await machine.run(["a.txt"], "%yank +");
  await machine.run(["b.txt"], "put +", "1delete _", "write");
  assert.equal(machine.read("b.txt"), "é 漢\nsecond\n");
});
