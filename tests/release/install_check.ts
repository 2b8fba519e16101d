import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { smoke } from "../e2e/smoke.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { assertCodeIsCached, bareEnv, Clone, runBare } from "./clone.ts";

Deno.test("an installation replaces the one before, and outlives its clone", async () => {
  using sandbox = new Sandbox({ "~/it's $mine/lib/jute/old.js": "", "~/file": "" });
  const root = sandbox.path("~/it's $mine");
  {
    using clone = new Clone(sandbox);
    assert.match((await clone.attempt(["install", "--rot"])).stderr, /^install: .*--rot/);
    assert.match(await clone.task(["install", "--root", root]), /Add .* to your PATH/);
  }
  assert(!existsSync(join(root, "lib/jute/old.js")));
  if (Deno.build.os === "windows") {
    const env = { LOCALAPPDATA: sandbox.path("~/local") };
    return await smoke(sandbox, { command: ["cmd.exe", "/c", join(root, "bin/jute.cmd")], env });
  }
  const jute = join(root, "bin/jute");
  await smoke(sandbox, { command: [jute], env: bareEnv(sandbox) });
  await assertCodeIsCached(jute, sandbox);
  assert.match(Deno.readTextFileSync(join(root, "share/man/man1/jute.1")), /"jute \d/);

  const nowhere = { XDG_CACHE_HOME: sandbox.path("~/file"), TMPDIR: sandbox.path("~/file") };
  const { code, stderr } = await runBare(jute, sandbox, ["--version"], nowhere);
  assert.deepEqual([code, stderr], [0, ""]);
});
