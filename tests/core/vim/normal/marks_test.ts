import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

/** The first buffer has mark A on "two"; the second, now shown, has mark B on "y". */
function twoBuffers() {
  return new Session("one\nand two\n").type("jwmA:enew<CR>ix<CR>y<Esc>mB");
}

Deno.test("a capital mark leads to its buffer, and follows edits there", () => {
  const session = twoBuffers().type("`A");
  assert.equal(session.marked, "one\nand ‸two");
  assert.equal(session.type("ggOnew<Esc>'B").marked, "x\n‸y");
  assert.equal(session.type("`A").marked, "new\none\nand ‸two");
});

Deno.test("setting a capital mark takes it from the other buffer", () => {
  assert.equal(twoBuffers().type("kmAj`A").marked, "‸x\ny");
});

Deno.test("an operator does not reach a mark in another buffer", () => {
  const session = twoBuffers().type("d`A");
  assert.match(session.message, /another file/);
  assert.equal(session.text, "x\ny");
});

Deno.test("Ctrl-O and Tab cross between buffers", () => {
  const session = twoBuffers().type("`A<C-o>");
  assert.equal(session.marked, "x\n‸y");
  assert.equal(session.type("<Tab>").marked, "one\nand ‸two");
});
