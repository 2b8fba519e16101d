import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

const DEEPER = ":set et inde=indent(v:lnum-1)+2<CR>";

editing("= asks 'indentexpr' line by line", "a\n‸b\nc", `${DEEPER}=j`, "a\n  ‸b\n    c");
editing("one undo takes all of that back", "a\n‸b\nc", `${DEEPER}=ju`, "a\n‸b\nc");
editing("a new line asks too", "‸a", `${DEEPER}ob`, "a\n  b‸");
editing("-1 keeps the indent", "  ‸a", ":set inde=-1<CR>==", "  ‸a");
editing("'indentkeys' names words", "    ‸a", ":set ai inde=1 indk==end<CR>oend", "    a\n end‸");
editing(
  "gq asks 'formatexpr'",
  "‸a\nb",
  ":set fex=execute(v:lnum.'s/$/'.v:count)<CR>gqj",
  "‸a2\nb",
);
editing("a result of 1 leaves it to gq", "‸a\nb", ":set fex=1<CR>gqj", "‸a b");
editing("typing asks it past 'textwidth'", "‸", ":set tw=3 fex=0<CR>iab cd", "ab cd‸");

Deno.test("an error in 'indentexpr' is shown, and typing goes on", () => {
  const session = new Session("a\n").type(":set inde=Missing()<CR>ob");
  assert.equal(session.text, "a\nb");
  assert.match(session.messages.join(), /Missing/);
});
