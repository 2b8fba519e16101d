import { deepEqual, equal, match, notEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { Registry } from "../../core/engine/registry.ts";
import { FEATURES } from "../../core/features.ts";
import { Session } from "../core/harness.ts";
import { Project } from "../core/workbench/windows/project.ts";
import { picture } from "./picture.ts";

function open(text, columns, rows, options) {
  return new Session(text, { world: { columns, rows } }).type(`:set ${options}<CR>`);
}

async function lines(session, count = Infinity) {
  return (await picture(session.state)).lines.slice(0, count);
}

const INDENTED = `    ${"abcdefghij".repeat(6)}\nend\n`;

Deno.test("the later rows of a line keep its indent, and start with 'showbreak'", async () => {
  const session = open(INDENTED, 30, 8, "bri sbr=>>");
  deepEqual(await lines(session, 4), [
    "    abcdefghijabcdefghijabcdef",
    "    >>ghijabcdefghijabcdefghij",
    "    >>abcdefghij",
    "end",
  ]);
  const cursor = async (keys) => {
    const { row, column } = (await picture(session.type(keys).state)).cursor;
    return [row, column];
  };
  deepEqual(await cursor("9|gj"), [1, 8]);
  deepEqual(await cursor("g$"), [1, 29]);
  deepEqual(await cursor("gm"), [1, 15]);
  deepEqual(await cursor("gg0gjgj"), [2, 6]);
  deepEqual(await cursor("gkgk"), [0, 0]);
});

Deno.test("however a line wraps, the cursor is drawn on its character", async () => {
  const piece = fc.constantFrom("ab", "c ", "漢", "\tx", "defgh-");
  const shape = fc.record({
    indent: fc.constantFrom("", "  ", "\t\t", " ".repeat(45)),
    pieces: fc.array(piece, { minLength: 10, maxLength: 30 }),
    columns: fc.integer({ min: 12, max: 40 }),
    options: fc.constantFrom("bri", "bri lbr", "sbr=++", "bri lbr sbr=+"),
  });
  const holds = async ({ indent, pieces, columns, options }) => {
    const text = indent + pieces.slice(3).join("") + "Z" + pieces.slice(0, 3).join("");
    const screen = await picture(open(text + "\n", columns, 12, options).type("fZ").state);
    equal(screen.cell(screen.cursor.row, screen.cursor.column).text, "Z");
  };
  await fc.assert(fc.asyncProperty(shape, holds), { seed: 15, numRuns: 60 });
});

Deno.test("'cursorcolumn' tints the cursor's column in the other lines", async () => {
  const screen = await picture(open("abc\n\nabc\n", 10, 5, "cuc").type("l").state);
  const tinted = (row) => screen.cell(row, 1).bg !== screen.cell(row, 0).bg;
  deepEqual([0, 1, 2, 3].map(tinted), [false, true, true, false]);
});

Deno.test("'fillchars' changes the separator and the rows past the end", async () => {
  const session = open("a\n", 41, 5, "fcs=vert:!,eob:.,stlnc:=").type(":vs<CR>");
  const [, past, , status] = await lines(session);
  match(past, /^\. +!\.$/);
  match(status, /==/);
  match(session.type(":set fcs=vert:ab<CR>").message, /'fillchars': "vert:ab"/);
});

Deno.test("'cmdheight' takes rows from the windows, and gives them to messages", async () => {
  const session = open("a\n", 20, 7, "ch=3").type(':echo "one\\ntwo"<CR>');
  equal(session.state.window.rect.height, 4);
  deepEqual((await lines(session)).slice(4, 6), ["one", "two"]);
  deepEqual((await lines(session.type(":ab"))).slice(4), [":ab", "", ""]);
});

Deno.test("'winminheight' and 'winminwidth' bound the other windows", () => {
  const jute = new Project().run("split", "split", "set wmh=0", "wincmd _");
  equal(jute.state.window.rect.height, 21);
  equal(jute.run("wincmd j").state.window.rect.height, 2);
  equal(jute.run("set wh=4 wmh=4", "wincmd _").sizes, "80x4 *80x12 80x4");
  match(jute.run("set wmh=5").message, /cannot be smaller/);
  match(jute.run("set wh=9 wmh=9").message, /Not enough room/);
  equal(jute.run("only", "vsplit", "set wmw=10", "wincmd |").sizes, "*69x22 10x22");
});

Deno.test("the sign of a change and a diagnostic's both show", async () => {
  const decorate = () => [
    { kind: "sign", line: 0, priority: 20, text: "●", role: "diagnostic.error" },
    { kind: "sign", line: 0, priority: 1, lane: "change", text: "+", role: "diff.added" },
  ];
  const { state } = open("a\n", 20, 4, "scl=yes");
  const registry = new Registry([...FEATURES, { id: "test", decorate }]);
  const screen = await picture({ ...state, registry });
  equal(screen.lines[0], "+●a");
  notEqual(screen.cell(0, 0).fg, screen.cell(0, 1).fg);
});
