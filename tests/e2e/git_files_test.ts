import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Repository } from "./repository.ts";

const needles = (names) => Object.fromEntries(names.split(" ").map((name) => [name, "needle\n"]));

/** The files in which a search finds the needle, after these commands. */
async function searched(sandbox, ...commands) {
  const args = [...commands, "grep needle", "clist"].flatMap((command) => ["-c", command]);
  const { stdout, stderr } = await runJute(sandbox, ["--clean", "--headless", ...args]);
  return [...(stdout + stderr).matchAll(/^ *\d+ (\S+):1/gm)].map(([, name]) => name);
}

Deno.test("the project has the files that git lists, and those of repositories in it", async () => {
  using repository = new Repository(needles("gone out/kept tracked.log sparse"));
  repository.git("clone", ".", "module");
  repository.commit("Add a submodule");
  repository.git("config", "--global", "core.excludesFile", "~/ignored");
  repository.git("update-index", "--skip-worktree", "sparse");
  const files = {
    "~/ignored": "*.bak\n",
    ".gitignore": "*.log\nout\nbuild\n",
    ".git/info/exclude": "private\n",
    "module/.git/info/exclude": "own\n",
    ...needles("a.bak a.log private new out/made build/made module/own module/private only/a.bak"),
  };
  for (const [name, text] of Object.entries(files)) repository.write(name, text);
  for (const name of ["gone", "sparse"]) Deno.removeSync(repository.path(name));
  const inModule = ["gone", "private", "sparse", "tracked.log", "out/kept"];
  assert.deepEqual(
    await searched(repository),
    ["new", "tracked.log", ...inModule.map((name) => `module/${name}`), "out/kept"],
  );
  assert.deepEqual(await searched(repository, "cd build"), ["made"]);
  assert.deepEqual(await searched(repository, "cd only"), []);
});

Deno.test("GIT_DIR holds for its working tree, but not for a repository in that", async () => {
  using repository = new Repository({ ...needles("rc"), ".gitignore": "/other\n" });
  repository.git("clone", ".", "project");
  repository.write("other", "needle\n");
  repository.write(".git/info/exclude", "rc\nproject\n");
  Deno.renameSync(repository.path(".git"), repository.path("~/dots"));
  const env = { ...repository.env, GIT_DIR: repository.path("~/dots"), GIT_WORK_TREE: "." };
  Object.defineProperty(repository, "env", { value: env, configurable: true });
  assert.deepEqual(await searched(repository), ["rc"]);
  await repository.type("A1\x1b gs:bnext\rA2\x1b gs", "rc", "project/rc");
  assert.equal(repository.staged("rc"), "needle1\n");
  assert.equal(repository.git("--git-dir=project/.git", "show", ":rc"), "needle2\n");
});

Deno.test("listing files runs no program that a repository names", {
  ignore: Deno.build.os === "windows",
}, async () => {
  using repository = new Repository(needles("a"));
  repository.git("clone", ".", "inner");
  for (const folder of [".", "inner"]) {
    repository.git("-C", folder, "config", "core.fsmonitor", `touch ${repository.path("~/ran")};:`);
  }
  assert.deepEqual(await searched(repository), ["a", "inner/a"]);
  assert.equal(repository.read("~/ran"), undefined);
  repository.git("ls-files", "-co");
  assert.equal(repository.read("~/ran"), "");
});
