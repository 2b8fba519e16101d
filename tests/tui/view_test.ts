import { deepEqual, equal, match, ok } from "node:assert/strict";
import * as fc from "fast-check";
import { Registry } from "../../core/engine/registry.ts";
import { tell } from "../../core/engine/message.ts";
import { IntMap } from "../../core/base/collections/int_map.ts";
import { FEATURES } from "../../core/features.ts";
import { fillers } from "../../core/layout/fillers.ts";
import { glyphText } from "../../tui/grid/glyph.ts";
import { Session } from "../core/harness.ts";
import { picture, rendererFor } from "./picture.ts";

function open(text: string, columns: number, rows: number, preset = "vim"): Session {
  return new Session(text, { preset, world: { columns, rows } });
}

async function lines(session: Session, count: number): Promise<string[]> {
  return (await picture(session.state)).lines.slice(0, count);
}

Deno.test("lines wrap at the edge, between words, or not at all", async () => {
  const session = open("one two three\nabcdefghi漢字\n", 10, 8);
  deepEqual(await lines(session, 4), ["one two th", "ree", "abcdefghi>", "漢字"]);
  deepEqual(await lines(session.type(":set lbr<CR>"), 2), ["one two", "three"]);
  deepEqual(await lines(session.type(":set nowrap<CR>10zl"), 2), ["ree", "<字"]);
});

Deno.test("control characters, invalid bytes and blanks are spelled out", async () => {
  const session = open("\x1b[31m\udcff\u200b\x9b\n\ta \n", 30, 5, "jute").type(
    ":set nonu nornu list<CR>",
  );
  deepEqual(await lines(session, 2), ["^[[31m<ff><200b><9b>", "→   a·"]);
});

Deno.test("a display option that cannot be drawn is refused", () => {
  const session = open("a\n", 80, 5);
  match(session.type(":set cc=80,wide<CR>").message, /'colorcolumn': "wide"/);
  match(session.type(":set lcs=eol:漢<CR>").message, /'listchars': "eol:漢"/);
  deepEqual([session.state.window.options.colorcolumn, session.state.options.listchars], [
    "",
    "eol:$",
  ]);
});

Deno.test("the end of a huge line shows, wrapped or not, plain or wide", async () => {
  for (const piece of ["abc ", "漢字x\t"]) {
    const session = open(piece.repeat(100_000) + "END\n", 40, 10);
    for (const keys of ["$", ":set nowrap<CR>"]) {
      const screen = await picture(session.type(keys).state);
      equal(screen.cell(screen.cursor.row, screen.cursor.column).text, "D");
    }
  }
});

Deno.test("selections show by their shape", async () => {
  const selected = async (keys: string) => {
    const screen = await picture(open("abcd\nefgh\n", 10, 5).type(keys).state);
    return [0, 1].map((row) =>
      [0, 1, 2, 3].map((column) => screen.cell(row, column))
        .filter(({ bg }) => bg === "#4c566a").map(({ text }) => text).join("")
    );
  };
  deepEqual(await selected("llvjh"), ["cd", "ef"]);
  deepEqual(await selected("llV"), ["abcd", ""]);
  deepEqual(await selected("l<C-v>jl"), ["bc", "fg"]);
});

Deno.test("signs, notes, inlays, guides, folds and filler rows take their places", async () => {
  const session = open("f(‸1)\n    a\nb\nc\nd\n", 30, 9, "jute").type("3Gzfjgg0ll");
  const decorate = () => [
    { kind: "sign", line: 0, text: "E", priority: 2 },
    { kind: "sign", line: 0, text: "+", priority: 1 },
    { kind: "note", line: 0, text: "wrong" },
    { kind: "inlay", at: 2, text: "x: " },
    { kind: "guide", column: 0, firstLine: 0, lastLine: 1, role: "ui.guide" },
  ];
  const state = fillers.set(
    { ...session.state, registry: new Registry([...FEATURES, { decorate }]) },
    IntMap.empty.set(1, new Map([[4, 1]])),
  );
  const screen = await picture(state);
  deepEqual(screen.lines.slice(0, 5), [
    "E   1 f(x: 1)  wrong",
    "    1 │   a",
    "    2 b ⋯ 2 lines",
    "      " + "╱".repeat(24),
    "    3 d",
  ]);
  deepEqual(screen.cursor, { row: 0, column: 11 });
});

Deno.test("the status line shows recording and pending keys, and shortens when narrow", async () => {
  match(
    (await lines(open("a\n", 70, 4, "jute").type('xqq"a2d'), 3))[2],
    /^ NORMAL {2}\[No Name\] \[\+\] +recording @q {2}"a2d {2}100% {2}1:1$/,
  );
  equal((await lines(open("a\n", 21, 4, "jute"), 3))[2], " NORMAL  …Name]  1:1");
});

Deno.test("a popup has a frame, a prompt, a list that follows its selection, and a preview", async () => {
  const popup = {
    place: { kind: "large" },
    title: "Files",
    footer: "3/9",
    prompt: { text: "ab", cursor: 1 },
    rowCount: 100,
    row: (index) => [{ text: `item\t${index}\x1b` }],
    selected: 50,
    preview: { rows: [[{ text: "x".repeat(50) }]] },
  };
  const screen = await picture(open("", 34, 14).state, [popup]);
  deepEqual(screen.lines.slice(0, 9), [
    "╭─ Files ────────────────────────╮",
    "│ > ab                           │",
    "├────────────────────────────────┤",
    "│ item    49^[                   │",
    "│ item    50^[                   ┃",
    "│ item    51^[                   │",
    "╰────────────────────────── 3/9 ─╯",
    "╭────────────────────────────────╮",
    "│ xxxxxxxxxxxxxxxxxxxxxxxxxxxxx… │",
  ]);
  deepEqual(screen.cursor, { row: 1, column: 5 });
  equal(screen.cellOf("50").bg, "#3b4252");
});

Deno.test("popups of every kind stay on a screen of any size", () => {
  const places = ["center", "large", "bottom", "corner", "window", "text"];
  const rows = [[{ text: "漢字 and words" }], []];
  const content = { title: "Title", footer: "foot", rowCount: 2, row: (index) => rows[index] };
  for (const columns of [1, 2, 5, 6, 7, 9, 70]) {
    for (const height of [1, 2, 3, 4, 5, 7]) {
      const { state } = open("a\nb\n", columns, height, "jute");
      const renderer = rendererFor(state);
      for (const kind of places) {
        for (
          const more of [{ wrap: true }, { prompt: { text: "漢字", cursor: 2 }, preview: { rows } }]
        ) {
          const popup = { place: { kind, offset: 0, prefer: "below" }, ...content, ...more };
          const { cursor = { row: 0, column: 0 } } = renderer.render(state, [popup]);
          ok(
            cursor.row >= 0 && cursor.row < height && cursor.column >= 0 && cursor.column < columns,
          );
        }
      }
    }
  }
});

Deno.test("a long message is a toast that expires, and a tall one opens the pager", async () => {
  const session = new Session("text\n", { world: { columns: 30, rows: 10, headless: false } });
  const say = (text) => session.send({ kind: "event", apply: (state) => tell(state, text) });
  const shown = async () => (await picture(session.state)).text;
  say("a message that is too long for the bottom row");
  match(await shown(), /│ for the bottom row +│/);
  session.expireTimers();
  ok(!(await shown()).includes("bottom"));
  say(Array.from({ length: 30 }, (_, n) => `entry ${n}`).join("\n"));
  match(await shown(), /entry 0/);
  session.type("G");
  match(await shown(), /entry 29/);
  equal(session.type("x").text, "ext");
});

Deno.test("at any size, reused rows equal fresh ones and the cursor is on its character", async () => {
  const line = fc.array(fc.constantFrom("word ", "\t", "漢", "é", "x".repeat(30), "\x01"), {
    maxLength: 9,
  });
  const keys = fc.constantFrom(
    ..."j k w $ G gg x dd yyp u v<Esc> Vj<Esc> <C-e> <C-y> <C-d> <C-f> <C-b> zt zb zl gj gk zfj zR oab<Esc> <C-w>v <C-w>s <C-w>w"
      .split(" "),
    ...["invwrap", "invlbr", "invnu", "invlist", "ts=3", "so=0"].map((set) => `:set ${set}<CR>`),
  );
  const size = fc.tuple(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 14 }));
  const property = fc.property(
    fc.array(line, { minLength: 1, maxLength: 25 }),
    fc.array(keys, { minLength: 5, maxLength: 20 }),
    size,
    (text, commands, [columns, rows]) => {
      const session = open(
        text.map((pieces) => pieces.join("")).join("\n") + "\n",
        columns,
        rows,
        "jute",
      );
      const renderer = rendererFor(session.state);
      const looks = ({ grid, palette }) =>
        [...grid.styles].map((style) => palette.change(0, style));
      for (const command of commands) {
        const state = { ...session.type(command).state, message: undefined };
        const frame = renderer.render(state);
        const fresh = rendererFor(state).render(state);
        deepEqual([frame.grid.glyphs, looks(frame)], [fresh.grid.glyphs, looks(fresh)]);
        ok(frame.cursor, "the cursor is off the screen");
        const character = state.buffer.text.sliceString(
          state.window.cursor,
          state.window.cursor + 1,
        );
        if (!/[a-zé]/.test(character) || commands.includes("zfj")) continue;
        equal(
          glyphText(frame.grid.glyphs[frame.cursor.row * columns + frame.cursor.column]),
          character,
        );
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

Deno.test("a row of ASCII painted at once equals one painted character by character", () => {
  const line = fc.array(fc.constantFrom("ab ", "(", ")", "  ", "x".repeat(12)), { maxLength: 9 });
  const keys = fc.constantFrom("j", "w", "$", "vjw", "Vj", "<C-v>jl", "/b<CR>", "5zl", "<Esc>");
  const options = fc.subarray(["cc=4", "nonu", "ft=c", "nocursorline"]);
  const property = fc.property(
    fc.array(line, { minLength: 1, maxLength: 9 }),
    fc.array(keys, { maxLength: 5 }),
    options,
    (text, commands, options) => {
      // With no characters to show, 'list' only keeps a row off the quick way.
      const [quick, plain] = ["nolist", "list"].map((list) => {
        const { state } = open(text.map((line) => line.join("") + ";\n").join(""), 31, 12, "jute")
          .type(`:set listchars= nowrap ${options.join(" ")}<CR>${commands.join("")}`);
        const renderer = rendererFor(state);
        const window = {
          ...state.window,
          options: { ...state.window.options, list: list === "list" },
        };
        const { grid, palette } = renderer.render({ ...state, window });
        return [grid.glyphs, [...grid.styles].map((style) => palette.change(0, style))];
      });
      deepEqual(quick, plain);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

Deno.test("a feature draws a window's cells as text, and the buffer shows again without it", () => {
  const session = open("one\n", 8, 4);
  const surface = () => ({
    row: (index) => [{ text: `${index}\x1b` }, { text: "abcdefgh", role: "keyword" }],
    cursor: { row: 1, column: 2, shape: "bar" },
  });
  const renderer = rendererFor(session.state);
  const firstRow = (registry) => {
    const { grid, cursor } = renderer.render({ ...session.state, registry });
    return [Array.from(grid.glyphs.slice(0, 8), glyphText).join(""), cursor];
  };
  const own = session.state.registry;
  const text = ["one     ", { row: 0, column: 0, shape: "block" }];
  deepEqual(firstRow(own), text);
  deepEqual(firstRow(own.replacing("test", { id: "test", surface })), [
    "0^[abcde",
    surface().cursor,
  ]);
  deepEqual(firstRow(own), text);
});

Deno.test("a block is drawn in a closed fold that starts with an empty first line", async () => {
  const session = open("\nab\n", 30, 8).type("zfj<C-v>");
  match((await lines(session, 1))[0], /2 lines/);
});
