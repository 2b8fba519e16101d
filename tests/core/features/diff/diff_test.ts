import assert from "node:assert/strict";
import * as fc from "fast-check";
import { allBuffers, findBuffer } from "../../../../core/engine/buffer/buffer_list.ts";
import { ChangeSet } from "../../../../core/base/change/change_set.ts";
import { diffViewOf } from "../../../../core/features/diff/diff_windows.ts";
import { adoption } from "../../../../core/features/diff/hunks.ts";
import { parseKeys } from "../../../../core/engine/keys/key.ts";
import { Layout } from "../../../../core/layout/layout.ts";
import { screenRows } from "../../../../core/layout/rows.ts";
import { allWindows, cursorLine } from "../../../../core/engine/window/window.ts";
import { DIFFER } from "../../../../host/diff/service.ts";
import { Session } from "../../harness.ts";

/** Two texts, written as words, side by side. The focus is on `own`. */
function comparing(other, own) {
  const lines = (words) => words.replaceAll(" ", "\n") + "\n";
  return new Session(lines(other), { host: { "diff.load": () => DIFFER } })
    .type(":diffthis<CR>:vnew<CR>i").press([{ kind: "paste", text: lines(own).slice(0, -1) }])
    .type("<Esc>:diffthis<CR>gg");
}

const words = ({ text }) => text.toString().trimEnd().replaceAll("\n", " ");
const numbers = (from, to) => Array.from({ length: to - from }, (_, at) => from + at).join(" ");

/** What each window's rows show, with "-" for a filler. */
function rows({ state }) {
  return allWindows(state).map((window) => {
    const layout = new Layout(state, window);
    return screenRows(layout).map(({ kind, line }) =>
      kind === "filler" ? "-" : layout.text.line(line).toString()
    );
  });
}

const OTHER = "a1 a2 a3 c d a4 e f a5";
const OWN = "b1 c d e b2 b3 f";

for (
  const [keys, own, other, line] of [
    ["do", "a1 a2 a3 c d e b2 b3 f", OTHER, 1],
    ["jdo", "a1 a2 a3 c d e b2 b3 f", OTHER, 4],
    ["3Gdo", OWN, OTHER, 3],
    ["6Gdo", "b1 c d e f", OTHER, 5],
    ["]cdo", "b1 c d a4 e b2 b3 f", OTHER, 5],
    ["5Gdp", OWN, "a1 a2 a3 c d a4 e b2 b3 f a5", 5],
    ["5GdoGdo", "b1 c d e f a5", OTHER, 5],
    ["9]c", OWN, OTHER, 7],
    ["G2[c", OWN, OTHER, 4],
    [":5diffget<CR>", "b1 c d e b3 f", OTHER, 1],
    [":%diffput<CR>", OWN, `${OWN} a5`, 1],
    ["dou", OWN, OTHER, 1],
    [":0,$+1diffput<CR>", OWN, OWN, 1],
    ["Ob0<Esc>:1diffput<CR>", `b0 ${OWN}`, "b0 a2 a3 c d a4 e f a5", 1],
  ]
) {
  Deno.test(`${keys} in a diff window`, () => {
    const { state } = comparing(OTHER, OWN).type(keys);
    assert.deepEqual([...allBuffers(state).map(words), cursorLine(state) + 1], [other, own, line]);
  });
}

Deno.test("fillers keep equal lines level, and follow edits", () => {
  const jute = comparing(OTHER, OWN);
  const shown = () => rows(jute).map((rows) => rows.join(" "));
  assert.deepEqual(shown(), ["a1 a2 a3 c d a4 e - - f a5", "b1 - - c d - e b2 b3 f -"]);
  jute.type("3Goa4");
  assert.deepEqual(shown(), ["a1 a2 a3 c d a4 e - - f a5", "b1 - - c d a4 e b2 b3 f -"]);
});

Deno.test("the windows scroll row by row together, and the cursors stand side by side", () => {
  const jute = comparing(
    numbers(0, 200),
    `${numbers(0, 5)} ${numbers(45, 60)} x y ${numbers(60, 200)}`,
  ).type("zR");
  for (
    const keys of ["10<C-e>", "<C-d>", "<C-w>w<C-u>", "<C-y>", "20Gzt", "G", "<C-w>wgg", "<C-f>"]
  ) {
    const [left, right] = rows(jute.type(keys));
    const beside = left.map((text, at) => text === "-" || right[at] === "-" ? right[at] : text);
    assert.deepEqual(beside, right, keys);
  }
  assert.match(jute.type("/100<CR>l<C-w>w").marked, /\n1‸00\n/);
});

Deno.test("the wheel over the other window scrolls both", () => {
  const jute = comparing(numbers(0, 200), numbers(0, 200)).type("zR");
  jute.press([{ kind: "mouse", action: "wheel", button: "down", row: 3, column: 70 }]);
  assert.deepEqual(rows(jute).map(([top]) => top), ["3", "3"]);
});

Deno.test("options come back with :diffoff, when a side closes, and with another buffer", () => {
  for (const keys of [":diffoff<CR>", ":diffoff!<CR>", ":set nodiff<CR>", ":q!<CR>", ":enew<CR>"]) {
    const jute = comparing(OTHER, OWN).type(keys);
    for (const { options: { diff, wrap, scrollbind, cursorbind } } of allWindows(jute.state)) {
      assert.deepEqual([diff, wrap, scrollbind, cursorbind], [false, true, false, false], keys);
    }
    assert(!rows(jute).flat().includes("-"));
  }
});

Deno.test("a split of a diff window is compared too", () => {
  const jute = comparing(OTHER, OWN).type(":split<CR>");
  assert.deepEqual(rows(jute)[2].slice(0, 4), ["b1", "-", "-", "c"]);
  assert.match(jute.type(":new<CR>:diffget<CR>").message, /not compared/);
});

Deno.test("three buffers stay level, and one must be named to take from it", () => {
  const jute = comparing("a b c d", "a x y c").type(":vnew<CR>ia<CR>c<CR>d<CR>e<Esc>:diffthis<CR>");
  const shown = () => rows(jute).map((rows) => rows.join(" "));
  assert.deepEqual(shown(), ["a b - c d -", "a x y c - -", "a - - c d e"]);
  assert.match(jute.type("2Gdo").message, /name one/);
  assert.equal(jute.type("2do").text, "a\nx\ny\nc\nd\ne");
  assert.deepEqual(jute.type("G:diffput 1<CR>") && shown(), [
    "a b - c d e",
    "a x y c - -",
    "a x y c d e",
  ]);
});

Deno.test("equal lines are folded, open on both sides at once, and follow edits", () => {
  const jute = comparing(numbers(0, 40), `${numbers(0, 20)} x ${numbers(20, 40)}`);
  const shown = () => rows(jute).map((rows) => rows.join(" "));
  jute.type(":set diffopt+=context:1<CR>");
  assert.deepEqual(shown(), ["0 19 - 20 21", "0 19 x 20 21"]);
  assert.deepEqual(jute.type("21Gyy:$put<CR>") && shown(), [
    "0 19 - 20 21 39 -",
    "0 19 x 20 21 39 x",
  ]);
  const [left, right] = rows(jute.type("ggzo"));
  assert.deepEqual([left[5], right[5]], ["5", "5"]);
  assert.equal(rows(jute.type("zc:diffoff!<CR>"))[0][5], "5");
});

Deno.test("'diffopt' says which differences count", () => {
  const counts = { "": 3, icase: 2, iwhiteall: 2, iblank: 2, "icase,iwhiteall,iblank": 0 };
  for (const [items, count] of Object.entries(counts)) {
    const { state } = comparing("a 1 b 2 c", "A 1 b\t 2  c").type(`:set diffopt=${items}<CR>`);
    assert.equal(diffViewOf(state, state.window).group.blocks.length, count, items);
  }
  assert.match(comparing("a", "b").type(":set diffopt=x<CR>").message, /Invalid item/);
});

Deno.test("after any edits the hunks are true, and the same at any typing speed", () => {
  const keys = fc.constantFrom(
    ..."dd 9dd yyp ox<Esc> J u <C-r> do dp ]c [c 150j 90k G gg <C-w>w <C-d> H dG".split(" "),
  );
  const [other, own] = [numbers(0, 500), `x ${numbers(3, 250)} y z ${numbers(260, 499)}`];
  fc.assert(
    fc.property(fc.array(keys, { minLength: 15, maxLength: 25 }), (typed) => {
      const [fast, slow] = [comparing(other, own).type(typed.join("")), comparing(other, own)];
      for (const key of parseKeys(typed.join(""))) slow.press([key]);
      assert.deepEqual([fast.marked, rows(fast)], [slow.marked, rows(slow)]);
      const { blocks: hunks, sides } = diffViewOf(fast.state, fast.state.window).group;
      const [first, second] = sides.map(({ id }) => findBuffer(fast.state, id).text);
      const patch = ChangeSet.of(adoption(hunks, 0, first, second), first.length);
      assert(patch.apply(first).equals(second));
    }),
    { seed: 3, numRuns: 60 },
  );
});

Deno.test("typing inside a huge hunk keeps the lines below it level", () => {
  const jute = comparing(`${numbers(0, 6000)} end`, `${numbers(6000, 12_000)} end`);
  const [other, own] = rows(jute.type("9Gox<CR>y<Esc>G"));
  assert.deepEqual([other.slice(-3), own.slice(-3)], [["-", "-", "end"], [
    "11998",
    "11999",
    "end",
  ]]);
});

Deno.test("'cursorbind' moves the cursor of a window that is not compared", () => {
  const jute = new Session("one\ntwo\nthree\n").type(":set crb<CR>:vs<CR>Gll<C-w>w");
  assert.equal(jute.marked, "one\ntwo\nth‸ree");
});
