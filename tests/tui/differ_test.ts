import { deepEqual, equal, ok } from "node:assert/strict";
import * as fc from "fast-check";
import { Differ, type Frame } from "../../tui/grid/differ.ts";
import { glyphFor, glyphText, SPACE, WIDE_TAIL } from "../../tui/grid/glyph.ts";
import { Grid } from "../../tui/grid/grid.ts";
import { detectAbilities } from "../../tui/terminal/abilities.ts";
import { enterScreen } from "../../tui/ansi.ts";
import { Palette } from "../../tui/theme/palette.ts";
import { Emulator } from "../e2e/terminal.ts";

const abilities = detectAbilities((name) => name === "COLORTERM" ? "truecolor" : undefined);
const STYLES = { a: "#111111", b: "#222222 on #333333 bold", c: "on #333333", d: "underline" };
const LOOKS = {
  a: { fg: "#111111", bg: undefined, underline: false },
  b: { fg: "#222222", bg: "#333333", underline: false },
  c: { fg: undefined, bg: "#333333", underline: false },
  d: { fg: undefined, bg: undefined, underline: true },
};
const palette = new Palette({ palette: {}, styles: STYLES }, abilities);
const looks = new Map(Object.entries(LOOKS).map(([role, look]) => [palette.role(role), look]));

function frameOf(grid: Grid, margin = 0): Frame {
  const cursor = { row: grid.rows - 1, column: 1, shape: "block" } as const;
  return { grid, palette, cursor, margin, wantsMouse: false };
}

function assertShows(screen: Emulator, grid: Grid): void {
  grid.glyphs.forEach((glyph, at) => {
    if (glyph === WIDE_TAIL) return;
    const cell = screen.cell(Math.floor(at / grid.columns), at % grid.columns);
    const look = looks.get(grid.styles[at])!;
    deepEqual(
      [cell.text || " ", cell.bg, cell.underline, glyph === SPACE || cell.fg],
      [glyphText(glyph), look.bg, look.underline, glyph === SPACE || look.fg],
    );
  });
  deepEqual(screen.cursor, { row: grid.rows - 1, column: 1 });
}

Deno.test("a terminal that is sent each difference shows each frame", async () => {
  const [columns, rows] = [30, 9];
  const run = fc.tuple(
    fc.constantFrom("x", "y", " ", " ", "漢", "e\u0301", "│"),
    fc.integer({ min: 1, max: 15 }),
    fc.constantFrom(...looks.keys()),
  );
  const lines = fc.array(fc.array(run, { maxLength: 6 }), { minLength: 20, maxLength: 20 });
  const views = fc.array(fc.tuple(fc.nat(11), fc.nat(rows), fc.nat(columns)), { maxLength: 6 });
  const property = fc.asyncProperty(lines, views, async (lines, views) => {
    const grid = new Grid(columns, rows);
    const differ = new Differ(frameOf(grid));
    const screen = new Emulator(columns, rows);
    await screen.feed(enterScreen(abilities));
    for (const [top, markRow, markColumn] of views) {
      for (let row = 0; row < rows; row++) {
        grid.fill(row, 0, columns, palette.role("a"));
        let column = 0;
        for (const [text, count, style] of lines[row === rows - 1 ? 0 : top + row]) {
          const width = text === "漢" ? 2 : 1;
          for (let n = 0; n < count; n++, column += width) {
            grid.put(row, column, glyphFor(text), width, style);
          }
        }
      }
      grid.put(markRow, markColumn, glyphFor("字"), 2, palette.role("b"));
      await screen.feed(differ.advance(frameOf(grid)));
      assertShows(screen, grid);
      equal(differ.advance(frameOf(grid)), "");
    }
    screen.xterm.dispose();
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

Deno.test("scrolling by one line sends the new line and not the others", () => {
  const grid = new Grid(80, 24);
  const differ = new Differ(frameOf(grid));
  const show = (top: number) => {
    for (let row = 0; row < 24; row++) {
      const letter = glyphFor(String.fromCharCode(97 + top + row));
      grid.fill(row, 0, 80, palette.role("a"), letter);
    }
    return differ.advance(frameOf(grid));
  };
  show(0);
  for (const [top, letter] of [[1, "y"], [0, "a"]] as const) {
    const output = show(top);
    ok(output.includes(letter.repeat(80)) && output.length < 160, output);
  }
});
