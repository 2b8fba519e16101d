import assert from "node:assert/strict";
import { join } from "node:path";
import { ISOLATED } from "../../tools/release/launcher.ts";
import { ROOT } from "../../tools/release/task.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { Clone, execute } from "./clone.ts";

Deno.test("the bundle passes the end-to-end tests elsewhere, with no package to be had", {
  ignore: Deno.build.os === "windows",
}, async () => {
  using sandbox = new Sandbox();
  {
    using clone = new Clone(sandbox);
    await clone.task(["build"]);
    Deno.renameSync(clone.dist(""), sandbox.path("bundle"));
  }
  const words = [
    // As a launcher does it, so that the tests' language servers still find their packages.
    ["/usr/bin/env", `DENO_DIR=${sandbox.path("empty")}`, `JUTE_DENO_DIR=:${sandbox.env.DENO_DIR}`],
    [Deno.execPath(), "run", "-A", "--quiet", ...ISOLATED, join(sandbox.path("bundle"), "jute.js")],
  ];
  const env = { JUTE_COMMAND: words.flat().join(" ") };
  const args = ["test", "-A", "--no-check", "--parallel", "tests/e2e/"];
  const { code, stdout, stderr } = await execute(Deno.execPath(), args, { cwd: ROOT, env });
  assert.equal(code, 0, stdout + stderr);
});
