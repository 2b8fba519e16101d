import assert from "node:assert/strict";
import { runJute } from "./process.ts";
import { Sandbox } from "./terminal.ts";

const batch = (sandbox, args) => runJute(sandbox, args, '"$@" <script');

Deno.test("-es runs the lines of standard input, and prints only results", async () => {
  const script = [".=", "p", "1a", "\tnew\x17", ".", "if 1", "  %s/b/\té/", "endif", "echo 'x'"];
  using sandbox = new Sandbox({ f: "a\nb\nc\n", script: [...script, "set sw?", "wq"].join("\n") });
  const result = await batch(sandbox, ["-Nes", "f"]);
  assert.deepEqual(result, { code: 0, stdout: "c\n  shiftwidth=8\n", stderr: "" });
  assert.equal(sandbox.read("f"), "a\n\tnew\x17\n\té\nc\n");
});

Deno.test("a batch goes on after an error, and ends with status 1", async () => {
  using sandbox = new Sandbox({ f: "a\nb\n", script: "%s/z/y/\n%s/./x/c\nn\ny\nw\n1d\n" });
  const { code, stderr } = await batch(sandbox, ["-e", "-s", "f"]);
  assert.deepEqual([code, sandbox.read("f")], [1, "a\nx\n"]);
  assert.match(stderr, /not found: z/);
});

Deno.test("-es filters a pipe", async () => {
  using sandbox = new Sandbox({ script: "b\na\n" });
  const result = await batch(sandbox, ["-es", "+sort", "+%p", "+q!", "-"]);
  assert.deepEqual(result, { code: 0, stdout: "a\nb\n", stderr: "" });
});

Deno.test("Ctrl-X completes from real tags and included files", async () => {
  using sandbox = new Sandbox({
    "a.c": '#include "a.h"\n',
    "a.h": "#define LIMIT 1\nint counter;\n",
    tags: "parse_all\ta.c\t1\n",
    script: String.raw`exe "normal opa\<C-X>\<C-]> cou\<C-X>\<C-I> L\<C-X>\<C-D> co\<C-N>" | p`,
  });
  const { stdout, stderr } = await batch(sandbox, ["-es", "a.c"]);
  assert.deepEqual([stdout, stderr], ["parse_all counter LIMIT counter\n", ""]);
});
