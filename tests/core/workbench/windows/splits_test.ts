import assert from "node:assert/strict";
import * as fc from "fast-check";
import { addBuffer, lastBufferId, showBuffer } from "../../../../core/engine/buffer/buffer_list.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";
import { Layout } from "../../../../core/layout/layout.ts";
import { inWindow } from "../../../../core/layout/windows/arrange.ts";
import { splitWindow } from "../../../../core/layout/windows/split.ts";
import { allWindows, visibleWindows } from "../../../../core/engine/window/window.ts";
import { rendererFor } from "../../../tui/picture.ts";
import { Project } from "./project.ts";

/** The sizes are those that Vim 9 gives on 80 by 24 cells. */
for (
  const [keys, sizes] of [
    ["<C-w>s", "*80x11 80x10"],
    ["<C-w>v", "*40x22 39x22"],
    ["<C-w>s<C-w>s", "*80x7 80x7 80x6"],
    ["5<C-w>s", "*80x5 80x16"],
    [":set spr<CR>:30vs<CR>", "49x22 *30x22"],
    [":set noea<CR>:sp<CR>:sp<CR>", "*80x5 80x5 80x10"],
    [":vs<CR>:vert res 20<CR><C-w>l:vs<CR>", "20x22 *29x22 29x22"],
    [":vs<CR>:bo 4sp<CR>", "40x17 39x17 *80x4"],
    [":sp<CR>3<C-w>+", "*80x14 80x7"],
    [":sp<CR>:res -2<CR>", "*80x9 80x12"],
    [":sp<CR><C-w>_", "*80x20 80x1"],
    [":vs<CR><C-w>|<C-w>l", "59x22 *20x22"],
    [":vs<CR>9<C-w><lt><C-w>=", "*40x22 39x22"],
    [":vs<CR><C-w>J", "80x10 *80x11"],
    [":sp<CR>:sp<CR><C-w>L", "39x11 39x10 *40x22"],
    [":sp<CR>:sp<CR><C-w>c", "*80x11 80x10"],
    [":sp<CR>:vs<CR><C-w>o", "*80x22"],
  ]
) {
  Deno.test(`${keys} gives ${sizes}`, () => assert.equal(new Project().type(keys).sizes, sizes));
}

for (
  const [keys, names] of [
    ["<C-w>j", "c *b a"],
    ["5<C-w>j<C-w>k", "c *b a"],
    ["<C-w>W", "c b *a"],
    ["<C-w>b<C-w>w", "*c b a"],
    ["3<C-w>w<C-w>p", "*c b a"],
    ["<C-w>r", "a *c b"],
    ["<C-w>R", "b a *c"],
    ["<C-w>x", "*b c a"],
    [":2wincmd w | wincmd J<CR>", "c a *b"],
    [":$close<CR>", "*c b"],
    ["<C-w>j:q<CR>", "c *a"],
    [":2only<CR>", "*b"],
    [":new<CR>", "*[No Name] c b a"],
    [":bel sb a<CR>", "c *a b a"],
  ]
) {
  Deno.test(`${keys} among three windows gives ${names}`, () => {
    assert.equal(new Project().run("e a", "sp b", "sp c").type(keys).names, names);
  });
}

Deno.test("Ctrl-W f splits on the file under the cursor, unless there is none", () => {
  assert.equal(new Project().type("ilong<Esc><C-w>f").names, "*long [No Name]");
  assert.equal(new Project().type("ilong<Esc><C-w>gf").tabs, "[No Name] *long");
  assert.equal(new Project().type("igone<Esc><C-w>f").names, "*[No Name]");
});

Deno.test("of two neighbours, the one beside the cursor gets the focus", () => {
  const jute = new Project().run("e a", "sp b", "to vs long");
  assert.equal(jute.type("gg<C-w>l").names, "long *b a");
  assert.equal(jute.type("<C-w>h18G<C-w>l").names, "long b *a");
});

Deno.test("two windows on one buffer keep their own cursors through edits", () => {
  const jute = new Project().run("e a").type("j<C-w>sggOnew<Esc><C-w>j");
  assert.equal(jute.marked, "new\nalpha\n‸beta");
});

Deno.test("closing a window keeps its modified buffer", () => {
  const jute = new Project().run("e a", "sp b").type("x").run("close", "q");
  assert.match(jute.message, /No write since last change to b/);
  assert.equal(jute.text, "ravo");
  assert.equal(jute.exitStatus, undefined);
});

Deno.test("what cannot be done says why and leaves the windows alone", () => {
  const jute = new Project(undefined, { world: { rows: 6 } });
  assert.match(jute.run("close").message, /last window/);
  assert.match(jute.run("sp ++bad a").message, /Invalid argument/);
  assert.match(jute.run("sp", "sp").message, /Not enough room/);
  assert.match(jute.run("res tall").message, /Invalid size/);
  assert.equal(jute.sizes, "*80x2 80x1");
});

Deno.test("a fixed list keeps its height, and closing it goes back to where the user was", () => {
  const jute = new Project().run("e a", "vs b", "wincmd l").apply((state) => {
    const added = addBuffer(state, Rope.from("x"), { title: "list", listed: false });
    const buffer = lastBufferId.get(added);
    return splitWindow(added, { buffer, size: 5, side: "after", full: true, fixed: true });
  });
  assert.equal(jute.type("<C-w>=").sizes, "40x16 39x16 *80x5");
  assert.equal(jute.run("close").names, "b *a");
});

Deno.test(":windo runs in each window and stops at an error", () => {
  const jute = new Project().run("e a", "sp b", "sp c", "windo s/[cl]/X/");
  assert.equal(jute.names, "c *b a");
  assert.equal(jute.run("b c").text, "Xharlie");
  assert.equal(jute.run("b a").text, "alpha\nbeta");
});

Deno.test("'scrollbind' windows scroll by the same lines", () => {
  const jute = new Project().run("e long", "vs", "vs", "1,2windo set scb").type("7<C-e>");
  assert.deepEqual(allWindows(jute.state).map(({ scroll }) => scroll.top), [0, 7, 7]);
});

Deno.test("sizes come back after the terminal was too small for them", () => {
  const jute = new Project().run("30vs", "4sp");
  assert.equal(jute.send({ kind: "resize", rows: 3, columns: 10 }).state.window.rect.width, 10);
  assert.equal(jute.send({ kind: "resize", rows: 24, columns: 80 }).sizes, "*30x4 30x17 49x22");
});

Deno.test("after any commands at any size, the windows tile the screen and can be drawn", async () => {
  const keys = [..."svsvnchjklwpHJKLTrRx=+->_|o"].map((key) => `<C-w>${key}`).concat(
    ["gt", "9<C-w>s", " b", " P", " u", "<Esc>", "<C-v>", "G"],
    ["tabnew", "tabc", "tabm 0", "bd!", "bn", "bo sp long", "to vs a", "set wfh wfw", "set ea!"]
      .map((line) => `<Esc>:${line}<CR>`),
  );
  const size = fc.record({
    rows: fc.integer({ min: 1, max: 30 }),
    columns: fc.integer({ min: 1, max: 90 }),
  });
  const steps = fc.array(fc.oneof({ arbitrary: fc.constantFrom(...keys), weight: 6 }, size), {
    minLength: 25,
    maxLength: 40,
  });
  const tiles = (steps) => {
    const jute = new Project();
    for (const step of steps) {
      if (typeof step === "string") jute.type(step);
      else jute.send({ kind: "resize", ...step });
      const { rows, columns } = jute.state.world;
      const rects = visibleWindows(jute.state).map(({ rect }) => rect).filter((r) => r.height > 0);
      const cells = rects.flatMap(({ row, column, height, width }) =>
        Array.from(
          { length: height * (width + 1) },
          (_, at) => (row + at % height) * (columns + 1) + column + Math.floor(at / height),
        )
      ).sort((a, b) => a - b);
      assert(jute.state.window.rect.height > 0 && rects.every(({ width }) => width > 0));
      assert(cells[0] === 0 || cells[0] === columns + 1);
      assert(cells.every((cell, index) => cell === cells[0] + index));
      assert.equal(cells.at(-1) + 1, Math.max(1, rows - 1) * (columns + 1));
      rendererFor(jute.state).render(jute.state);
    }
  };
  await fc.assert(fc.property(steps, tiles), { seed: 6, numRuns: 40 });
});

Deno.test("each window has its own folds, which follow edits made in the other", () => {
  const jute = new Project().run("e long", "2,4fold", "vs").type("zR10Gzf5jggdd");
  const closed = () =>
    allWindows(jute.state).map((window) => {
      const layout = new Layout(jute.state, window);
      return [1, 10].map((line) => layout.fold(line)?.first);
    });
  assert.deepEqual(closed(), [[0, undefined], [undefined, 8]]);
  jute.type("<C-w>w10Gx");
  assert.deepEqual(closed(), [[0, undefined], [undefined, 8]]);
  assert.match(jute.text, /line 10\nine 11\nline 12/);
  assert.match(jute.type("<C-w>q10Gdd").text, /line 9\nline 16/);
});

Deno.test(":sview splits on a file read-only", () => {
  const jute = new Project().run("e a", "sview b");
  assert.equal(jute.names, "*b a");
  assert(jute.state.buffer.options.readonly);
  assert(!jute.type("<C-w>w").state.buffer.options.readonly);
});

Deno.test(":ball gives each buffer a window, as far as there is room", () => {
  const jute = new Project().run("e a", "e b", "e c", "vs", "ball");
  assert.deepEqual([jute.names, jute.sizes], ["*a b c", "*80x7 80x7 80x6"]);
  assert.equal(jute.run("vert ball").sizes, "*26x22 26x22 26x22");
  assert.equal(jute.run("2ball").names, "*a b");
  assert.equal(jute.run("tab ball").tabs, "*a b c");
  jute.run("tabonly").send({ kind: "resize", rows: 6, columns: 80 }).run("ball");
  assert.equal(jute.names, "*a b");
});

Deno.test("a window that comes back to a buffer edits the folds that it shows", () => {
  const jute = new Project().run("e a", "e long", "2,4fold", "vs").type("zR");
  jute.apply((state) => inWindow(state, 1, (state) => showBuffer(state, state.window.alternate)));
  jute.type("<C-w>w").run("b long");
  assert.equal(new Layout(jute.state).fold(2).last, 3);
  assert.match(jute.type("2Gdd").text, /^line 1\nline 5/);
});

for (
  const [keys, sizes] of [
    [":set ls=0 sb<CR>:sp<CR>", "80x11 *80x11"],
    [":vs<CR>:3sp<CR><C-w>l:sp<CR>:sp<CR>:q<CR>", "40x3 40x18 *39x11 39x10"],
    [":set ead=hor<CR>:sp<CR>:sp<CR>", "*80x5 80x5 80x10"],
    [":3sp<CR>:set wfh<CR>:sp<CR>", "*80x9 80x3 80x8"],
    [":bo 3sp<CR>:set wfh noea<CR>:bo sp<CR>:q<CR>", "80x18 *80x3"],
    [":9vs<CR>:set winwidth=30<CR>", "*30x22 49x22"],
    [":sp<CR>z12<CR>:res - 2<CR>", "*80x10 80x11"],
    [":5sp<CR>:25vs<CR>:horizontal wincmd =<CR>", "*40x5 39x5 80x16"],
    [":5sp<CR>:25vs<CR>:vertical wincmd =<CR>", "*25x11 54x11 80x10"],
    [":5sp<CR>:25vs<CR>:3q<CR>", "*25x22 54x22"],
  ]
) {
  Deno.test(`${keys} leaves windows of ${sizes}`, () => {
    assert.equal(new Project().run("e long").type(keys).sizes, sizes);
  });
}

Deno.test(":syncbind brings bound windows to one line", () => {
  const jute = new Project().run("e long", "vs", "60", "windo set scb", "wincmd w", "syncbind");
  const { window, otherWindows } = jute.state;
  assert.notEqual(window.scroll.top, 0);
  assert.equal(otherWindows.values()[0].scroll.top, window.scroll.top);
});

Deno.test("a window or buffer follows a global-local option until it has its own value", () => {
  const jute = new Project().run("e a", "sp b", "setl so=1 mp=own", "sp c", "set so=7 mp=all");
  const values = () =>
    jute.run('echo map(range(1, 3), \'[getwinvar(v:val, "&so"), getwinvar(v:val, "&mp")]\')')
      .message;
  assert.equal(values(), "[[7, 'all'], [1, 'own'], [7, 'all']]");
  jute.run("wincmd j", "setl so=-1 mp=");
  assert.equal(values(), "[[7, 'all'], [7, 'all'], [7, 'all']]");
});

Deno.test("'lines' and 'columns' tell the screen's size, and change it only without a terminal", () => {
  const sizes = (headless) =>
    new Project({}, { world: { headless } }).run("set lines=10 co=40", "echo &lines &co");
  assert.deepEqual([sizes(false).message, sizes(true).message, sizes(true).sizes], [
    "24 80",
    "10 40",
    "*40x8",
  ]);
});
