import assert from "node:assert/strict";
import { markMisspelt } from "../../../core/features/spelling/marking.ts";
import { Workshop } from "../project/workshop.ts";

/** A workshop whose config folder is `shop.data`. */
function configured(files) {
  const shop = new Workshop(files);
  shop.state = { ...shop.state, world: { ...shop.state.world, clean: false } };
  return shop;
}

/** The words that are marked, once there are `count` of them. */
async function marked(shop, count) {
  const words = () => {
    const { window, buffer } = shop.state;
    return markMisspelt(shop.state, { window, buffer, from: 0, to: buffer.text.length })
      .map(({ from, to }) => buffer.text.sliceString(from, to));
  };
  await shop.until(() => words().length === count);
  return words();
}

async function wordAfter(shop, keys) {
  const { buffer, window } = (await shop.type(keys)).state;
  return /^\p{L}*/u.exec(buffer.text.sliceString(window.cursor, buffer.text.length))[0];
}

Deno.test("misspelt words are marked, visited, corrected and listed", async () => {
  const text =
    "We recieve it’s wrod at http://exmple.com/pth, v2x `kode` a@bcd.org.\nJutish frobz\n";
  await using shop = configured({ a: text });
  assert.match((await shop.type(":e a<CR>]s")).message, /checking is off/);
  await shop.type(":set spell<CR>");
  assert.deepEqual(await marked(shop, 4), ["recieve", "wrod", "Jutish", "frobz"]);
  assert.equal(await wordAfter(shop, "2]s"), "wrod");
  assert.equal(await wordAfter(shop, "2[s"), "frobz");
  assert.equal(await wordAfter(shop, "zg]s1z="), "receive");
  assert.equal(await wordAfter(shop, "]sz=word<CR>"), "word");
  await shop.type("]szGgg0zw");
  assert.deepEqual(await marked(shop, 1), ["We"]);
  const list = () => Deno.readTextFileSync(`${shop.data}/spell/en.utf-8.add`);
  assert.equal(list(), "frobz\nWe/!\n");
  await shop.type("zuw:spellundo frobz<CR>");
  assert.deepEqual([await marked(shop, 1), list()], [["frobz"], "#robz\n#e/!\n"]);
  assert.match((await shop.type("G$:set nows<CR>]s")).message, /No more/);
});

Deno.test("code has only its comments and strings checked, and Markdown all but its code", async () => {
  await using shop = new Workshop(
    {
      "a.ts": `const frobz = "wrod"; // a userNaem\n${"let qux;\n".repeat(40_000)}/* teh */\n`,
      "a.md": "# Headng\n\n```\nfrobz\n```\n\n[lnk](http://a.b/qux) *emphsis*\n",
    },
    undefined,
    { syntax: { load: () => import("../../../syntax/service.ts") } },
  );
  const visited = async (count) => {
    const words = [];
    while (words.length < count) words.push(await wordAfter(shop, "]s"));
    return words;
  };
  await shop.type(":set spell<CR>:e a.ts<CR>:set ft=typescript<CR>");
  assert.deepEqual(await visited(3), ["wrod", "teh", "wrod"]);
  await shop.type(":e a.md<CR>:set ft=markdown<CR>");
  assert.deepEqual(await visited(4), ["Headng", "lnk", "emphsis", "Headng"]);
});

Deno.test("a dictionary in the config folder is read in its own encoding", async () => {
  await using shop = configured({ a: "Tür Türen Türs door\n" });
  const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  Deno.mkdirSync(`${shop.data}/spell`);
  Deno.writeFileSync(
    `${shop.data}/spell/xx_YY.aff`,
    latin1("SET ISO8859-1\nSFX é Y 1\nSFX é 0 en .\n"),
  );
  Deno.writeFileSync(`${shop.data}/spell/xx_YY.dic`, latin1("1\nTür/é\n"));
  await shop.type(":e a<CR>:set spell spl=xx<CR>");
  assert.deepEqual(await marked(shop, 2), ["Türs", "door"]);
  await shop.type(":set spl=xx_yy,en<CR>");
  assert.deepEqual(await marked(shop, 1), ["Türs"]);
});

Deno.test("a broken or missing dictionary gives one message and no marks", async () => {
  await using shop = configured({ a: "wrod\n" });
  Deno.mkdirSync(`${shop.data}/spell`);
  for (const ending of ["aff", "dic"]) {
    Deno.writeTextFileSync(`${shop.data}/spell/xx.${ending}`, "<html>");
  }
  const complaints = () => shop.messages.filter((text) => text.includes("dictionary"));
  await shop.type(":e a<CR>:set spl=xx spell<CR>");
  await shop.until(() => complaints().length > 0);
  await shop.type("ianother <Esc>:set spl=qq<CR>");
  await shop.until(() => complaints().length > 1);
  assert.match(
    complaints().join("\n"),
    /^Cannot use .*xx.dic: .*\nThere is no dictionary for "qq".*$/,
  );
  assert.deepEqual(await marked(shop, 0), []);
});
