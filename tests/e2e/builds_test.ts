import assert from "node:assert/strict";
import { needs } from "../programs.ts";
import { isRunning } from "./servers.ts";
import { Terminal } from "./terminal.ts";

/** Prints, and then waits for a file named "go" before it fails. */
const BUILD = `echo $$ >pid; printf '\\033[32m[ 10%%]\\033[m\\r[ 50%%] compiling\\n'
until [ -e go ]; do sleep 0.05; done
echo "a.txt:2:1: error: $1" >&2; exit 2
`;

async function editing(files) {
  const args = ["-c", "set makeprg=sh\\ build", "a.txt"];
  const jute = new Terminal({
    args,
    files: { "a.txt": "one\ntwo\n", build: BUILD, ...files },
    columns: 100,
  });
  await jute.waitFor("NORMAL");
  return jute;
}

Deno.test(
  ":Make shows output and progress while editing goes on, and lists the errors",
  needs("sh"),
  async () => {
    await using jute = await editing();
    jute.type(":Make wrong\r");
    await jute.waitFor(/sh build wrong 50%[^]*^\[ 50%\] compiling$/m);
    jute.type("Ozero\x03");
    await jute.waitFor("zero");
    jute.type("u");
    await jute.waitForAbsence("zero");
    jute.sandbox.write("go", "");
    await jute.waitFor(/\[exit 2\][^]*1 entry in the quickfix list/);
    assert.match(jute.text, /NORMAL {2}a\.txt.* 1:1/);
    jute.type(":cc\r");
    await jute.waitFor(/NORMAL {2}a\.txt.* 2:1[^]*error: wrong$/);
  },
);

Deno.test(":make shows its output, holds keys back, and stops on Ctrl-C", needs("sh"), async () => {
  await using jute = await editing();
  jute.type(":make\r");
  await jute.waitFor("│ [ 50%] compiling");
  jute.type("\x03");
  await jute.waitFor(() =>
    !isRunning(Number(jute.sandbox.read("pid"))) && !jute.text.includes("compiling")
  );
  jute.type(":make\rx:w\r");
  await jute.waitFor("compiling");
  jute.sandbox.write("go", "");
  await jute.waitFor(() => jute.sandbox.read("a.txt") === "one\nwo\n");
});

Deno.test("a build is stopped by :taskstop, and quitting asks about one", needs("sh"), async () => {
  await using jute = await editing();
  jute.type(":Make!\r");
  await jute.waitFor("sh build 50%");
  jute.type(":qa\r");
  await jute.waitFor("Still running: sh build");
  jute.type("n:taskstop\r");
  await jute.waitFor(() => !isRunning(Number(jute.sandbox.read("pid"))));
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test(
  ":task lists each kind of task, needs trust, and runs again on a key",
  needs("make"),
  async () => {
    await using jute = await editing({
      "Makefile":
        "CC := cc\n.PHONY: count\ncount: ## Counts runs\n\t@echo run >>runs; echo runs: $$(wc -l <runs)\n%.o: %.c\n",
      "package.json": '{ "scripts": { "lint": "eslint .", "--evil": "x" } }',
      "pnpm-lock.yaml": "",
      "deno.jsonc": '{ /* ours */ "tasks": { "serve": { "command": "deno serve" }, } }',
      "justfile": 'set shell := ["sh"]\n# Ships it\ndeploy target="x": count\n  echo\n_hidden:\n',
      "Cargo.toml": "",
      "go.mod": "module m\n",
    });
    jute.type(" k");
    await jute.waitFor(
      /pnpm run lint +eslint[^]*deno task serve +deno serve[^]*make count +Counts runs[^]*just deploy +Ships it[^]*cargo test[^]*go vet/,
    );
    assert.doesNotMatch(jute.text, /evil|CC|PHONY|hidden|%\.o|just set/);
    jute.type("count\r");
    await jute.waitFor("allow that with :trust");
    assert.equal(jute.sandbox.read("runs"), undefined);
    jute.type(":trust\r:task count\r");
    await jute.waitFor(/runs: 1[^]*make count: done/);
    jute.type(" K");
    await jute.waitFor("runs: 2");
    assert.doesNotMatch(jute.text, /runs: 1/);
  },
);
