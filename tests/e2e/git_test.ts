import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Repository, signs } from "./repository.ts";
import { Sandbox, Terminal } from "./terminal.ts";

const unix = { ignore: Deno.build.os === "windows" };
const TEXT = "one\ntwo\nthree\nfour\nfive\nsix\n";

Deno.test("signs follow typing, and what other programs do to the repository", async () => {
  using repository = new Repository({ "a.txt": TEXT });
  await using jute = repository.open("a.txt");
  await jute.waitFor("trunk");
  jute.type("A!\x1b4Gddonew");
  await jute.waitFor(() => signs(jute, 6) === "▎.▁.▎." && jute.text.includes("+1  ~1  -1"));
  assert.notEqual(jute.cell(0, 0).fg, jute.cell(4, 0).fg);
  jute.type("\x1bgg]c gp");
  await jute.waitFor(/@@ -4,1 \+3,0 @@[^]*-four/);
  jute.type(" gr]c gs");
  await jute.waitFor(() => signs(jute, 7) === "▎......" && jute.text.includes("four"));
  assert.equal(repository.staged("a.txt"), TEXT.replace("six", "new\nsix"));
  repository.git("reset");
  await jute.waitFor(() => signs(jute, 7) === "▎....▎.");
  jute.type(":w\r");
  await jute.waitFor("written");
  repository.git("commit", "-am", "Second");
  await jute.waitFor(() => signs(jute, 7) === ".......");
  repository.git("checkout", "-b", "topic/x");
  await jute.waitFor("topic/x");
  repository.git("checkout", "--detach");
  await jute.waitFor(`@${repository.git("rev-parse", "--short", "HEAD").trim()}`);
});

Deno.test("blame covers unsaved text, and its panel scrolls along and follows edits", async () => {
  using repository = new Repository({ "a.txt": TEXT.repeat(20) });
  repository.write("a.txt", TEXT.repeat(20) + "last\n");
  repository.commit("Add the last line");
  const [second, first] = repository.git("rev-list", "HEAD").split("\n").map((id) =>
    id.slice(0, 8)
  );
  await using jute = repository.open("a.txt");
  await jute.waitFor("trunk");
  jute.type("Otop\x1b gb");
  await jute.waitFor("Not committed yet");
  jute.type("G gb");
  await jute.waitFor(`${second} Tester, 2020-02-03: Add the last line`);
  jute.type("gg gB");
  await jute.waitFor(new RegExp(`Not committed yet.* top\n${first} 2020-02-03 Tester.* one\n`));
  jute.type("GOnear\x1b");
  await jute.waitFor(new RegExp(`Not committed yet.* near\n${second} .* last\n`));
  jute.type("\x17hgq");
  await jute.waitFor(() => !jute.text.includes("2020") && jute.text.includes("near"));
});

Deno.test(":git status previews and opens files, and :git diff compares one", async () => {
  using repository = new Repository({ "a.txt": TEXT, "b.txt": TEXT, "old.txt": "moved\n" });
  repository.write("b.txt", TEXT.replace("two", "two more").replace("five\n", ""));
  repository.write("sub/fresh.txt", "untracked words\n");
  repository.git("mv", "old.txt", "new.txt");
  await using jute = repository.open("a.txt");
  await jute.waitFor("trunk");
  jute.type(":git status\r");
  await jute.waitFor(/ M b\.txt[^]*R {2}new\.txt ← old\.txt[^]*\?\? sub\/fresh\.txt/);
  await jute.waitFor("+two more");
  jute.type("fresh");
  await jute.waitFor("untracked words");
  jute.type("\x15b.t\r:git diff\r");
  await jute.waitFor(/two .* two more\n[^]*five .*╱+\n[^]*b\.txt \(index\)/);
  assert.notEqual(jute.cellOf("more").bg, jute.cellOf("two more").bg);
  const { bg } = jute.cellOf("five");
  const [red, green] = [bg.slice(1, 3), bg.slice(3, 5)];
  assert(red > green, `a deleted line is on ${bg}`);
  jute.type("4G gs");
  await jute.waitForAbsence("five");
  jute.type("gg]cdo gd:w\r");
  await jute.waitFor(() => !jute.text.includes("(index)") && jute.text.includes("written"));
  assert.equal(repository.read("b.txt"), TEXT.replace("five\n", ""));
});

Deno.test("jute -d gives the same files with a terminal and without", async () => {
  const files = { a: "1\n2\n3\n4\n", b: "1\nx\n3\ny\n4\n", keys: "]cdo]cdp:wqa\r" };
  using sandbox = new Sandbox(files);
  await runJute(sandbox, ["--clean", "--headless", "-d", "a", "b", "-s", "keys"]);
  await using jute = new Terminal({ files, args: ["--clean", "-d", "a", "b"] });
  await jute.waitFor(/╱+.* y\n/);
  jute.type(files.keys);
  await jute.waitForExit();
  for (const one of [sandbox, jute.sandbox]) {
    assert.deepEqual([one.read("a"), one.read("b")], ["1\nx\n3\n4\n", "1\nx\n3\n4\n"]);
  }
});

Deno.test("a merge conflict is compared with our side, and is not staged by the hunk", async () => {
  using repository = new Repository({ "a.txt": "base\n" });
  for (const [branch, text] of [["theirs", "theirs\n"], ["ours", "ours\n"]]) {
    repository.git("checkout", "-b", branch, "trunk");
    repository.write("a.txt", text);
    repository.commit(text);
  }
  repository.tryGit("merge", "theirs");
  await using jute = repository.open("a.txt");
  await jute.waitFor(() => signs(jute, 5) === "▎.▎▎▎" && jute.text.includes("ours (merging)"));
  jute.type(" gs");
  await jute.waitFor("has a merge conflict");
  jute.type(" gg");
  await jute.waitFor("UU a.txt");
});

Deno.test("without git, editing goes on and commands say why", unix, async () => {
  using repository = new Repository({ "a.txt": TEXT });
  await using jute = repository.open("a.txt", { env: { PATH: repository.home } });
  await jute.waitFor("six");
  jute.type("x gb");
  await jute.waitFor("Cannot find git");
  jute.type(":wq\r");
  assert.equal(await jute.waitForExit(), 0);
  assert.equal(repository.read("a.txt"), TEXT.slice(1));
});

/** Scripts that only leave their name in a file. */
function markers(repository) {
  const log = repository.path("~/ran");
  const script = (name, path = `~/${name}`) => {
    repository.write(path, `#!/bin/sh\necho ${name} >> '${log}'\nexit 1\n`);
    Deno.chmodSync(repository.path(path), 0o755);
    return repository.path(path);
  };
  return { script, ran: () => [...new Set(repository.read("~/ran")?.trim().split("\n"))].sort() };
}

Deno.test("no program that a repository's config names is ever run", unix, async () => {
  const attributes = "a.txt filter=o=d.d diff=own\n[bd].txt filter=long\n";
  using repository = new Repository({ "a.txt": TEXT, "b.txt": TEXT, "c.txt": TEXT, "d.txt": TEXT });
  const { script, ran } = markers(repository);
  repository.git("clone", ".", "module");
  repository.commit("Add a submodule");
  for (const folder of [".", "module"]) {
    const set = (key, name) => repository.git("-C", folder, "config", key, script(name));
    set("core.fsmonitor", "fsmonitor");
    set("core.pager", "pager");
    set("diff.external", "external");
    set("diff.own.textconv", "textconv");
    set(`filter.${folder === "." ? "o=d.d" : "inner"}.clean`, "clean");
    set("filter.o=d.d.smudge", "smudge");
    script("hook", `${folder}/.git/hooks/post-index-change`);
    // The same size, so that git has to read the file to tell.
    for (const name of "abc") repository.write(`${folder}/${name}.txt`, TEXT.replace("one", "eno"));
  }
  repository.write(
    "~/included",
    `[filter "long"]\nprocess = ${script("process")}\nrequired = true\n`,
  );
  repository.git("config", "include.path", repository.path("~/included"));
  repository.write(".gitattributes", attributes);
  repository.write("module/.gitattributes", "* filter=inner\n");
  // Before it writes the index, git reads an unchanged file again if that is the newer of the two.
  Deno.utimeSync(repository.path(".git/index"), 1, 1);

  await using jute = repository.open("a.txt");
  await jute.waitFor("trunk");
  jute.type("j gb");
  await jute.waitFor("Tester, 2020");
  jute.type("k gs");
  await jute.waitFor("through the filter");
  jute.type(" gg");
  await jute.waitFor("+eno");
  jute.type("c.txt\r gs gd");
  await jute.waitFor("c.txt (index)");
  assert.deepEqual(ran(), []);
  assert.match(repository.staged("c.txt"), /^eno/);
  // Plain git does run them.
  for (const name of "ac") repository.tryGit("diff", "HEAD", "--", `${name}.txt`);
  for (const name of "bc") repository.tryGit("add", "--renormalize", `${name}.txt`);
  repository.tryGit("blame", "a.txt");
  // The failing filter may have kept each of those from writing the index.
  repository.git("read-tree", "--empty");
  const tried = ["clean", "external", "fsmonitor", "hook", "process", "textconv"];
  assert.deepEqual(tried.filter((name) => !ran().includes(name)), []);
});

Deno.test("a blob that a partial clone lacks is not fetched", unix, async () => {
  using repository = new Repository({ "a.txt": TEXT });
  const { script, ran } = markers(repository);
  const id = repository.git("rev-parse", ":a.txt").trim();
  Deno.removeSync(repository.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
  repository.git("config", "remote.origin.url", repository.home);
  repository.git("config", "remote.origin.promisor", "true");
  repository.git("config", "remote.origin.uploadpack", script("fetch"));
  assert.match((await repository.type(" gp", "a.txt"))[0], /Git failed/);
  assert.deepEqual(ran(), []);
  repository.tryGit("cat-file", "blob", id);
  assert.deepEqual(ran(), ["fetch"]);
});

Deno.test("scripted keys choose from :git status as typed ones do", async () => {
  using repository = new Repository({ "a.txt": "one\n" });
  repository.write("a.txt", "two\n");
  await repository.type(":git status\r\rx:w\r");
  assert.equal(repository.read("a.txt"), "wo\n");
});
