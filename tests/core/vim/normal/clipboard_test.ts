import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

function withClipboard(text, system = {}, preset = "vim") {
  const host = {
    "clipboard.read": (name) => system[name],
    "clipboard.write": ({ name, text }) => void (system[name] = text.toString()),
  };
  return [new Session(text, { host, preset }), system];
}

Deno.test("+ and * are separate, and a plain yank reaches neither", () => {
  const [session, system] = withClipboard("one two\n");
  session.type('"+yiww"*yiwyy');
  assert.deepEqual(system, { "+": "one", "*": "two" });
});

Deno.test("text from another program is put as lines if it ends with a line break", () => {
  const [session, system] = withClipboard("ab\n", { "+": "x\n" });
  assert.equal(session.type('"+p').marked, "ab\n‸x");
  system["+"] = "y";
  assert.equal(session.type('"+p').marked, "ab\nx‸y");
});

Deno.test("a block keeps its shape on the way through the clipboard", () => {
  const [session] = withClipboard("ab\ncd\n");
  assert.equal(session.type('<C-v>j"+y$"+p').text, "aba\ncdc");
});

Deno.test("a clipboard that cannot be read gives what was last yanked to it", () => {
  const host = { "clipboard.read": () => undefined, "clipboard.write": () => {} };
  assert.equal(new Session("ab\n", { host }).type('"+yl"+p').text, "aab");
});

Deno.test("with 'clipboard', deleting and putting go through the system", () => {
  const [session, system] = withClipboard("ab\n");
  session.type(":set clipboard=unnamedplus<CR>x");
  assert.equal(system["+"], "a");
  system["+"] = "z";
  assert.equal(session.type("p").text, "bz");
});

Deno.test("Space y and Space p use the clipboard", () => {
  const [session, system] = withClipboard("ab cd\n", {}, "jute");
  assert.equal(session.type("<Space>yiw$<Space>p").text, "ab cdab");
  assert.equal(system["+"], "ab");
});
