import assert from "node:assert/strict";
import { requestType } from "../../../../core/engine/request.ts";
import { update } from "../../../../core/engine/update.ts";
import { parseKeys } from "../../../../core/engine/keys/key.ts";
import { openPicker } from "../../../../core/workbench/picker/open.ts";
import { hostSource } from "../../../../core/workbench/picker/search.ts";
import { placePopup, popupArea, rowAt } from "../../../../core/layout/popup_place.ts";
import { plain, Project } from "../windows/project.ts";

function picking(source, details = {}) {
  const chosen = [];
  const note = (state, choice) => (chosen.push(choice), state);
  const picker = { title: "Test", source, describe: (label) => ({ label }), accept: note };
  const open = (state) => openPicker(state, { ...picker, toQuickfix: note, ...details });
  return { jute: new Project().apply(open), chosen };
}

const FRUIT = ["apple", "banana", "cherry", "blackberry"];

for (
  const [keys, choice] of [
    ["<CR>", "apple"],
    ["<Down><C-n><C-p><CR>", "banana"],
    ["<Up><CR>", "blackberry"],
    ["<PageDown><CR>", "blackberry"],
    ["<Down>chy<CR>", "cherry"],
    ["zz<C-w>bnx<BS><CR>", "banana"],
    ["<BS>ry<Home>bl<CR>", "blackberry"],
    ["erry<C-q>", ["cherry", "blackberry"]],
  ]
) {
  Deno.test(`${keys} picks ${choice}`, () => {
    const { jute, chosen } = picking(FRUIT);
    assert.equal(jute.type(keys).state.overlay, undefined);
    assert.deepEqual(chosen, [choice]);
  });
}

Deno.test("the picker counts matches, marks their letters, and takes a paste as one line", () => {
  const { jute, chosen } = picking(FRUIT);
  jute.press([{ kind: "paste", text: "ban\n" }]);
  assert.equal(jute.popup.footer, "1/4");
  assert.deepEqual(jute.popup.row(0)[0], { text: "ban", role: "ui.popup.match" });
  assert.equal(jute.type("zz<CR>").popup.footer, "0/4");
  assert.equal(jute.type("<Esc>").popup, undefined);
  assert.deepEqual(chosen, []);
});

Deno.test("a long path keeps its end in sight", () => {
  const { jute } = picking(["folder/".repeat(30) + "name.txt"]);
  assert.match(jute.rows[0], /^….{60,76}\/name\.txt$/);
});

/** A picker on a search that the test answers by hand. */
function streaming() {
  const source = hostSource(requestType("test.search"), (_, query) => query);
  const { jute, chosen } = picking(source);
  const effects = [];
  const send = (action, now = 0) => {
    const step = update(jute.state, action, now);
    jute.state = step.state;
    effects.push(...step.effects);
  };
  const type = (keys, now) => send({ kind: "input", inputs: parseKeys(keys) }, now);
  const answer = (
    items,
    details,
    id = effects.findLast(({ name }) => name === "test.search").id,
  ) => {
    const value = { matches: items.map((item) => ({ item, marks: [] })), ...details };
    send({ kind: "reply", id, value, more: details?.partial });
  };
  return { jute, chosen, effects, type, answer };
}

Deno.test("keys typed ahead wait for the matches that they mean", () => {
  const { chosen, type, answer } = streaming();
  type("x<Down><CR>");
  answer(["early", "guess"], { partial: true });
  assert.deepEqual(chosen, []);
  answer(["first", "second"]);
  assert.deepEqual(chosen, ["second"]);
});

Deno.test("a search that only adds matches is not waited out, and is cancelled", () => {
  const { chosen, effects, type, answer } = streaming();
  type("x<Down><CR>");
  answer(["first"], { partial: true, appends: true });
  answer(["second"], { partial: true, appends: true });
  assert.deepEqual(chosen, ["second"]);
  assert.equal(effects.at(-1).kind, "cancel");
});

Deno.test("matches that the user has had time to see are taken as they are", () => {
  const { chosen, type, answer } = streaming();
  type("x");
  answer(["seen"], { partial: true });
  type("<CR>", 1000);
  assert.deepEqual(chosen, ["seen"]);
});

Deno.test("an answer to an older query is dropped, and Ctrl-C ends a wait", () => {
  const { jute, chosen, effects, type, answer } = streaming();
  type("x");
  const { id } = effects.at(-1);
  type("y<CR>");
  answer(["stale"], {}, id);
  type("<C-c>");
  assert.deepEqual([chosen, jute.state.overlay], [[], undefined]);
});

Deno.test("a refused search shows its reason", () => {
  const { jute } = picking(hostSource(requestType("test.search"), () => undefined));
  assert.deepEqual(jute.rows, ["No host for test.search"]);
});

Deno.test("a late preview of an earlier selection is not shown", () => {
  const shows = new Map();
  const preview = (state, item, show) => (shows.set(item, show), state);
  const { jute } = picking(FRUIT, { preview });
  jute.type("<Down>");
  for (const title of ["banana", "apple"]) {
    jute.apply((state) => shows.get(title)(state, { title, rows: [] }));
  }
  assert.equal(jute.popup.preview.title, "banana");
});

Deno.test("a short list gets a short box, which keeps its size while it is filtered", () => {
  const { jute, chosen } = picking(FRUIT);
  const box = () => placePopup(jute.popup, { screen: popupArea(jute.state) }).list;
  assert.deepEqual(box(), { row: 7, column: 0, width: 80, height: 8 });
  jute.type("rry");
  assert.equal(box().height, 8);
  assert.equal(rowAt(jute.state, jute.popup, { row: 11, column: 5 }), 1);
  assert.deepEqual(chosen, []);
});

Deno.test("Tab marks items, across queries, for Enter and Ctrl-Q", () => {
  const { jute, chosen } = picking(FRUIT, { opensWindow: true });
  jute.type("<Tab><Tab><Up><Tab>chy<Tab>");
  assert.deepEqual([jute.rows, jute.popup.footer], [["● cherry"], "2 marked  1/4"]);
  jute.type("<CR>:resume<CR><C-q>");
  assert.deepEqual(chosen, ["apple", "cherry", ["apple", "cherry"]]);
});

Deno.test("where one item is all that can be chosen, Tab only moves", () => {
  const { jute, chosen } = picking(FRUIT);
  jute.type("<Tab><Tab><CR>");
  assert.deepEqual(chosen, ["cherry"]);
});

Deno.test(":resume brings back the query and the place, and queries have a history", () => {
  assert.match(new Project().run("resume").message, /No picker/);
  const { jute, chosen } = picking(FRUIT);
  jute.type("erry<Down><Esc><Space>.<CR><Space>.<C-u>ban<Esc><Space>.<C-u>x");
  assert.deepEqual(chosen, ["blackberry"]);
  const queries = ["<C-Up>", "<C-Up>", "<C-Up>", "<C-Down>", "<C-Down>"]
    .map((key) => jute.type(key).popup.prompt.text);
  assert.deepEqual(queries, ["ban", "erry", "erry", "ban", "x"]);
});

Deno.test("the preview has line numbers, scrolls through the text, and is below at 80 columns", () => {
  const jute = new Project().run("e long").type("ma<Space>m");
  const { list, preview } = placePopup(jute.popup, { screen: popupArea(jute.state) });
  assert.deepEqual([preview.row, preview.width], [list.row + list.height, 80]);
  const top = () => plain(jute.popup.preview.rows[jute.popup.preview.scroll ?? 0]);
  assert.equal(top(), "1 line 1");
  for (let count = 0; count < 30; count++) jute.type("<S-Down>");
  assert.equal(top(), `${103 - preview.height} line ${103 - preview.height}`);
  jute.type("<S-Up>");
  assert.equal(top(), `${97 - preview.height} line ${97 - preview.height}`);
});

Deno.test("a match in a long line of text shows whole", () => {
  const label = `//${"x".repeat(50)}${"needle".repeat(9)}${"y".repeat(90)}`;
  const before = [{ text: "some/long/folder/name.txt:12 " }];
  const { jute } = picking([label], { describe: () => ({ label, before, isText: true }) });
  assert.match(jute.type("needle".repeat(9)).rows[0], /name.txt:12 …(needle){9}…$/);
});

Deno.test("marks, jumps, registers and earlier commands can be picked", () => {
  const jute = new Project().run("e long").type('7Gmb"kyy20G40G');
  const line = () => jute.state.buffer.text.lineAt(jute.state.window.cursor) + 1;
  jute.type("<Space>j<Down><CR>");
  assert.equal(line(), 7);
  jute.type("G<Space>mb<CR>");
  assert.equal(line(), 7);
  jute.run("s/line/row/").type('<Space>"k<CR>');
  assert.match(jute.marked, /row 7\n‸line 7\n/);
  assert.match(jute.type("<Space>:row<CR>").text, /row 7\nrow 7\n/);
  assert.equal(jute.type("<Space>:long<C-o>").state.commandLine.text, "e long");
});
