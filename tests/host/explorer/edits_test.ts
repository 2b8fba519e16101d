import assert from "node:assert/strict";
import { Workshop } from "../project/workshop.ts";

/** Types `keys` in the explorer of a folder with `before`, writes, and expects `after`. */
function exploring(name, before, keys, after) {
  Deno.test(name, async () => {
    await using shop = new Workshop(before);
    await shop.type(`<Space>e${keys}:w<CR>`);
    assert.deepEqual(shop.tree(), before, "nothing happens before y");
    await shop.type("y");
    assert.deepEqual(shop.tree(), after, shop.messages.join("\n"));
    assert.equal(shop.modified, false);
  });
}

function refusing(name, before, keys, complaint) {
  Deno.test(name, async () => {
    await using shop = new Workshop(before);
    await shop.type(`<Space>e${keys}:w<CR>`);
    assert.match(shop.message ?? "", complaint);
    assert.match(shop.message, /Nothing was changed/);
    assert.deepEqual(shop.tree(), before);
  });
}

const ABC = { a: "A", b: "B", c: "C" };
const TWO = { "d/x": "dx", "e/x": "ex" };

exploring("a new line creates", {}, "if<CR>a/b/<CR>c/d.txt<Esc>", {
  f: "",
  "a/b/": "",
  "c/d.txt": "",
});
exploring("o and O leave the line its file", { b: "B" }, "oc<Esc>kOa<Esc>", {
  a: "",
  b: "B",
  c: "",
});
exploring("a name and Enter before a line create", { b: "B" }, "ia<CR><Esc>", { a: "", b: "B" });
exploring("a line joined and broken off keeps its file", ABC, "ji<BS><CR><Esc>A2<Esc>", {
  a: "A",
  b2: "B",
  c: "C",
});
exploring("several cursors rename", ABC, "<C-Down>A2<Esc><Esc>", { a2: "A", b2: "B", c: "C" });
exploring("a moved line keeps its file", ABC, "<A-Down>A2<Esc>", { a2: "A", b: "B", c: "C" });
exploring("a macro renames", ABC, "qqA2<Esc>jq2@q", { a2: "A", b2: "B", c2: "C" });
exploring("appending renames", ABC, "A.txt<Esc>", { "a.txt": "A", b: "B", c: "C" });
exploring("cc renames", ABC, "jccz<Esc>", { a: "A", z: "B", c: "C" });
exploring("cc renames the only line", { a: "A" }, "ccz<Esc>", { z: "A" });
exploring("D and typing renames", ABC, "GDaz<Esc>", { a: "A", b: "B", z: "C" });
exploring("Visual c renames", ABC, "Vcz<Esc>", { z: "A", b: "B", c: "C" });
exploring(":s renames", ABC, ":%s/.*/x&/<CR>", { xa: "A", xb: "B", xc: "C" });
exploring("a change of case over lines renames", ABC, "gUj", { A: "A", B: "B", c: "C" });
exploring("a block insert renames", ABC, "<C-v>jI1<Esc>", { "1a": "A", "1b": "B", c: "C" });
exploring(":g with :normal renames", ABC, ":g/[ac]/normal A2<CR>", { a2: "A", b: "B", c2: "C" });
exploring("dd deletes", ABC, "jdd", { a: "A", c: "C" });
exploring("deleting all lines empties the folder", ABC, "dG", {});
exploring("dd and O is no rename", ABC, "jddOz<Esc>", { a: "A", z: "", c: "C" });
exploring("dd and i on the only line is no rename", { a: "A" }, "ddiz<Esc>", { z: "" });
exploring("dd and typing the name again makes a new file", { a: "A" }, "ddia<Esc>", { a: "" });
exploring("an emptied line deletes", ABC, "D", { b: "B", c: "C" });
exploring("ddp keeps the file", ABC, "ddpA2<Esc>", { a2: "A", b: "B", c: "C" });
exploring("yyp copies", ABC, "yypA2<Esc>", { ...ABC, a2: "A" });
exploring("a count puts copies", { a: "A" }, "yy2pA1<Esc>jA2<Esc>", { a: "A", a1: "A", a2: "A" });
exploring(":t copies", { a: "A" }, ":t.<CR>A2<Esc>", { a: "A", a2: "A" });
exploring(":sort keeps files", ABC, "ccz<Esc>:sort<CR>ggA2<Esc>", { z: "A", b2: "B", c: "C" });
exploring(":m keeps files", ABC, ":g/^/m0<CR>ggA2<Esc>", { a: "A", b: "B", c2: "C" });
exploring("a filter keeps files", ABC, ":%!sort -r<CR>ggA2<Esc>", { a: "A", b: "B", c2: "C" });
exploring("undo brings a file back", ABC, "ddOa<Esc>uuA2<Esc>", { a2: "A", b: "B", c: "C" });
exploring("redo renames again", ABC, "ccz<Esc>u<C-r>", { z: "A", b: "B", c: "C" });
exploring("names swap", ABC, "rbjra", { b: "A", a: "B", c: "C" });
exploring("names swap though sorting hides it", ABC, "rbjra:sort<CR>", { b: "A", a: "B", c: "C" });
exploring("names go round", ABC, "rbjrcjra", { b: "A", c: "B", a: "C" });
exploring("a file takes a deleted one's name", ABC, "ddra", { a: "B", c: "C" });
exploring("a file moves into a folder of its own name", { a: "A" }, "A/b<Esc>", { "a/b": "A" });
exploring("a path moves a file", { "d/": "", a: "A" }, "jId/<Esc>", { "d/a": "A" });
exploring("cut and put move", { "d/": "", a: "A" }, "jdd<CR>p", { "d/a": "A" });
exploring("yank and put copy a folder", TWO, "yyj<CR>p", { ...TWO, "e/d/x": "dx" });
exploring("a put line replaces one that reads the same", TWO, "<CR>yy-j<CR>Vp", {
  "d/x": "dx",
  "e/x": "dx",
});
exploring(
  "each register keeps its own file",
  TWO,
  '<CR>"ayy-j<CR>"byy-"apA1<Esc>"bpA2<Esc>:put a<CR>A3<Esc>',
  { ...TWO, x1: "dx", x2: "ex", x3: "dx" },
);
exploring(":t ignores the registers", TWO, "<CR>yy-j<CR>:t.<CR>A2<Esc>", { ...TWO, "e/x2": "ex" });
exploring("a register can gather files", { "d/": "", a: "A", b: "B" }, 'j"qdd"Qdd<CR>"qp', {
  "d/a": "A",
  "d/b": "B",
});
exploring("edits go with a renamed folder", TWO, "<CR>A2<Esc>on<Esc>-rz", {
  "z/x2": "dx",
  "z/n": "",
  "e/x": "ex",
});
exploring("folders swap, with edits inside", TWO, "<CR>A2<Esc>-rejrd", {
  "e/x2": "dx",
  "d/x": "ex",
});
exploring("a file leaves a deleted folder and takes its name", { "d/x": "X" }, "<CR>dd-Vprd", {
  d: "X",
});
exploring("a copy is of the folder before its edits", { "d/x": "X" }, "yypre:ex d<CR>ry", {
  "d/y": "X",
  "e/x": "X",
});

const ODD = { " ": "1", " a ": "2", "-rf": "3", "b\nc": "4", "d\x1b[2J\r": "5", "é$(x)'\\": "6" };
exploring("odd names are left alone", ODD, "Goz<Esc>", { ...ODD, z: "" });
exploring(
  "odd names are renamed",
  ODD,
  ":%s/$/2/<CR>",
  Object.fromEntries(Object.entries(ODD).map(([name, text]) => [name + "2", text])),
);
exploring("deleting a link leaves its folder", { "d/x": "X", l: "-> d" }, "jdd", { "d/x": "X" });
exploring(
  "links are copied as links",
  { "d/loop": "-> ..", n: "-> none" },
  "yyprejyyprm",
  {
    "d/loop": "-> ..",
    "e/loop": "-> ..",
    n: "-> none",
    m: "-> none",
  },
);

refusing("two lines cannot have one name", ABC, "rb", /Two lines name b/);
refusing("a line that is put twice must be renamed", ABC, "yyp", /Two lines name a/);
refusing("nothing is overwritten", { "d/a": "DA", a: "A" }, "jId/<Esc>oz<Esc>", /name is taken/);
refusing("a broken link is not overwritten", { "d/a": "-> none" }, "od/a<Esc>", /taken/);
refusing("a name cannot be absolute", TWO, "x", /absolute path/);
refusing("a file is no folder", { a: "A" }, "oa/b<Esc>", /a is not a folder/);
refusing("a file cannot become a folder", { a: "A" }, "A/<Esc>", /a is a file/);
refusing("a folder cannot move into itself", TWO, "Ain/<Esc>", /inside itself/);
refusing("a folder cannot be put into itself", TWO, "dd:ex d<CR>p", /inside itself/);
refusing("folders cannot move into each other", TWO, '"add"bdd:ex d<CR>"bp:ex e<CR>"ap', /itself/);
refusing("nor into itself by a link", { "d/x": "X", l: "-> d" }, "Il/<Esc>", /inside itself/);
refusing("nothing is made in a deleted folder", TWO, "<CR>on<Esc>-dd", /being deleted/);
refusing("a name can be too long", ABC, "dd300Az<Esc>", /too long/);
