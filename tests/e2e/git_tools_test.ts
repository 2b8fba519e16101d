import assert from "node:assert/strict";
import { Repository } from "./repository.ts";
import { JUTE, Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const lines = (middle) => `${"same\n".repeat(30)}${middle}\n${"too\n".repeat(30)}`;

/** Runs `git mergetool` or `git difftool` in a terminal, with git's vimdiff driver pointed at Jute. */
function tool(repository, kind) {
  repository.write("~/jute", `#!/bin/sh\nexec ${JUTE.map((word) => `'${word}'`).join(" ")} "$@"\n`);
  Deno.chmodSync(repository.path("~/jute"), 0o755);
  const path = `${kind}tool.vimdiff.path=${repository.path("~/jute")}`;
  const command = ["git", "-c", path, `${kind}tool`, "-y", "-t", "vimdiff"];
  return new Terminal({ sandbox: repository, command, columns: 150, rows: 50 });
}

Deno.test("git mergetool shows four buffers, and takes what is saved", unix, async () => {
  using repository = new Repository({ f: lines("base") });
  for (const [side, start] of [["theirs", "HEAD"], ["ours", "HEAD~"]]) {
    repository.git("checkout", "-q", "-b", side, start);
    repository.write("f", lines(side));
    repository.commit(side);
  }
  repository.tryGit("merge", "theirs");
  await using terminal = tool(repository, "merge");
  await terminal.waitFor(/ours .*base .*theirs/);
  assert.equal(terminal.text.match(/⋯ 24 lines/g).length, 8);
  terminal.type("]c:diffget REMOTE\r:wqa\r");
  assert.equal(await terminal.waitForExit(), 0);
  assert.equal(repository.staged("f"), lines("theirs"));
});

Deno.test("git difftool shows both versions", unix, async () => {
  using repository = new Repository({ f: lines("before") });
  repository.write("f", lines("after"));
  await using terminal = tool(repository, "diff");
  await terminal.waitFor(/before .*after/);
  terminal.type(":echo 'file' expand('%') &readonly\r");
  await terminal.waitFor("file f 1");
  terminal.type(":qa\r");
  assert.equal(await terminal.waitForExit(), 0);
});
