import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { needs } from "../programs.ts";
import { JUTE, Terminal } from "./terminal.ts";

const TEXT = "long enough to overflow a buffer, é\n".repeat(200);

for (
  const [name, ...args] of [
    ["tmux", "-u", "-S", "socket", "-f", "/dev/null", "new-session"],
    ["screen", "-U", "-c", "/dev/null"],
  ]
) {
  Deno.test(`a yank inside ${name} reaches the terminal's clipboard`, needs(name), async () => {
    await using jute = new Terminal({
      files: { "a.txt": TEXT },
      command: [name, ...args, ...JUTE, "a.txt"],
      env: { SCREENDIR: "sockets" },
    });
    let copied;
    jute.xterm.parser.registerOscHandler(52, (data) => Boolean(copied = data.split(";")[1]));
    try {
      await jute.waitFor("NORMAL");
      jute.type('"+yG');
      await jute.waitFor(() => copied);
      assert.equal(Buffer.from(copied, "base64").toString(), TEXT);
      assert.doesNotMatch(jute.text, /[\w+/]{40}/);
    } finally {
      // The multiplexer's server ends with its last program.
      jute.type(":qa!\r");
      await jute.waitForExit();
    }
  });
}

Deno.test("a dumb terminal is refused before anything is drawn", needs(), async () => {
  await using jute = new Terminal({ env: { TERM: "dumb" } });
  assert.equal(await jute.waitForExit(), 2);
  assert.match(jute.output, /jute: TERM is dumb.*--headless/);
  assert.doesNotMatch(jute.output, /\x1b\[\?/);
});
