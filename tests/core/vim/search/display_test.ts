import assert from "node:assert/strict";
import { shownState } from "../../../../core/vim/cmdline/preview.ts";
import { countItem } from "../../../../core/vim/search/count.ts";
import { highlightMatches } from "../../../../core/vim/search/highlight.ts";
import { rememberPattern } from "../../../../core/vim/search/memory.ts";
import { Session } from "../../harness.ts";

const jute = (text, world = {}) => new Session(`${text}\n`, { preset: "jute", world });

/** The text as it is drawn, with ‹matches› and «the current one». */
function painted(session) {
  const state = shownState(session.state), { window, buffer } = state;
  const spans = highlightMatches(state, { window, buffer, from: 0, to: buffer.text.length - 1 });
  const topmost = [...new Map(spans.map((span) => [span.from, span])).values()];
  return topmost.sort((a, b) => b.from - a.from).reduce((text, { from, to, role }) => {
    const [open, close] = role === "ui.search" ? "‹›" : "«»";
    return text.slice(0, from) + open + text.slice(from, to) + close + text.slice(to);
  }, buffer.text.toString().slice(0, -1));
}

const count = ({ state }) => countItem(state, state.window)[0]?.text;

Deno.test("matches are painted until :noh, and again after n", () => {
  const session = jute("‸ab ab ab").type("/ab<CR>");
  assert.equal(painted(session), "‹ab› «ab» ‹ab›");
  assert.equal(painted(session.type(":noh<CR>")), "ab ab ab");
  assert.equal(painted(session.type("n")), "‹ab› ‹ab› «ab»");
});

Deno.test("typing a pattern shows its match, and Esc goes back", () => {
  const session = jute("‸x ab ac").type("/a");
  assert.equal(painted(session), "x «a»b ‹a›c");
  assert.equal(session.type("c").marked, "x ab ‸ac");
  assert.equal(painted(session.type("\\(")), "x ab ac");
  assert.equal(session.type("<Esc>").marked, "‸x ab ac");
  assert.deepEqual(session.messages, []);
});

Deno.test("Ctrl-G and Ctrl-T choose the match that Enter goes to, and Ctrl-L extends it", () => {
  assert.equal(jute("‸x a1 a2 a3").type("/a<C-g><C-g><C-t><CR>").marked, "x a1 ‸a2 a3");
  assert.equal(jute("a1 ‸x a2").type("/a<C-g><CR>").marked, "‸a1 x a2");
  assert.equal(jute("‸x a1 a2 a3").type("?a<C-t><CR>").marked, "x a1 ‸a2 a3");
  assert.equal(jute("‸x a.1").type("/a<C-l><C-l>").state.commandLine.text, "a\\.1");
});

Deno.test("the count shows while the cursor stays on the match", () => {
  const session = jute("‸a a a");
  assert.equal(count(session.type("/a<CR>")), "[2/3]");
  assert.equal(count(session.type("n")), "[3/3]");
  assert.equal(count(session.type("h")), undefined);
});

Deno.test("the count gives up on very many matches", () => {
  const session = jute("a\n".repeat(20_000));
  assert.equal(count(session.type("/a<CR>")), "[2/9999+]");
  assert.equal(count(session.type("GN")), "[?/9999+]");
});

Deno.test(":s shows its result while it is typed, and Esc leaves no trace", () => {
  const session = jute("‸ab\nab ab").type(":%s/b");
  assert.equal(painted(session), "a«b»\na‹b› a‹b›");
  assert.equal(painted(session.type("/[&]/g")), "a«[b]»\na«[b]» a«[b]»");
  assert.equal(painted(session.type("<Esc>")), "ab\nab ab");
  assert.equal(session.state.buffer.version, 0);
});

Deno.test("a runaway pattern holds up one frame only", () => {
  let stops = 0;
  const session = jute("a".repeat(60), { guard: () => void stops++ }).type("/a<CR>");
  const runaway = { source: "\\(a*\\)*c", magic: true, typed: true };
  session.state = rememberPattern(session.state, runaway, "search");
  painted(session.type("l"));
  painted(session.type("l"));
  assert.equal(stops, 1);
});

Deno.test("a runaway pattern is stopped once while it is typed, in a search or a command", () => {
  for (const keys of ["/\\(a*\\)*c", ":s/\\(a*\\)*c/x"]) {
    let stops = 0;
    const session = jute("a".repeat(60), { guard: () => void stops++ }).type(keys);
    assert.equal(painted(session.type("<Left>")), "a".repeat(60));
    assert.deepEqual([stops, session.messages], [1, []]);
  }
});

Deno.test("typing goes on after a visit to the history window", () => {
  const session = jute("‸x a ab").type("/a<C-f><C-c>b");
  assert.equal(painted(session), "x a «ab»");
  assert.equal(session.type("<Esc>").marked, "‸x a ab");
});
