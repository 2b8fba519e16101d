import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { smoke } from "../e2e/smoke.ts";
import { Sandbox, Terminal } from "../e2e/terminal.ts";
import { assertCodeIsCached, bareEnv, Clone, runBare } from "./clone.ts";

const STARTED = /^jute \d+\.\d+\.\d+\n$/;

Deno.test("the packaged executable", { ignore: Deno.build.os === "windows" }, async (t) => {
  using shelf = new Sandbox();
  const jute = shelf.path("it's a jute");
  {
    using clone = new Clone(shelf);
    await clone.task(["package"]);
    Deno.copyFileSync(clone.dist("jute"), jute);
    assert(Deno.statSync(jute).size < 65e6);
    const sum = createHash("sha256").update(Deno.readFileSync(jute)).digest("hex");
    assert.equal(Deno.readTextFileSync(clone.dist("SHA256SUMS")), `${sum}  jute\n`);
    const notices = Deno.readTextFileSync(clone.dist("NOTICES.txt"));
    for (
      const name of [
        "Deno",
        "web-tree-sitter",
        "tree-sitter-rust",
        "safer-buffer",
        "tm-grammars",
        "tm-themes",
        "linguist-languages",
      ]
    ) {
      assert.match(notices, new RegExp(`^${name} \\d`, "m"));
    }
    assert.doesNotMatch(notices, /^(?:pyright|fast-check) /m);
  }
  const assertStarts = async (sandbox, env = {}) => {
    const { code, stdout, stderr } = await runBare(jute, sandbox, ["--version"], env);
    assert.deepEqual([code, stderr], [0, ""]);
    assert.match(stdout, STARTED);
  };
  const copyIn = (cache) => `${cache}/${readdirSync(cache).find((name) => name !== "code")}`;

  using user = new Sandbox({ "~/package.json": '{ "type": "commonjs" }', "~/deno.json": "{ no" });
  const cache = user.path("~/my cache/jute");

  await t.step("unpacks one private copy when several start at once", async () => {
    await Promise.all([1, 2, 3].map(() => assertStarts(user)));
    assert.equal(readdirSync(cache).length, 2);
    assert.equal(Deno.statSync(cache).mode & 0o777, 0o700);
    assert.deepEqual(readdirSync(user.path("~/tmp")), []);
  });

  await t.step("works with no Deno, Node or checkout in reach", async () => {
    await smoke(user, { command: [jute], env: bareEnv(user) });
    assert.deepEqual(readdirSync(user.path("~/my cache")), ["jute"]);
  });

  await t.step(
    "starts no other program once it is unpacked",
    () => assertStarts(user, { PATH: "" }),
  );
  await t.step("starts from V8's code cache", () => assertCodeIsCached(jute, user));

  await t.step("gives commands the user's own environment", async () => {
    const listed = async (program, args, env) =>
      (await runBare(program, user, args, env)).stdout.split("\n")
        .filter((line) => !/^(?:_|SHLVL)=/.test(line)).sort();
    for (const env of [{}, { DENO_DIR: "/a b", DENO_DISABLE_NODE_SHIM: "" }]) {
      assert.deepEqual(
        await listed(jute, ["--headless", "-c", "!/usr/bin/env"], env),
        await listed("/bin/sh", ["-c", "/usr/bin/env"], env),
      );
    }
  });

  await t.step("mends its copy, and leaves standard input for the editor", async () => {
    const page = `${copyIn(cache)}/docs/index.md`;
    Deno.removeSync(page);
    const command = ["/bin/sh", "-c", 'echo piped text | "$0" -', jute];
    await using pager = new Terminal({ sandbox: user, command, env: bareEnv(user) });
    await pager.waitFor("piped text");
    assert(existsSync(page));
  });

  await t.step("turns to the temporary folder when the cache cannot be written", async () => {
    using sandbox = new Sandbox({ "~/file": "" });
    await assertStarts(sandbox, { XDG_CACHE_HOME: sandbox.path("~/file/cache") });
    assert(existsSync(`${copyIn(sandbox.path(`~/tmp/jute-${Deno.uid()}`))}/jute.js`));
    await assertStarts(sandbox, { XDG_CACHE_HOME: "relative", HOME: undefined });
    assert.deepEqual(readdirSync(sandbox.folder), []);

    const nowhere = { XDG_CACHE_HOME: sandbox.path("~/file"), TMPDIR: sandbox.path("~/file") };
    const { code, stderr } = await runBare(jute, sandbox, [], nowhere);
    assert.equal(code, 1);
    assert.match(stderr, /^jute: cannot unpack .* set XDG_CACHE_HOME.*\n$/);
  });

  await t.step("refuses to unpack when it is cut short or damaged", async () => {
    using sandbox = new Sandbox();
    const whole = Deno.readFileSync(jute);
    const middle = whole.length >> 1;
    for (const bytes of [whole.subarray(0, -1), whole.with(middle, whole[middle] ^ 1)]) {
      Deno.writeFileSync(sandbox.path("jute"), bytes, { mode: 0o755 });
      const { code, stderr } = await runBare(sandbox.path("jute"), sandbox, []);
      assert.equal(code, 1);
      assert.match(stderr, /^jute: .* is cut short or damaged.*\n$/);
      assert.deepEqual(readdirSync(sandbox.path("~/my cache/jute")), []);
    }
  });
});
