import assert from "node:assert/strict";
import * as fc from "fast-check";
import { editing, Session } from "../../harness.ts";

editing(
  "lines without a number come first",
  "‸x10\nb\nx-2\na\n9",
  ":sort n<CR>",
  "‸b\na\nx-2\n9\nx10",
);
editing(
  "long numbers keep their order",
  "‸9007199254740993\n9007199254740992",
  ":sort n<CR>",
  "‸9007199254740992\n9007199254740993",
);
editing("x reads hexadecimal", "‸0x1F\nff\n2", ":sort x<CR>", "‸2\n0x1F\nff");
editing("f reads floats", "‸1e2\n2.5\n-1", ":sort f<CR>", "‸-1\n2.5\n1e2");
editing("u with i keeps the first of equal lines", "‸b\nA\na\nB", ":sort ui<CR>", "‸A\nb");
editing("a pattern is skipped", "‸é:2\nb:1\nc", ":sort /:/<CR>", "‸c\nb:1\né:2");
editing("with r the match is the key", "‸a2 z\nb1 y", ":sort! r /\\d/<CR>", "‸a2 z\nb1 y");
editing(
  "raw bytes side by side stay raw",
  "‸b\n\udcc3\udca9\na",
  ":sort<CR>",
  "‸a\nb\n\udcc3\udca9",
);

Deno.test("the order is that of the code points, and stable", async () => {
  const piece = fc.constantFrom("a", "A", "b", "é", "\uff5e", "😀", "common start ");
  const lines = fc.array(fc.array(piece, { maxLength: 4 }).map((parts) => parts.join("")), {
    minLength: 2,
    maxLength: 400,
    size: "max",
  });
  await fc.assert(
    fc.property(lines, fc.boolean(), (lines, ignoreCase) => {
      const key = (line) =>
        [...(ignoreCase ? line.toLowerCase() : line)].map((c) =>
          c.codePointAt(0).toString(16).padStart(6, "0")
        ).join("");
      const expected = lines.toSorted((a, b) => key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0);
      const session = new Session(lines.join("\n") + "\n").type(
        `:sort ${ignoreCase ? "i" : ""}<CR>`,
      );
      assert.equal(session.text, expected.join("\n"));
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("wrong flags are named", () => {
  const { messages } = new Session("b\na\n").type(":sort z<CR>:sort nx<CR>:sort /a<CR>");
  assert.deepEqual(messages, [
    ":sort has no flag z",
    ":sort takes only one of n, f, b, o and x",
    "The pattern after :sort has no closing delimiter",
  ]);
});
