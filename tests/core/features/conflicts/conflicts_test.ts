import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

const jute = { preset: "jute" };
const MERGE = "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic";
const DIFF3 = "<<<<<<< HEAD\nours\n||||||| 1a2b3c\nbase\n=======\ntheirs\n>>>>>>> topic";

for (
  const [choice, kept] of Object.entries({
    ours: "‸ours\n",
    theirs: "‸theirs\n",
    both: "‸ours\ntheirs\n",
    base: "‸base\n",
    none: "‸",
  })
) {
  const keys = `]xjj:conflict ${choice}<CR>`;
  editing(`:conflict ${choice} with a base`, `a\n${DIFF3}\nz`, keys, `a\n${kept}z`, jute);
  if (choice !== "base") {
    editing(`:conflict ${choice}`, `a\n${MERGE}\nz`, keys, `a\n${kept}z`, jute);
  }
}

editing("a range resolves all in it", `${MERGE}\n${DIFF3}`, ":%conflict ours<CR>", "‸ours\nours");
editing("empty sides", "<<<<<<<\n=======\n>>>>>>>", ":conflict both<CR>", "‸");
editing("marks stay on the kept lines", MERGE, "4Gma:conflict both<CR>'a", "ours\n‸theirs");
editing(
  "longer markers inside a base are text",
  "<<<<<<< a\nx\n||||||| m\n<<<<<<<<< b\n=========\n>>>>>>>>> c\n=======\ny\n>>>>>>> d",
  ":conflict theirs<CR>",
  "‸y",
);
editing(
  "so are shorter ones under conflict-marker-size",
  "<<<<<<<<<< a\nTitle\n=======\n==========\ny\n>>>>>>>>>> d",
  ":conflict ours<CR>",
  "‸Title\n=======",
);

Deno.test("]x and [x take counts and go round the ends", () => {
  const session = new Session(`a\n${MERGE}\n${MERGE}\n${MERGE}\n`, jute);
  const lineAfter = (keys) => session.type(keys).marked.split("‸")[0].split("\n").length;
  assert.deepEqual(["]x", "2]x", "]x", "[x", "j[x", "9[x"].map(lineAfter), [2, 12, 2, 12, 12, 2]);
});

Deno.test("what cannot be resolved is left as it is", () => {
  const session = new Session(`a\n${MERGE}\n<<<<<<< unended\n=======\n`, jute);
  const before = session.text;
  assert.match(session.type(":conflict ours<CR>").message, /no conflict here/);
  assert.match(session.type("G:conflict ours<CR>").message, /no conflict here/);
  assert.match(session.type(":2conflict base<CR>").message, /does not show its base/);
  assert.match(session.type(":2conflict mine<CR>").message, /one of ours, theirs/);
  assert.equal(session.text, before);
});
