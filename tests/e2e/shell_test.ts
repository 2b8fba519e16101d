import { equal } from "node:assert/strict";
import { Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const NAME = "a b$HOME.txt";

async function editing() {
  const files = { [NAME]: "pear\napple\n" };
  const jute = new Terminal({ files, args: ["--clean", NAME], env: { SHELL: "/bin/sh" } });
  await jute.waitFor("NORMAL");
  return jute;
}

Deno.test(":! hands the terminal over, and takes it back on Enter", unix, async () => {
  await using jute = await editing();
  jute.type(":!cat %; read answer; echo got $answer\r");
  await jute.waitFor(() => !jute.onAlternateScreen && jute.text.includes("apple"));
  jute.type("this\r");
  await jute.waitFor(/got this\s+Press Enter/);
  jute.type("\r");
  await jute.waitFor("NORMAL");
  jute.type(":%!sort\r:w !cat > sorted\r");
  await jute.waitFor(() => jute.text.split("Press Enter").length === 3);
  equal(jute.sandbox.read("sorted"), "apple\npear\n");
});

Deno.test("Ctrl-C ends a filter and keeps the text", unix, async () => {
  await using jute = await editing();
  jute.type(":%!echo partial; echo > started; sleep 600\r");
  await jute.waitFor(() => jute.sandbox.read("started"));
  jute.type("\x03");
  await jute.waitFor("Interrupted");
  jute.type(":wq\r");
  equal(await jute.waitForExit(), 0);
  equal(jute.sandbox.read(NAME), "pear\napple\n");
});

Deno.test("Tab completes a file's name so that the command finds it", unix, async () => {
  await using jute = await editing();
  jute.type(":r a\t\r:wq\r");
  equal(await jute.waitForExit(), 0);
  equal(jute.sandbox.read(NAME), "pear\npear\napple\napple\n");
});
