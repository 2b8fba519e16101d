import assert from "node:assert/strict";
import { createEditor } from "../../../../core/editor.ts";
import { Manual } from "../../../../core/features/help/manual.ts";
import { allWindows, cursorLine } from "../../../../core/engine/window/window.ts";
import { readPages } from "../../../../host/help/service.ts";
import { Session } from "../../harness.ts";

const manual = new Manual(readPages(), createEditor().registry);
const host = {
  "help.topics": () => manual.topics,
  "help.look-up": ({ topic, width }) => manual.lookUp(topic, width),
};

const session = (keys) => new Session("mine\n", { preset: "jute", host }).type(keys);
const place = ({ state, text }) => `${state.buffer.title} ${text.split("\n")[cursorLine(state)]}`;

Deno.test("help opens in one split, which cannot be changed and closes with :q", () => {
  const jute = session("<F1><C-w>p:help saving<CR>");
  assert.equal(place(jute), "[Help] files ## Saving");
  assert.equal(allWindows(jute.state).length, 2);
  assert.match(jute.type("dd").message, /'modifiable' is off/);
  assert.equal(jute.type(":q<CR>").text, "mine");
  assert(jute.state.window.options.number);
});

Deno.test("Enter and Ctrl-] follow links and code, and Ctrl-T and Ctrl-O come back", () => {
  const jute = session(":help<CR>/^windows<CR><CR>");
  assert.match(place(jute), /^\[Help\] windows # /);
  assert.match(place(jute.type("/:bufdo<CR><C-]>")), /reference `:bufd\[o\]`/);
  assert.match(place(jute.type("<C-t>")), /windows `:bufdo/);
  assert.match(place(jute.type("<C-o><C-o>")), /index windows +Buffers/);
  assert.equal(cursorLine(jute.type("gg<CR>").state), 1);
});

Deno.test("a link shows as its words, underlined", () => {
  const { state, text } = session(":help search<CR>");
  assert.doesNotMatch(text, /\]\(/);
  const view = { window: state.window, buffer: state.buffer, from: 0, to: text.length };
  const underlined = state.registry.all("decorate").flatMap((
    decorate,
  ) => [...decorate(state, view)])
    .filter(({ role }) => role === "markup.link.url").map(({ from, to }) => text.slice(from, to));
  assert(underlined.includes("patterns") && underlined.includes("Editing"));
});

Deno.test("the items of patterns are topics", () => {
  for (const topic of ["\\zs", "/\\zs", "/*", "\\|", "\\@<=", "\\{-}", "\\%V", "s/\\U"]) {
    const found = place(session("").press([...`:help ${topic}\r`]));
    assert(
      found.startsWith("[Help] patterns") && found.includes(`\`${topic.replace(/^\//, "")}\``),
      found,
    );
  }
});

Deno.test("Tab completes headings, commands and options", () => {
  assert.equal(place(session(":help tab-pa<Tab><CR>")), "[Help] windows ## Tab pages");
  assert.equal(session(":h 'shiftw<Tab>").state.commandLine.text, "h 'shiftwidth'");
  assert.equal(session(":vert help :vspl<Tab>").state.commandLine.text, "vert help :vsplit");
});

Deno.test("a side-by-side help window gets a narrower page", () => {
  const { state, text } = session(":vertical help tutor<CR>");
  assert(text.split("\n")[2].length < state.window.rect.width && state.window.rect.width <= 40);
});

Deno.test("a quote is a topic, and a later bar ends it", () => {
  assert.match(place(session(':help i"|only<CR>')), /reference `i"`/);
});

Deno.test("each exercise of the tutor is solved by the keys that it teaches", () => {
  const answers = [
    "f#xf#x",
    "5withree <Esc>A.<Esc>",
    "4wdw.",
    'f"ci"bowline<Esc>',
    "3wvf d2wP",
    ":s/not/knot/g<CR>",
    `2wcs'"$ysiw)`,
    "2wgbgbciwcord<Esc><Esc>",
  ];
  const jute = session(":tutor<CR>");
  const lines = (mark) => jute.text.split("\n").filter((line) => line.startsWith(mark));
  assert.equal(lines("edit:").length, answers.length);
  for (const keys of answers) jute.type(`/^edit:<CR>${keys}`);
  assert.deepEqual(lines("edit:"), lines("goal:").map((line) => line.replace("goal", "edit")));
  assert.equal(jute.type(":q<CR>").exitStatus, 0);
});

Deno.test("a bare key is Normal mode's, and a prefix names another mode", () => {
  const rows = {
    "CTRL-W": ["Normal mode", "<C-w>s"],
    "^W": ["Normal mode", "<C-w>s"],
    "CTRL-W_g": ["Normal mode", "<C-w>gf"],
    "Z": ["Normal mode", "ZZ"],
    '"': ["Commands", ":reg[isters]"],
    "z": ["Motions", "zj"],
    "i_CTRL-W": ["Insert mode", "<C-w>"],
    "i_^W": ["Insert mode", "<C-w>"],
    "c_CTRL-W": ["Command-line mode", "<C-w>"],
    "c_CTRL-R_CTRL-W": ["Command-line mode", "<C-r>"],
    "v_u": ["Visual mode", "u"],
    "v_d": ["Operators", "d"],
    "v_iw": ["Text objects", "iw"],
    "CTRL-K": ["Insert mode", "<C-k>"],
  };
  for (const [topic, row] of Object.entries(rows)) {
    const { state, text } = session(`:h ${topic}<CR>`);
    const lines = text.split("\n").slice(0, cursorLine(state) + 1);
    const section = lines.findLast((line) => line.startsWith("## ")).slice(3);
    assert.deepEqual([section, lines.at(-1).split("`")[1]], row, topic);
  }
});
