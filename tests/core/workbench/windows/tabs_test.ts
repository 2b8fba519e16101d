import assert from "node:assert/strict";
import { Project } from "./project.ts";

for (
  const [keys, tabs] of [
    ["gt", "*a b c"],
    ["2gT", "*a b c"],
    ["2gt", "a *b c"],
    ["1gtg<Tab>", "a b *c"],
    [":tabn -<CR>", "a *b c"],
    ["1gt:tabnew<CR>", "a *[No Name] b c"],
    [":0tabe long<CR>", "*long a b c"],
    ["1gt:$tab split<CR>", "a b c *a"],
    ["2gt:tabclose<CR>", "a *c"],
    [":tabclose 1<CR>", "b *c"],
    [":q<CR>", "a *b"],
    [":tabonly 2<CR>", "*b"],
    [":tabmove 0<CR>", "*c a b"],
    ["1gt:tabmove 2<CR>", "b *a c"],
    [":tabmove -1<CR>", "a *c b"],
    [":sp long<CR><C-w>T", "a b c *long"],
    [":bd b<CR>", "a *c"],
    [":1,2tabdo e long<CR>", "long *long c"],
    [":tabn 7<CR>", "a b *c"],
  ]
) {
  Deno.test(`${keys} among three tab pages gives ${tabs}`, () => {
    assert.equal(new Project().run("e a", "tabe b", "tabe c").type(keys).tabs, tabs);
  });
}

Deno.test("each tab page keeps its windows, and the tab line takes a row while there are two", () => {
  const jute = new Project().run("vs", "wincmd l", "tabnew");
  assert.equal(jute.sizes, "*80x21");
  assert.equal(jute.run("tabclose").sizes, "40x22 *39x22");
  assert.match(jute.run("tabclose").message, /last tab page/);
});

Deno.test("an offset before :tabmove moves the page that far", () => {
  const jute = new Project().run("e a", "tabe b", "tabe c");
  assert.equal(jute.run("-tabmove").tabs, "a *c b");
  assert.equal(jute.run("+tabmove").tabs, "a b *c");
});
