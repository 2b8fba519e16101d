import assert from "node:assert/strict";
import { picture } from "../../../tui/picture.ts";
import { editing, Session } from "../../harness.ts";

const JUTE = { preset: "jute" };

editing("the nearest place has the first label", "x a‸b\nX x", "gzxf", "x ab\n‸X x", JUTE);
editing("a jump by label can be taken back", "x a‸b\nX x", "gzxj<C-o>", "x a‸b\nX x", JUTE);
editing("an operator takes the character ahead", "‸a,b\nc,d,e,f", "dgz,j.", "‸f", JUTE);
editing(
  "an operator spares the cursor's character behind",
  "a,b\nc‸d",
  "cgz,f-<Esc>",
  "a‸-d",
  JUTE,
);
editing("a selection is extended", "‸a,b,c", "vgz,jd", "‸c", JUTE);
editing("a key that is no label gives up", "‸a,b", "dgz,<Esc>x", "‸,b", JUTE);

Deno.test("labels cover their places, and reach each of a screen full", async () => {
  const text = `${"x".repeat(60)}\n`.repeat(20);
  for (const [row, column] of [[0, 1], [0, 40], [9, 13], [19, 59]]) {
    const session = new Session(text, JUTE).type(":set nonu nornu<CR>gzx");
    for (let round = 0; round < 3 && session.state.tasks; round++) {
      session.type((await picture(session.state)).cell(row, column).text);
    }
    assert.equal(session.state.window.cursor, row * 61 + column);
    assert.equal((await picture(session.state)).lines[row], "x".repeat(60));
  }
});

Deno.test("other windows are in reach, except after an operator", () => {
  const session = new Session("one two\n", JUTE).type(":new<CR>dgzw");
  assert.match(session.message, /No other w/);
  assert.equal(session.type("gzwf").marked, "one t‸wo");
});
