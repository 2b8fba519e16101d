import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Sandbox } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };

Deno.test("--health reports what works, what is missing and what is broken", unix, async () => {
  using sandbox = new Sandbox({
    "~/bin/git": "#!/bin/sh\necho git version 9.9\n",
    "~/bin/rg": "#!/bin/sh\nexit 3\n",
    "~/bin/zls": "#!/bin/sh\n",
    "~/bin/xsel": "#!/bin/sh\n",
    "~/.config/jute/config.toml": "",
    "~/.local/share": "a file, where a folder should be",
  });
  const bin = sandbox.path("~/bin");
  for (const { name } of Deno.readDirSync(bin)) Deno.chmodSync(`${bin}/${name}`, 0o755);
  const wrapper = `jute=$(command -v "$1"); shift; PATH='${bin}' DISPLAY=none exec "$jute" "$@"`;
  const { code, stdout } = await runJute(sandbox, ["--health"], wrapper);
  const lines = stdout.replaceAll(sandbox.home, "~").split("\n")
    .map((line) => line.trim().replace(/ +/g, " "));
  const expected = [
    "ok colours 24-bit",
    "missing size there is no terminal",
    "ok clipboard ~/bin/xsel",
    "ok git git version 9.9 (~/bin/git)",
    "error ripgrep cannot run ~/bin/rg: it ends with status 3",
    "ok config ~/.config/jute/config.toml",
    "error data cannot write to ~/.local/share/jute: a part of its path is not a folder",
    "ok zls ~/bin/zls",
    "missing clangd clangd is not on PATH",
    "ok rust",
    "ok markdown",
  ];
  assert.deepEqual(expected.filter((line) => !lines.includes(line)), [], stdout);
  assert.equal(code, 0);
});
