import assert from "node:assert/strict";
import { updateBuffer } from "../../../core/engine/buffer/buffer.ts";
import { Rope } from "../../../core/base/rope/rope.ts";
import { expandCommand } from "../../../core/vim/shell/expand.ts";
import { capture } from "../../../host/shell/process.ts";
import { Session } from "../../core/harness.ts";

function test(name, body) {
  Deno.test(name, { ignore: Deno.build.os === "windows" }, async () => {
    const cwd = await Deno.makeTempDir();
    const run = (command, input, { signal = new AbortController().signal, shell = "sh" } = {}) => {
      if (typeof command === "string") command = { text: command, variables: {} };
      return capture({ shell, command, cwd, input: input && Rope.from(input) }, signal);
    };
    try {
      await body(run, cwd);
    } finally {
      await Deno.remove(cwd, { recursive: true });
    }
  });
}

test("a filter gets and gives every byte, however many", async (run) => {
  const text = "\ufeffé 😀 \udcff\0\r\n".repeat(50_000);
  assert((await run("cat", text)).output.equals(text));
});

test("a filter may stop reading early", async (run) => {
  const { status, output } = await run("head -n 1", "line\n".repeat(200_000));
  assert.deepEqual([status, output.toString()], [0, "line\n"]);
});

test("the status and standard error are kept apart from the output", async (run) => {
  const { status, output, errors } = await run("echo out; echo bad >&2; exit 3");
  assert.deepEqual([status, output.toString(), errors], [3, "out\n", "bad\n"]);
});

test("a missing shell is named", async (run) => {
  await assert.rejects(
    run("true", "", { shell: "no-such-shell" }),
    /shell no-such-shell: there is no/,
  );
});

test("cancelling ends the whole pipeline", async (run, cwd) => {
  const controller = new AbortController();
  const running = run("sleep 600 | (touch started; sleep 600)", "", { signal: controller.signal });
  while ([...Deno.readDirSync(cwd)].length === 0) await new Promise((next) => setTimeout(next, 5));
  controller.abort();
  assert.notEqual((await running).status, 0);
});

test("a file's name stays one word of text, inside any quotes", async (run, cwd) => {
  const name = `a b'"; $(touch made) \`touch made\` *! %\n\\.txt`;
  const state = updateBuffer(new Session().state, { path: `/${name}` });
  for (const quoted of ["<%>", `"<%>"`, `'<%>'`, `"<$(printf \\%s "%")>"`]) {
    const typed = `printf \\%s ${quoted.replace(/^<%>$/, "\\<%\\>")}`;
    const { output } = await run(expandCommand(state, typed));
    assert.equal(output.toString(), `<${name}>`, typed);
  }
  assert.deepEqual([...Deno.readDirSync(cwd)], []);
});
