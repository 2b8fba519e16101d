import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { selfExtracting } from "../../tools/release/archives.ts";
import { addCopy, DENO, removeOtherCopies } from "../../tools/release/installed.ts";
import { windowsLaunchers } from "../../tools/release/launcher.ts";
import { targetNamed } from "../../tools/release/targets.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { needs } from "../programs.ts";
import { execute } from "../release/clone.ts";
import { pretend, SYSTEMS } from "../release/systems.ts";

Deno.test("a package whose Deno does not start says why", needs("tar", "gzip"), async () => {
  using sandbox = new Sandbox({ "editor/jute.js": "//", "runtime": "#!/bin/sh\nexit 127\n" });
  for (
    const [target, system, complaint] of [
      ["linux-x64", "centos", /^jute: cannot run here: it needs glibc 2.27 .* has glibc 2.17\n$/],
      ["linux-x64", "alpine", /this system has musl/],
      ["macos-x64", "bigSur", /needs macOS 12 or later/],
      ["linux-x64", "pi", /this file is for linux-x64, and this system is linux-arm64/],
      ["linux-arm64", "pi", /cannot unpack and run itself in the cache folder/],
    ]
  ) {
    const [editor, runtime] = [sandbox.path("editor"), sandbox.path("runtime")];
    sandbox.write("jute", await selfExtracting(editor, runtime, targetNamed(target)));
    const tools = pretend(SYSTEMS[system], Deno.makeTempDirSync({ dir: sandbox.root }));
    const env = { ...sandbox.env, PATH: `${tools}:${sandbox.env.PATH}`, TMPDIR: sandbox.home };
    const { code, stderr } = await execute("/bin/sh", [sandbox.path("jute")], { env });
    assert.match(stderr, complaint);
    assert.equal(code, 1);
  }
});

Deno.test("the command for Git's shell passes its arguments on whole", needs("sh"), async () => {
  using sandbox = new Sandbox({
    "my bin/jute": windowsLaunchers("../lib").jute,
    "lib/deno.exe": `#!/bin/sh\nprintf '%s\\n' "$DENO_DIR" "$@"`,
  });
  for (const name of ["my bin/jute", "lib/deno.exe"]) Deno.chmodSync(sandbox.path(name), 0o755);
  const env = { PATH: sandbox.path("my bin"), LOCALAPPDATA: "C:\\Local" };
  const lines = (await execute("/bin/sh", ["-c", "jute 'a b' '*'"], { env })).stdout.split("\n");
  assert.deepEqual([lines[0], ...lines.slice(-4)], [
    "C:\\Local\\jute\\code",
    `${env.PATH}/../lib/jute.js`,
    "a b",
    "*",
    "",
  ]);
});

Deno.test("installing again leaves a running copy whole, until it has ended", {
  ignore: Deno.build.os === "darwin",
}, async () => {
  using sandbox = new Sandbox({ "made/jute.js": "" });
  const [made, library] = [sandbox.path("made"), sandbox.path("lib")];
  const isWindows = Deno.build.os === "windows";
  Deno.copyFileSync(isWindows ? Deno.env.get("COMSPEC") : "/bin/sh", `${made}/${DENO}`);
  const [running, , newest] = [1, 2, 3].map(() => addCopy(made, library));
  const child = new Deno.Command(`${library}/${running}/${DENO}`, {
    stdin: "piped",
    stdout: "null",
  })
    .spawn();
  removeOtherCopies(library, newest);
  assert.deepEqual(readdirSync(library).sort(), [running, newest].sort());
  assert.equal(readdirSync(`${library}/${running}`).length, 2);
  await child.stdin.close();
  await child.status;
  removeOtherCopies(library, newest);
  assert.deepEqual(readdirSync(library), [newest]);
});
