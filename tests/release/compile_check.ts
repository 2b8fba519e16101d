import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesIn } from "../../tools/release/task.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { Clone } from "./clone.ts";

// With Deno itself in place of its runtime, the result does not run, but holds the same files.
Deno.test("a compiled executable holds the whole bundle and nothing else", async () => {
  using sandbox = new Sandbox();
  using clone = new Clone(sandbox);
  // Strings are searched far faster than buffers.
  const bytesOf = (name) => readFileSync(clone.dist(name), "latin1");
  await clone.task(["build"]);
  const bundle = filesIn(clone.dist("")).map((name) => [name, bytesOf(name)]);
  await clone.task(["compile"], { DENORT_BIN: Deno.execPath() });

  const [, name] = /^[0-9a-f]{64} {2}(jute-.*)\n$/.exec(
    readFileSync(clone.dist("SHA256SUMS"), "utf8"),
  );
  const executable = bytesOf(name);
  const missing = bundle.filter(([, bytes]) => !executable.includes(bytes));
  assert.deepEqual(missing.map(([name]) => name), []);
  const embedded = [...executable.matchAll(/\{"File":\{"n":"([^"]+)"/g)].map(([, name]) => name);
  assert.deepEqual(embedded.sort(), [...bundle.map(([name]) => basename(name)), "entry.js"].sort());
});

Deno.test("compile says what to do about a wrong target, or a runtime out of reach", async (t) => {
  using sandbox = new Sandbox();
  using clone = new Clone(sandbox);
  assert.match((await clone.attempt(["compile", "vax"])).stderr, /no target "vax".*linux-arm64/);

  const ignore = existsSync(join(sandbox.env.DENO_DIR, "dl/release")) || Deno.env.has("DENORT_BIN");
  const fn = async () => {
    const refuse = () => new Response(null, { status: 403 });
    await using proxy = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, refuse);
    const url = `http://127.0.0.1:${proxy.addr.port}`;
    const env = { HTTPS_PROXY: url, https_proxy: url, ALL_PROXY: url, NO_PROXY: "", no_proxy: "" };
    const { code, stderr } = await clone.attempt(["compile", "linux-arm64"], env);
    assert.equal(code, 1);
    assert.match(stderr, /could not be downloaded.*`deno task package`/);
  };
  await t.step({ name: "behind a proxy that refuses all", ignore, fn });
});
