import assert from "node:assert/strict";
import { isWindows, Machine } from "./platform.ts";

const PLUGIN = `import type { Jute } from "jute";
import { attempt } from "./attempt.ts";

export default function (jute: Jute): void {
  jute.command("Peek", () => jute.execute("normal i" + attempt("data/a.txt") + attempt("b.txt")));
}`;

const ATTEMPT = `export function attempt(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    return (error as Error).name;
  }
}`;

Deno.test("a plugin in TypeScript runs, and reads only what it was granted", async () => {
  using machine = new Machine({
    "data/a.txt": "allowed, ",
    "b.txt": "private",
    "my plugin/mod.ts": PLUGIN,
    "my plugin/attempt.ts": ATTEMPT,
    "my plugin/plugin.toml": 'name = "peek"\n[permissions]\nread = ["data"]\n',
  });
  await machine.run(["--plugin", "my plugin", "out.txt"], "Peek", "write");
  assert.equal(machine.read("out.txt"), "allowed, NotCapable\n");
});

Deno.test("a program that a plugin runs gets the user's environment", async () => {
  const [program, ...args] = isWindows ? ["cmd", "/d", "/c", "set"] : ["env"];
  using machine = new Machine({
    "runner/plugin.toml": `[permissions]\nrun = ["${program}"]\n`,
    "runner/mod.ts": `export default (jute) => jute.command("List", () => {
      const { stdout } = new Deno.Command("${program}", { args: ${
      JSON.stringify(args)
    } }).outputSync();
      const names = new TextDecoder().decode(stdout).match(/^(?:DENO_\\w+|NO_COLOR|LANG)(?==)/gm);
      return jute.execute("normal i" + names);
    });`,
  });
  await machine.run(["--plugin", "runner", "out.txt"], "List", "write");
  assert.equal(machine.read("out.txt"), "LANG\n");
});
