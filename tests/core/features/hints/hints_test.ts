import assert from "node:assert/strict";
import { plain, Project } from "../../workbench/windows/project.ts";

const onScreen = () => new Project(undefined, { world: { headless: false } }).run("e a");

/** Lets the timers run out in the order in which a user would meet them: the hints' first. */
function pause(jute) {
  jute.timers.reverse();
  return jute.expireTimers();
}

Deno.test("the palette shows a command with its keys, and runs it", () => {
  const jute = onScreen().type(" Pvsplit");
  assert.equal(jute.rows[0], ":vsplit Split side by side <C-w>v");
  assert.equal(jute.type("<CR>").names, "*a a");
});

Deno.test("the palette lists each key once, and leaves a command that needs more on the line", () => {
  const jute = onScreen().type(" P");
  assert.equal(jute.rows.filter((row) => row.endsWith("<Space>b")).length, 1);
  assert.equal(jute.type(":bufdo<CR>").state.commandLine.text, "bufdo ");
});

Deno.test("hints show after a pause behind a prefix, and go with the command", () => {
  const jute = onScreen().type("<C-w>");
  assert.equal(jute.popup, undefined);
  assert.match(pause(jute).rows.join("\n"), /v Split side by side/);
  assert.match(jute.type("g").rows.join("\n"), /t Next tab page/);
  assert.equal(jute.type("t").popup, undefined);
  assert.equal(pause(jute.type("d")).popup, undefined);
});

Deno.test("hints list the user's mappings, which outwait 'timeoutlen' while they show", () => {
  const jute = pause(onScreen().run("nnoremap <Space>z dd").type(" "));
  assert.match(jute.rows.join("\n"), /b Pick a buffer[^]*z dd|z dd[^]*b Pick a buffer/);
  assert.equal(jute.expireTimers().type("z").text, "beta");
});

Deno.test("the leader's menu starts with the most used keys, and has the pins as one", () => {
  const { rows } = pause(onScreen().type(" "));
  assert.match(rows[0], /^<Space> Find a file/);
  assert.match(rows[1], /^\/ Search/);
  assert.match(rows.join("\n"), /^h Open the pinboard.*\n1-5 Open pin 1-5/m);
});

Deno.test("a mapping's label shows in the hints and the palette", () => {
  const jute = pause(onScreen().run("nnoremap <label=Cut a buffer line> <Space>z dd").type(" "));
  assert.match(jute.rows.join("\n"), /z Cut a buffer line/);
  assert.equal(jute.type("PCut a buf<CR>").text, "beta");
});

Deno.test('hints after " show what the registers hold', () => {
  assert.match(pause(onScreen().type('"kyy"')).rows.join("\n"), /k alpha↵/);
});

Deno.test("the undo tree draws branches and diffs, and Enter goes to a state", () => {
  const jute = onScreen().type("ddoone<Esc>uotwo<Esc> u");
  assert.deepEqual(jute.rows.map((row) => row.replace(" 0 seconds ago", "")), [
    "● #3",
    "│ ○ #2",
    "○─╯ #1",
    "○ #0 original",
  ]);
  const diff = () => jute.popup.preview.rows.map(plain);
  assert.deepEqual(diff(), ["@@ line 2", "beta", "+two"]);
  jute.type("jj");
  assert.deepEqual(diff(), ["@@ line 1", "-alpha", "beta"]);
  assert.equal(jute.type("k<CR>").text, "beta\none");
});

Deno.test("hints after q say that it records, too", () => {
  assert.match(pause(onScreen().type("q")).popup.title, /^q +Record a macro/);
  assert.equal(pause(onScreen().type("z")).popup.title, "z");
});
