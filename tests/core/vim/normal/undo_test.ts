import assert from "node:assert/strict";
import { markWritten } from "../../../../core/engine/buffer/history.ts";
import { parseKeys } from "../../../../core/engine/keys/key.ts";
import { Session } from "../../harness.ts";

const MINUTE = 60_000;

Deno.test(":earlier and :later go by the time of each change", () => {
  const session = new Session("0\n");
  for (const minutes of [1, 2, 10, 11]) {
    session.send({ kind: "input", inputs: parseKeys("<C-a>") }, minutes * MINUTE);
  }
  assert.equal(session.type(":earlier 5m<CR>").text, "2");
  assert.equal(session.type(":later 480s<CR>").text, "3");
  assert.equal(session.type(":earlier 1d<CR>").text, "0");
  assert.equal(session.type(":later 1h<CR>").text, "4");
});

Deno.test(":earlier 1f goes to the last write, and then to the one before", () => {
  const session = new Session("0\n");
  for (const keys of ["<C-a><C-a><Esc>", "<C-a><C-a><Esc>"]) {
    const { buffer } = session.type(keys).state;
    const history = markWritten(buffer.history, buffer.history.current);
    session.state = { ...session.state, buffer: { ...buffer, history } };
  }
  session.type("<C-a>");
  const texts = ["earlier 1f", "earlier 1f", "earlier 1f", "later 2f", "later 1f"]
    .map((command) => session.type(`:${command}<CR>`).text);
  assert.deepEqual(texts, ["4", "2", "0", "4", "5"]);
});

Deno.test("'undolevels' drops the oldest steps, and keeps the rest in order", () => {
  const session = new Session("0\n").type(":set undolevels=8<CR>" + "<C-a>".repeat(50));
  const oldest = Number(session.type("99u").text);
  assert(oldest >= 38 && oldest <= 42, String(oldest));
  assert.equal(session.type("<C-r>").text, String(oldest + 1));
  assert.equal(session.type("99<C-r>").text, "50");
});

Deno.test(":undolist shows the tip of each branch", () => {
  const { message } = new Session("abc\n").type("xxu$x:undolist<CR>");
  assert.deepEqual(message.match(/^ +\d+/gm).map(Number), [2, 3]);
});
