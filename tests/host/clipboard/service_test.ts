import assert from "node:assert/strict";
import { Rope } from "../../../core/base/rope/rope.ts";
import { startService } from "../../../host/clipboard/service.ts";
import { toolsFor } from "../../../host/clipboard/tools.ts";

const ignore = Deno.build.os === "windows";

/** The service on a Linux system with these variables, and what it sent to the terminal. */
function clipboard(variables) {
  const sent = [];
  const system = { os: "linux", variable: (name) => variables[name] };
  const service = startService({ writeTerminal: (text) => sent.push(text) }, system);
  const [read, write] = service.handlers.map(({ run }) => run);
  return { sent, service, read, write: (name, text) => write({ name, text: Rope.from(text) }) };
}

/** Runs `test` in a process whose only programs are `scripts`, and gives what it returns. */
async function withTools(scripts, test) {
  const folder = await Deno.makeTempDir();
  try {
    for (const [name, body] of Object.entries(scripts)) {
      const script = `#!/bin/sh\nPATH='${Deno.env.get("PATH")}'; cd '${folder}'\n${body}\n`;
      await Deno.writeTextFile(`${folder}/${name}`, script, { mode: 0o755 });
    }
    const source = `
      import { Rope } from "${import.meta.resolve("../../../core/base/rope/rope.ts")}";
      import { startService } from "${import.meta.resolve("../../../host/clipboard/service.ts")}";
      console.log(JSON.stringify(await (${test})(${clipboard})));`;
    const options = {
      args: ["eval", source],
      env: { PATH: folder, TOOLS: folder },
      stderr: "inherit",
    };
    const { stdout } = await new Deno.Command(Deno.execPath(), options).output();
    return JSON.parse(new TextDecoder().decode(stdout));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const XSEL = `if [ "$2" = --input ]; then echo >> runs; cat > "./$1"; else cat "./$1"; fi`;

Deno.test(
  "a tool that fails gives way to the next; each selection is its own",
  { ignore },
  async () => {
    const result = await withTools({ xclip: "exit 1", xsel: XSEL }, async (clipboard) => {
      const { read, write, sent } = clipboard({ DISPLAY: "test", WAYLAND_DISPLAY: "test" });
      write("+", "héllo\r\n漢\udcff");
      write("*", "primary");
      return [await read("+"), await read("*"), sent];
    });
    assert.deepEqual(result, ["héllo\n漢\udcff", "primary", []]);
  },
);

Deno.test(
  "a burst of yanks starts one program, which ends before the editor",
  { ignore },
  async () => {
    const result = await withTools({ xsel: XSEL }, async (clipboard) => {
      const { write, service } = clipboard({ DISPLAY: "test" });
      for (let index = 0; index < 1000; index++) write("+", `text ${index}`);
      await service.shutdown("quit");
      return ["runs", "--clipboard"].map((name) =>
        Deno.readTextFileSync(`${Deno.env.get("TOOLS")}/${name}`)
      );
    });
    assert.deepEqual(result, ["\n", "text 999"]);
  },
);

Deno.test("over SSH the text also goes to the terminal", { ignore }, async () => {
  const sent = await withTools({ xsel: XSEL }, async (clipboard) => {
    const { write, sent } = clipboard({ DISPLAY: "test", SSH_TTY: "test" });
    await write("+", "hi");
    return sent;
  });
  assert.deepEqual(sent, ["\x1b]52;c;aGk=\x07"]);
});

Deno.test("without a tool, the terminal gets the text and reading leaves it to the register", async () => {
  const { read, write, sent } = clipboard({});
  await write("*", "é\x1b");
  assert.deepEqual(sent, ["\x1b]52;p;w6kb\x07"]);
  assert.equal(await read("*"), undefined);
  await assert.rejects(write("+", "x".repeat(800_000)), /at most 750000 bytes/);
});

Deno.test("each system has its own tools", () => {
  const programs = (os, variables = {}) =>
    toolsFor("+", { os, variable: (name) => variables[name] }).map(({ copy }) => copy[0]);
  assert.deepEqual(programs("darwin"), ["pbcopy"]);
  assert.deepEqual(programs("windows"), ["powershell.exe"]);
  assert.deepEqual(programs("linux", { WSL_DISTRO_NAME: "Debian" }), ["powershell.exe"]);
  assert.deepEqual(programs("linux", { WAYLAND_DISPLAY: "w", DISPLAY: "x" }), [
    "wl-copy",
    "xclip",
    "xsel",
  ]);
});
