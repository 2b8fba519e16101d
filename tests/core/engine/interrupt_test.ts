import assert from "node:assert/strict";
import { update } from "../../../core/engine/update.ts";
import { CTRL_C, parseKeys } from "../../../core/engine/keys/key.ts";
import { Session } from "../harness.ts";

/** Types `keys` and lets only the first slice of their work run. */
function begin(session, keys) {
  const { state, effects } = update(session.state, { kind: "input", inputs: parseKeys(keys) });
  assert(effects.some(({ kind }) => kind === "resume"), "the work was done at once");
  session.state = state;
  return session;
}

Deno.test("Ctrl-C stops an endless macro, and one u takes back all that it did", () => {
  const session = new Session("0\n").type(':let @a = "\\<lt>C-a>@a"<CR>');
  begin(session, "@a").press([CTRL_C]);
  assert.equal(session.message, "Interrupted");
  assert(Number(session.text) > 100);
  assert.equal(session.type("u").text, "0");
});

Deno.test("Ctrl-C stops a long :g where it is, and drops the keys typed before it", () => {
  const session = begin(new Session("a\n".repeat(20_000)), ":g/a/normal rb<CR>ggdG");
  session.press([CTRL_C, ...parseKeys("Grc")]);
  assert.match(session.text, /^(b\n)*(a\n)+c$/);
  assert.equal(session.state.buffer.text.lineCount, 20_001);
});

Deno.test("keys wait for a reply, and then run in their order", () => {
  const session = new Session("end\n");
  const asked = update(session.state, { kind: "input", inputs: parseKeys('"+Pa-<Esc>') });
  assert.equal(asked.state.buffer.text.toString(), "end\n");
  session.state = asked.state;
  const { id } = asked.effects.find(({ kind }) => kind === "request");
  assert.equal(session.type("A!<Esc>").text, "end");
  assert.equal(session.send({ kind: "reply", id, value: "the" }).text, "the-end!");
});

Deno.test("Ctrl-C gives up the wait, and a late reply changes nothing", () => {
  const session = new Session("end\n");
  const asked = update(session.state, { kind: "input", inputs: parseKeys('"+P') });
  session.state = asked.state;
  const { id } = asked.effects.find(({ kind }) => kind === "request");
  session.press([CTRL_C]).send({ kind: "reply", id, value: "late" });
  assert.equal(session.type("x").text, "nd");
});

Deno.test("an exception undoes its step alone, and the editor goes on", () => {
  const session = new Session("abc\n");
  const run = () => {
    throw new TypeError("broken");
  };
  const mappings = [{ mode: "n", from: ["Q"], to: [], remap: false, compute: run }];
  const inputs = parseKeys("xQ");
  session.state = update({ ...session.state, mappings }, { kind: "input", inputs }).state;
  assert.match(session.message, /^Internal error: broken/);
  assert.equal(session.text, "bc");
  assert.equal(session.type("xu").text, "bc");
  assert.equal(session.type("u").text, "abc");
});
