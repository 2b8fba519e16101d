import { ok } from "node:assert/strict";
import { Terminal } from "./terminal.ts";

Deno.test("long work in turns does not keep a key waiting for dozens of them", async () => {
  const script = `import { nextTurn } from "${import.meta.resolve("../../host/turn.ts")}";
    import { ReadStream } from "node:tty";
    const arrivals = [];
    let turn = 0;
    new ReadStream(0).setRawMode(true).on("data", () => arrivals.push(turn));
    for (let asked = 0; arrivals.length < 4; turn++) {
      if (asked === arrivals.length) console.log("key", ++asked, "please");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
      await nextTurn();
    }
    console.log("turns", turn, "in all");
    Deno.exit();`;
  const command = [Deno.execPath(), "run", "-A", "--no-config", "turns.js"];
  await using terminal = new Terminal({ files: { "turns.js": script }, command });
  for (let key = 1; key <= 4; key++) {
    await terminal.waitFor(`key ${key} please`);
    terminal.type("x");
  }
  await terminal.waitFor("in all");
  // With `setImmediate` alone, each key takes 61.
  ok(Number(/turns (\d+)/.exec(terminal.text)![1]) < 150, terminal.text);
});
