import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

const TEXT = "one two\nthree";

for (
  const keys of [
    "yy999999999p",
    "yw999999999P",
    "<C-v>jy999999999p",
    "yiwviw999999999P",
    "V999999999>",
    ":set ve=block<CR><C-v>j999999999lrx",
    ":set ve=block<CR><C-v>j999999999ly",
    ":set ve=block<CR><C-v>j999999999lA",
  ]
) {
  Deno.test(`a result over the size limit is refused: ${keys}`, () => {
    const session = new Session(TEXT + "\n").type(keys);
    assert.match(session.messages.at(-1), /too large.*268435456/);
    assert.equal(session.text, TEXT);
  });
}

Deno.test("a huge count inserts once, and says so", () => {
  const session = new Session("\n").type("999999999iab<Esc>");
  assert.equal(session.text, "ab");
  assert.match(session.messages.at(-1), /inserted once/);
});

Deno.test("a huge count on a motion stops at the end of the text", () => {
  for (const motion of ["l", "w", "e", "j", "<Space>"]) {
    const { state } = new Session("a b\nc d\n").type(`999999999${motion}`);
    assert(state.window.cursor > 0, motion);
  }
});

for (
  const [keys, reason] of [
    ["g@l", /'operatorfunc' is empty/],
    ["'z", /mark z is not set/],
    ['"zp', /Nothing in register z/],
    ["@@", /No macro/],
    [":undo 7<CR>", /no undo number 7/],
    [":earlier soon<CR>", /Cannot read "soon"/],
  ]
) {
  Deno.test(`${keys} names the cause and changes nothing`, () => {
    const session = new Session(TEXT + "\n").type(keys);
    assert.match(session.message, reason);
    assert.equal(session.marked, "‸" + TEXT);
  });
}
