import assert from "node:assert/strict";
import { Machine } from "./platform.ts";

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
