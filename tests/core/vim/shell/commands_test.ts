import assert from "node:assert/strict";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { editing, Session } from "../../harness.ts";

const PROGRAMS = {
  upper: (input) => ({ output: input.toUpperCase() }),
  partial: () => ({ output: "no break" }),
  nothing: () => ({}),
  broken: () => ({ status: 2, output: "half\n", errors: "it broke\n" }),
};

const host = {
  "shell.capture": ({ command, input }) => {
    const { status = 0, output = "", errors = "" } = PROGRAMS[command.text](input?.toString());
    return { status, output: Rope.from(output), errors };
  },
};

editing("a range is filtered", "a\n b\n‸c", ":2,3!upper<CR>", "a\n ‸B\nC", { host });
editing("output gets a final break", "‸a\nb", "!!partial<CR>", "‸no break\nb", { host });
editing("no output deletes the lines", "a\n‸b", "!!nothing<CR>", "‸a", { host });
editing(". repeats a filter", "‸a\nb\nc\nd", "!jupper<CR>jj.", "A\nB\n‸C\nD", { host });
editing("! is the previous command", "‸a\nb", ":.!upper<CR>:2!!<CR>", "A\n‸B", { host });

Deno.test("a filter that fails loses no text", () => {
  const session = new Session("a\nb\n", { host }).type(":%!broken<CR>");
  assert.equal(session.text, "a\nb");
  assert.match(session.message, /status 2; the text is unchanged. it broke/);
});

Deno.test("Windows gets a file's name in a quoted variable", () => {
  const jobs = [];
  const world = { windows: true, cwd: "C:/p" };
  const session = new Session("", { world, host: { "shell.run": (job) => (jobs.push(job), 0) } });
  session.state = {
    ...session.state,
    buffer: { ...session.state.buffer, path: "C:/p/x/a&b!.txt" },
  };
  session.type(":!type %<CR>");
  assert.deepEqual(jobs[0].command, {
    text: 'type "%JUTE_FILE_1%"',
    variables: { JUTE_FILE_1: "x\\a&b!.txt" },
  });
});

Deno.test("undoing :r !cmd goes to the start of the addressed line", () => {
  const after = (keys) => new Session(" a\n b‸b\n c\n d\n e\n", { host }).type(keys).marked;
  assert.equal(after(":r !partial<CR>u"), " a\n‸ bb\n c\n d\n e");
  assert.equal(after(":4r !partial<CR>u"), " a\n bb\n c\n‸ d\n e");
  assert.equal(after(":4r !partial<CR>u<C-r>"), " a\n bb\n c\n‸ d\nno break\n e");
  assert.equal(after(":0r !partial<CR>u"), " ‸a\n bb\n c\n d\n e");
});
