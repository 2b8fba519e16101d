import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Sandbox, Terminal } from "./terminal.ts";

const CONFIG = "[user]\nname = Tester\nemail = tester@example.invalid\n" +
  '[init]\ndefaultBranch = trunk\n[protocol "file"]\nallow = always\n';

/** A sandbox whose working folder is a real repository, with `files` committed if there are any. */
export class Repository extends Sandbox {
  constructor(files = {}) {
    super({ ...files, "~/.gitconfig": CONFIG });
    this.git("init");
    if (Object.keys(files).length > 0) this.commit("First");
  }

  override get env() {
    return { ...super.env, GIT_CONFIG_NOSYSTEM: "1", GIT_AUTHOR_DATE: "2020-02-03T23:30:00-0500" };
  }

  /** Gives git's result, whether or not it fails. */
  tryGit(...args) {
    return new Deno.Command("git", { args, cwd: this.folder, env: this.env, clearEnv: true })
      .outputSync();
  }

  /** What git prints, with one character for each byte. */
  git(...args) {
    const { success, stdout, stderr } = this.tryGit(...args);
    assert(success, new TextDecoder().decode(stderr));
    return Buffer.from(stdout).toString("latin1");
  }

  commit(message) {
    this.git("add", "--all");
    this.git("commit", "-m", message);
  }

  staged(name) {
    return this.git("cat-file", "blob", `:0:${name}`);
  }

  /** Types keys without a terminal, and gives the messages. */
  async type(keys, ...names) {
    this.write("~/keys", keys);
    const args = ["--clean", "--headless", "-s", this.path("~/keys"), "--", ...names];
    return (await runJute(this, args)).stderr.trimEnd().split("\n");
  }

  open(name, launch = {}) {
    return new Terminal({ sandbox: this, args: ["--clean", "--", name], columns: 110, ...launch });
  }
}

/** The first cell of each of the first rows, with "." for an empty one. */
export function signs(terminal, rows) {
  return terminal.lines.slice(0, rows).map((line) => line[0]?.trim() || ".").join("");
}
