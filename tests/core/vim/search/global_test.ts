import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findMark } from "../../../../core/vim/memory/marks.ts";
import { readRegister } from "../../../../core/vim/memory/registers.ts";
import { editing, Session } from "../../harness.ts";

editing("marks follow lines that move", "‸a\nb\nc", ":g/^/m0<CR>", "‸c\nb\na");
editing("new lines are not visited", "‸a\na", ":g/a/t.<CR>", "a\na\na\n‸a");
editing("a deleted line is not visited", "‸a1\na2\na3\nb", ":g/a/+d<CR>", "a1\n‸a3");
editing("a line joined to an empty one is not visited", "‸\nb\nc\nd", ":g/^/j<CR>", "b\n‸c d");
editing("a nested :v looks at one line", "‸a\nab\nb", ":g/a/v/b/d<CR>", "‸ab\nb");
editing("an error ends the loop", "‸a\nb\na", ":g/a/s/a/x/|+5d<CR>", "‸x\nb\na");
editing(":change asks for no lines", "‸a\nb\na\nc", ":g/a/c<CR>ggx", "‸\nc");
editing("all of it is one jump", "a\n‸b\na", ":g/a/normal Ax<CR>``", "ax\n‸b\nax");

Deno.test("substitutions are summed up, and a line without a match is no error", () => {
  const session = new Session("a b\na\na b b\n").type(":g/a/s/b/c/g<CR>");
  assert.deepEqual([session.message, session.text], [
    "3 substitutions on 2 lines",
    "a c\na\na c c",
  ]);
});

/** All that a command leaves behind, and then what undoing it leaves. */
function outcome(text, keys) {
  const session = new Session(text).type(keys), { state, marked, message } = session;
  const registers = [...'"a123456789'].map((name) => readRegister(state, name)?.text.toString());
  const { marks, lineless } = state.buffer;
  return {
    marked,
    message,
    registers,
    changed: [..."[]."].map((name) => findMark(state, name)?.line),
    lineless,
    mark: lineless || marks.get("m"),
    undone: session.type("u").marked,
  };
}

Deno.test("a command that runs in one pass does what the loop does", async () => {
  const lines = fc.array(fc.constantFrom("a", " ab a", "b", "", "\tc"), {
    minLength: 1,
    maxLength: 30,
    size: "max",
  });
  const command = fc.constantFrom(
    "g/a/d",
    "v/a/d",
    "g/b/d _",
    "g/^/d",
    "v/c/d a",
    "g/a/s//x/g",
    "v/a/s/b\\|$/[&]/",
    "g/^/s/b//",
  );
  await fc.assert(
    fc.property(lines, command, (lines, command) => {
      const text = lines.join("\n") + "\n";
      // A second, empty command keeps the first from being recognised.
      assert.deepEqual(outcome(text, `5jmm:${command}<CR>`), outcome(text, `5jmm:${command}|<CR>`));
    }),
    { seed: 1, numRuns: 150 },
  );
});

for (const command of ["j", "silent j", "exe 'normal J'", "normal 0J"]) {
  editing(
    `:g/^/${command} skips a line that is joined to an empty one`,
    "\nb\nc\nd\ne",
    `:g/^/${command}<CR>`,
    "b\nc d\n‸e",
  );
}
editing(
  ":g visits the line below an empty one that is deleted",
  "\n\nb",
  ":g/^$/exe 'd'<CR>",
  "‸b",
);
editing(
  ":g skips a deleted line, though a copy took its place",
  "V1\nV2",
  ":g/V/t.|+d<CR>",
  "V1\n‸V1",
);
