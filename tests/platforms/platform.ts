/** The system under test, as `main.ts` has set it up. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "../../host/programs.ts";
import { Sandbox, Terminal } from "../e2e/terminal.ts";
import { execute, LAUNCHER_TOOLS } from "../release/clone.ts";

export const platform = JSON.parse(Deno.env.get("JUTE_PLATFORM"));
export const isWindows = platform.name.startsWith("windows");

export const onWindows = { ignore: !isWindows };
export const onUnix = { ignore: isWindows };

const TOOLS = [...LAUNCHER_TOOLS, ..."cat env sleep sort stty tty".split(" ")];

/** It has neither Deno nor Node. */
function barePath() {
  if (Deno.build.os === "windows") return join(Deno.env.get("SYSTEMROOT"), "System32");
  const folder = join(platform.scratch, "tools");
  if (!existsSync(folder)) {
    Deno.mkdirSync(folder);
    for (const tool of TOOLS) Deno.symlinkSync(findProgram(tool), join(folder, tool));
  }
  return folder;
}

/** A sandbox in which the program under test runs. All share one cache, so it unpacks once. */
export class Machine extends Sandbox {
  /** Added to the environment; undefined removes a variable. */
  changes = {};

  get env() {
    const { DENO_DIR: _dir, DENO_NO_UPDATE_CHECK: _check, ...usual } = super.env;
    const cache = join(platform.scratch, "cache");
    const own = { PATH: barePath(), XDG_CACHE_HOME: cache, ...platform.env, ...this.changes };
    const all = { ...usual, ...Deno.build.os === "windows" ? { LOCALAPPDATA: cache } : {}, ...own };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  }

  execute([program, ...args], cwd = this.folder) {
    return execute(program, args, { cwd, env: this.env, clearEnv: true, stdin: "null" });
  }

  /** Runs Ex commands without a terminal, which must all succeed, and gives the lines they print. */
  async run(args, ...commands) {
    // In a file, they need no quoting for cmd.exe.
    this.write("~/script.vim", commands.join("\n") + "\n");
    const script = ["--headless", "-c", "source ../home/script.vim"];
    const { code, stdout, stderr } = await this.execute([...platform.command, ...script, ...args]);
    assert.equal(code, 0, stdout + stderr);
    return (stdout + stderr).trimEnd().split(/\r?\n/);
  }

  open(...args) {
    return new Terminal({ sandbox: this, command: platform.command, args });
  }

  bytes(name) {
    return [...Deno.readFileSync(this.path(name))];
  }
}
