import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "../../host/programs.ts";
import { ROOT } from "../../tools/release/task.ts";

const SOURCES = "LICENSE deno.json deno.lock main.ts main_rest.ts core docs host syntax tools tui"
  .split(" ");
/** What the launchers may use. */
export const LAUNCHER_TOOLS = "sh gzip id mkdir mktemp mv rm rmdir tail tar wc".split(" ");

export async function execute(program, args, options) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, ...options }).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** A copy of the checkout in a sandbox's home, under an awkward name. `using` deletes it. */
export class Clone {
  constructor(sandbox) {
    this.env = sandbox.env;
    this.folder = sandbox.path("~/my clone");
    for (const name of SOURCES) {
      cpSync(join(ROOT, name), join(this.folder, name), { recursive: true });
    }
  }

  attempt(args, env = {}) {
    const options = { cwd: this.folder, env: { ...this.env, ...env } };
    return execute(Deno.execPath(), ["task", "--quiet", ...args], options);
  }

  async task(args, env = {}) {
    const { code, stdout, stderr } = await this.attempt(args, env);
    assert.equal(code, 0, stderr);
    return stdout;
  }

  dist(name) {
    return join(this.folder, "dist", name);
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.folder, { recursive: true });
  }
}

/** A user's environment with no Deno, Node or cache of Deno's in reach. */
export function bareEnv(sandbox, changes = {}) {
  const [PATH, TMPDIR] = [sandbox.path("~/tools"), sandbox.path("~/tmp")];
  if (!existsSync(PATH)) {
    for (const folder of [PATH, TMPDIR]) Deno.mkdirSync(folder);
    for (const tool of LAUNCHER_TOOLS) Deno.symlinkSync(findProgram(tool), join(PATH, tool));
  }
  const XDG_CACHE_HOME = sandbox.path("~/my cache");
  const unset = { DENO_DIR: undefined, DENO_NO_UPDATE_CHECK: undefined };
  return { ...sandbox.env, ...unset, PATH, TMPDIR, XDG_CACHE_HOME, ...changes };
}

export function runBare(program, sandbox, args, changes = {}) {
  const env = Object.fromEntries(
    Object.entries(bareEnv(sandbox, changes)).filter(([, value]) => value !== undefined),
  );
  return execute(program, args, { cwd: sandbox.folder, env, clearEnv: true });
}

/** Deno's own log says whether V8 was given compiled code. */
export async function assertCodeIsCached(program, sandbox) {
  const { stderr } = await runBare(program, sandbox, ["--version"], { DENO_LOG: "debug" });
  assert.match(stderr, /code cache hit for ES module: file:.*\/jute\.js/);
}
