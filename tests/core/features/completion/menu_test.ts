import assert from "node:assert/strict";
import { currentMenu } from "../../../../core/features/completion/menu.ts";
import { Session } from "../../harness.ts";

const WORDS = "food fooBar format fxo other";

/** Types, and pauses long enough for the menu to open. */
function paused(text, keys, setup = {}) {
  const session = new Session(text + "\n", {
    preset: "jute",
    world: { headless: false },
    ...setup,
  });
  return session.type(keys).expireTimers();
}

function labels(session) {
  return currentMenu.get(session.state)?.matches.map(({ label }) => label) ?? [];
}

Deno.test("the menu lists prefixes in Vim's order, then fuzzy matches", () => {
  const session = paused("fxo format\n‸\nfood Fog", "ifo");
  assert.deepEqual(labels(session), ["food", "format", "Fog", "fxo"]);
  assert.deepEqual(labels(session.type("d").expireTimers()), ["food"]);
  assert.deepEqual(labels(session.type("<BS>").expireTimers()).length, 4);
});

Deno.test("letters match at the starts of a name's parts", () => {
  assert.deepEqual(labels(paused("gain get_name getName\n‸", "ign")), [
    "get_name",
    "getName",
    "gain",
  ]);
});

Deno.test("until an item is chosen, every key does what it does without the menu", () => {
  for (const key of "<CR> <Tab> <Esc> <Down> <Up> <C-y> <C-e> <C-p> <C-w> ( <C-n>".split(" ")) {
    const text = `${WORDS}\n‸\nfour more`;
    const open = paused(text, "ifo");
    assert(labels(open).length > 0);
    const shut = new Session(text + "\n", { preset: "jute" }).type("ifo");
    assert.equal(open.type(`${key}x`).marked, shut.type(`${key}x`).marked, key);
  }
});

Deno.test("a chosen item is in the text at once, and Enter accepts it", () => {
  const session = paused(`${WORDS}\n‸`, "ifo");
  assert.equal(session.type("<C-n>").marked, `${WORDS}\nfood‸`);
  assert.equal(session.type("<Down><C-n><C-p>").marked, `${WORDS}\nfooBar‸`);
  assert.equal(session.type("<CR>").expireTimers().marked, `${WORDS}\nfooBar‸`);
  assert.deepEqual(labels(session), []);
});

Deno.test("Ctrl-E, or going past the end, brings back what was typed", () => {
  assert.equal(paused("fooBar\n‸", "ifb").type("<C-n><C-e>").marked, "fooBar\nfb‸");
  assert.equal(paused("fooBar\n‸", "ifb").type("<C-n><C-n>").marked, "fooBar\nfb‸");
});

Deno.test("Ctrl-N goes by keys typed since the menu was drawn", () => {
  assert.equal(paused(`${WORDS}\n‸`, "ifo").type("r<C-n>").marked, `${WORDS}\nformat‸`);
  assert.equal(paused(`${WORDS}\n‸`, "ifo").type(" ot<C-n>").marked, `${WORDS}\nfo other‸`);
});

Deno.test("the dot repeats a completed word, and one undo removes it", () => {
  const session = paused("fooBar\n‸", "ofb").type("<C-n>!<Esc>.");
  assert.equal(session.text, "fooBar\n\nfooBar!\nfooBar!");
  assert.equal(session.type("uu").text, "fooBar\n");
});

Deno.test("no menu opens with Vim's defaults, in a recording, or in Replace mode", () => {
  assert.deepEqual(labels(paused(`${WORDS}\n‸`, "ifo", { preset: "vim" })), []);
  assert.deepEqual(labels(paused(`${WORDS}\n‸`, "qaifo")), []);
  assert.deepEqual(labels(paused(`${WORDS}\n‸`, "Rfo")), []);
});

Deno.test("Ctrl-X Ctrl-O opens the menu when it does not open by itself", () => {
  const session = paused(`${WORDS}\n‸`, ":set noautocomplete<CR>iot");
  assert.deepEqual(labels(session), []);
  assert.deepEqual(labels(session.type("<C-x><C-o>")), ["other"]);
});

Deno.test("words in any script complete", () => {
  assert.equal(paused("größe 日本語\n‸", "igr").type("<C-n>").marked, "größe 日本語\ngröße‸");
  assert.deepEqual(labels(paused("größe 日本語\n‸", "i日本")), ["日本語"]);
});

Deno.test("a path completes from its folder, without hidden files", () => {
  const asked = [];
  const names = (folders) => (asked.push(...folders), [".git/", "my-file.txt", "src/"]);
  const setup = { host: { "completion.names": names } };
  const session = paused("‸", "ix ./lib/", setup);
  assert.deepEqual([asked, labels(session)], [["/lib"], ["my-file.txt", "src/"]]);
  assert.equal(session.type("my-f").expireTimers().type("<C-n>").marked, "x ./lib/my-file.txt‸");
  for (const text of ["// a", "<lt>/a", "https://a/", "a /"]) {
    assert.deepEqual(labels(paused("‸", `i${text}`, setup)), [], text);
  }
});

Deno.test("a chosen item goes in at every cursor", () => {
  const session = paused("fooBar\n‸\n", "<C-Down>ifb").type("<C-n><C-e>").type("a").expireTimers();
  assert.equal(session.type("<C-n><CR>!").text, "fooBar\nfooBar!\nfooBar!");
});

Deno.test("under noinsert the first item is marked, and goes in only when it is accepted", () => {
  const session = paused("food format\n‸", ":set cot=menu,noinsert<CR>ifo");
  assert.equal(session.type("<C-n>").marked, "food format\nfo‸");
  assert.equal(session.type("<CR>").marked, "food format\nformat‸");
  assert.equal(
    session.type(" fo").expireTimers().type("o<CR>").marked,
    "food format\nformat food‸",
  );
  assert.equal(
    session.type(" fo").expireTimers().type("z<CR>").marked,
    "food format\nformat food foz\n‸",
  );
});

Deno.test("with noselect, Enter breaks the line; without menu, none opens", () => {
  assert.equal(
    paused("food\n‸", ":set cot=menu,noinsert,noselect<CR>ifo").type("<CR>").marked,
    "food\nfo\n‸",
  );
  assert.deepEqual(labels(paused("food\n‸", ":set cot=<CR>ifo")), []);
});

Deno.test("'acceptwithtab' lets Tab take the first item, if one still matches", () => {
  const typed = () => paused("food\n‸", ":set acceptwithtab noet<CR>ifo");
  assert.equal(typed().type("<Tab>").marked, "food\nfood‸");
  assert.equal(typed().type("z<Tab>").marked, "food\nfoz\t‸");
});

Deno.test("the menu stays shut in prose, unless it is asked for", () => {
  const typed = (options) => paused("food\n‸", `:set ft=markdown ${options}<CR>ifo`);
  assert.deepEqual(labels(typed("")), []);
  assert.deepEqual(labels(typed("").type("<C-x><C-o>")), ["food"]);
  assert.deepEqual(labels(typed("completeprose")), ["food"]);
  assert.deepEqual(labels(typed("ft=text")), []);
  assert.deepEqual(labels(typed("ft=gitcommit")), []);
});

Deno.test("a built-in snippet expands, and no word doubles it", () => {
  const session = paused("def\n‸", ":set ft=python<CR>ide");
  assert.deepEqual(labels(session), ["def"]);
  assert.equal(session.type("<C-n><CR>f<Tab>x<Tab>").text, "def\ndef f(x):\n    pass");
});

Deno.test("Ctrl-Space completes after typing, and before it is Vim's Ctrl-@", () => {
  assert.deepEqual(labels(paused("food\n‸", ":set noautocomplete<CR>if<C-Space>")), ["food"]);
  assert.equal(paused("‸", "iab<Esc>A<C-@>x").text, "aba");
});
