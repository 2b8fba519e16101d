import assert from "node:assert/strict";
import { Repository } from "./repository.ts";
import { bytes } from "../host/files/desk.ts";

const unix = { ignore: Deno.build.os === "windows" };

/** What the last commit, the index and the file have; keys; and what the index has then. */
const UNSTAGING = {
  "one hunk of two": ["a\nb\nc\n", "A\nb\nC\n", "A\nb\nC\n", "G gu", "A\nb\nc\n"],
  "below unstaged lines": ["a\nb\nc\n", "A\nb\nC\n", "x\ny\nA\nb\nC\n", "3G gu", "a\nb\nC\n"],
  "a range": ["a\nb\nc\n", "A\nB\nC\n", "A\nB\nC\n", ":2git unstage\r", "A\nb\nC\n"],
  "a deletion": ["a\nb\nc\n", "a\nc\n", "a\nc\n", " gu", "a\nb\nc\n"],
  "an unstaged line only": ["a\n", "A\n", "A\nx\n", "G gu", "A\n"],
  "all lines": ["a\r\nb\nc", "b\nx\n", "other\n", ":%git unstage\r", "a\r\nb\nc"],
  "an emptied file": ["a\r\nb\r\n", "", "", " gu", "a\r\nb\r\n"],
  "Windows-1252": [
    "\xe9\nb\n\xfc\n",
    "\xe8\nb\n\xf6\n",
    "\xe8\nb\n\xf6\n",
    " gu",
    "\xe9\nb\n\xf6\n",
  ],
};

Deno.test("unstaging gives the chosen lines of the index back, and no other byte", async () => {
  const cases = Object.entries(UNSTAGING);
  using repository = new Repository({ first: "" });
  const write = (part) =>
    cases.forEach(([, row], at) => repository.write(`${at}`, bytes(row[part])));
  write(0);
  repository.commit("Second");
  write(1);
  repository.write("new", "a\n");
  repository.git("add", ".");
  write(2);
  await repository.type(cases.map(([, row], at) => `:e ${at}\r${row[3]}`).join("") + ":e new\r gu");
  for (const [at, [name, row]] of cases.entries()) {
    assert.equal(repository.staged(at), row[4], name);
  }
  assert.equal(repository.git("status", "--porcelain", "new"), "?? new\n");
});

function withHistory() {
  const repository = new Repository({ "old.txt": "one\ntwo\nthree\nfour\nfive\n", other: "a\n" });
  repository.write("other", "b\n");
  repository.commit("Change the other");
  repository.git("mv", "old.txt", "new name.txt");
  repository.commit("Rename");
  repository.write("new name.txt", "one\ntwo\nthree\nfour\nFIVE\n");
  repository.commit("Shout five");
  return repository;
}

Deno.test(":git log lists the project's commits, a file's, or those of some lines", async () => {
  using repository = withHistory();
  const log = async (keys) =>
    (await repository.type(keys, "new name.txt")).map((line) => line.split("Tester: ")[1]);
  assert.deepEqual(await log(":git log\r"), ["Shout five", "Rename", "Change the other", "First"]);
  assert.deepEqual(await log(":git log %\r"), ["Shout five", "Rename", "First"]);
  assert.deepEqual(await log("Ounsaved\x1b:6git log\r"), ["Shout five", "First"]);
  assert.deepEqual(await log("Ounsaved\x1b:5git log\r"), ["First"]);
});

Deno.test("the log previews and opens patches, and files as they were", async () => {
  using repository = withHistory();
  await using jute = repository.open("new name.txt", { columns: 160 });
  await jute.waitFor("trunk");
  jute.type(" gL");
  await jute.waitFor(/-five[^]*\+FIVE/);
  jute.type("First\x0f");
  await jute.waitFor(/five[^]*old\.txt \([\da-f]{8}\)/);
  jute.type(" glother\r");
  await jute.waitFor(/Change the other[^]*\+b[^]*\[Commit\]/);
  jute.type(":git show HEAD~3:other\r:w was\r:b1\r:git open HEAD~1\r:w before\r");
  await jute.waitFor(/before.*written/);
  assert.deepEqual([repository.read("was"), repository.read("before").slice(-5)], [
    "a\n",
    "five\n",
  ]);
});

Deno.test("the status picker stages and unstages files", async () => {
  using repository = new Repository({ changed: "a\n", gone: "a\n", moved: "some text\n" });
  repository.write("changed", "b\n");
  repository.write("*new", "b\n");
  Deno.removeSync(repository.path("gone"));
  repository.git("mv", "moved", "there");
  await repository.type(" gg\x07\x0e\x07\x15there\x07\x15*new\x07\x1b");
  assert.equal(
    repository.git("status", "--porcelain"),
    "A  *new\nM  changed\nD  gone\n D moved\n?? there\n",
  );
});

Deno.test("writing the message commits, and writing it again or :git amend replaces that", async () => {
  using repository = new Repository({ a: "a\n" });
  const log = () => repository.git("log", "--format=%B|");
  const keys = ":git commit\rA1\x1b gs gc:w\riSecnd\x1b:w\rccSecond\r\rWhy\x1b:wq\r";
  const messages = await repository.type(keys, "a");
  assert.match(messages[0], /Nothing is staged/);
  assert.match(messages[2], /The message is empty/);
  assert.equal(log(), "Second\n\nWhy\n|\nFirst\n|\n");
  await repository.type("A2\x1b gs:git amend\rZZ", "a");
  assert.equal(log(), "Second\n\nWhy\n|\nFirst\n|\n");
  assert.equal(repository.git("show", "HEAD:a"), "a2\n");
});

Deno.test("a merge is finished without leaving the editor", async () => {
  using repository = new Repository({ a: "base\n" });
  for (const branch of ["theirs", "ours"]) {
    repository.git("checkout", "-b", branch, "trunk");
    repository.write("a", `${branch}\n`);
    repository.commit(branch);
  }
  repository.tryGit("merge", "theirs");
  const messages = await repository.type(" gc gxa:w\r gg\x07\x1b gcZZ", "a");
  assert.match(messages[0], /a has a conflict/);
  assert.equal(repository.git("show", "HEAD:a"), "ours\ntheirs\n");
  assert.match(
    repository.git("log", "-1", "--format=%p %B"),
    /^\w+ \w+ Merge branch 'theirs'[^#]*$/,
  );
});

Deno.test("hooks run only under :trust, and a failed commit keeps its message", unix, async () => {
  using repository = new Repository({ a: "a\n" });
  repository.write(".git/hooks/pre-commit", "#!/bin/sh\necho Lint says no\ntest -e fine\n");
  Deno.chmodSync(repository.path(".git/hooks/pre-commit"), 0o755);
  const subject = () => repository.git("log", "-1", "--format=%s").trim();
  const untrusted = await repository.type("A1\x1b gs gciPlain\x1bZZ", "a");
  assert.equal(untrusted.at(-1), "Not run without :trust: pre-commit");
  const tried = ":trust\rA2\x1b gs gciChecked\x1b:wq\r";
  assert.equal((await repository.type(tried, "a")).at(-1), "Lint says no");
  assert.equal(subject(), "Plain");
  await repository.type(`${tried}:q!\r:w fine\r gcZZ`, "a");
  assert.equal(subject(), "Checked");
});

Deno.test(
  "history, staging and commits run no program of an untrusted repository",
  unix,
  async () => {
    using repository = new Repository({
      a: "a\n",
      b: "b\n",
      ".gitattributes": "b filter=own\n* diff=own\n",
    });
    const head = repository.git("cat-file", "commit", "HEAD").replace(
      "\n\n",
      "\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n -----END PGP SIGNATURE-----\n\n",
    );
    repository.write("~/signed", head);
    const signed = repository.git("hash-object", "-w", "-t", "commit", repository.path("~/signed"));
    repository.git("update-ref", "HEAD", signed.trim());
    const program = repository.path("~/program");
    repository.write("~/program", `#!/bin/sh\ntouch '${repository.path("~/ran")}'\nexit 1\n`);
    Deno.chmodSync(program, 0o755);
    for (const name of ["gpg.program", "filter.own.clean", "diff.own.textconv", "diff.external"]) {
      repository.git("config", name, program);
    }
    repository.git("config", "log.showSignature", "true");
    for (const name of "ab") repository.write(name, "x\n");
    const keys = ":git show\r:b1\r gL\r:b1\r:1git log\r\x1b gg\x07\x0e\x07\x1b gCZZ";
    assert.match((await repository.type(keys, "a")).join("\n"), /b needs .*:trust[^]*Committed/);
    repository.git("config", "commit.gpgsign", "true");
    assert.match(
      (await repository.type(" gCZZ", "a")).at(-1),
      /gpg.program is run only after :trust/,
    );
    assert.equal(repository.read("~/ran"), undefined);
    repository.tryGit("log", signed.trim());
    assert.equal(repository.read("~/ran"), "");
  },
);
