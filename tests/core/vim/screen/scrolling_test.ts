import { deepEqual, equal } from "node:assert/strict";
import { Session } from "../../harness.ts";

/** 100 lines, every seventh of them three rows long. */
const TEXT = Array.from({ length: 100 }, (_, n) => `  ${"word ".repeat(n % 7 === 6 ? 40 : 4)}\n`)
  .join("");

/** The top line, the first column shown, and the cursor's line and column, as Vim counts them. */
function viewAfter(keys: string): number[] {
  const { window, buffer: { text } } = new Session(TEXT).type(keys).state;
  const line = text.lineAt(window.cursor);
  return [
    window.scroll.top + 1,
    window.scroll.left,
    line + 1,
    window.cursor - text.lineStart(line) + 1,
  ];
}

// Recorded from Vim 9.0 at 80 by 24.
const CASES: Record<string, [string, ...number[]][]> = {
  "a short move scrolls just enough, and a long one centres the cursor": [
    ["20G", 2, 0, 20, 3],
    ["24G", 8, 0, 24, 3],
    ["40G", 31, 0, 40, 3],
    ["G", 84, 0, 100, 3],
    ["50G10k", 40, 0, 40, 3],
    ["50G20k", 22, 0, 30, 3],
    [":set so=4<CR>17G", 5, 0, 17, 3],
    [":set so=99<CR>30Gj", 22, 0, 31, 3],
  ],
  "H, M and L count rows and keep the margins": [
    ["50GH", 42, 0, 42, 3],
    ["50G3H", 42, 0, 44, 3],
    ["50GM", 42, 0, 49, 3],
    ["50GL", 42, 0, 58, 3],
    ["50G2L", 42, 0, 57, 3],
    [":set so=4<CR>50GH", 42, 0, 44, 3],
    [":set so=4<CR>GL", 84, 0, 100, 3],
  ],
  "the scrolling keys move by lines, half pages and pages": [
    ["3<C-e>", 4, 0, 4, 1],
    ["50G20<C-y>", 22, 0, 40, 3],
    ["<C-d>", 10, 0, 10, 3],
    ["4<C-d><C-d>", 7, 0, 7, 3],
    ["G<C-u>", 75, 0, 91, 3],
    ["<C-f>", 18, 0, 18, 3],
    ["3<C-f><C-b>", 31, 0, 48, 3],
    ["G<C-f>", 100, 0, 100, 3],
    [":set so=3<CR>G30<C-e>", 100, 0, 100, 3],
  ],
  "the z commands place the cursor's line": [
    ["50G$zt", 50, 0, 50, 22],
    ["50G$z<CR>", 50, 0, 50, 3],
    ["50Gzb", 34, 0, 50, 3],
    ["50G$z-", 34, 0, 50, 3],
    ["30Gztzz", 22, 0, 30, 3],
    ["30z.", 22, 0, 30, 3],
    ["z+", 20, 0, 20, 3],
    ["50Gz^", 23, 0, 41, 3],
    [":set so=4<CR>50Gzb", 36, 0, 50, 3],
  ],
  "the g motions go by rows of the screen": [
    ["7Ggj", 1, 0, 7, 83],
    ["7G3gj", 1, 0, 8, 3],
    ["8Ggk", 1, 0, 7, 163],
    ["7G$gk", 1, 0, 7, 160],
    ["7Ggjg0", 1, 0, 7, 81],
    ["7Ggjgm", 1, 0, 7, 121],
    ["7Gg$", 1, 0, 7, 80],
    ["7G2g$", 1, 0, 7, 160],
    [":set lbr nu<CR>7Ggjg0", 1, 0, 7, 73],
  ],
  "without wrapping, the view follows the cursor sideways": [
    [":set nowrap<CR>7G$", 1, 161, 7, 202],
    [":set nowrap ss=1<CR>7G85|", 1, 5, 7, 85],
    [":set nowrap<CR>7G9zl", 1, 9, 7, 10],
    [":set nowrap<CR>7GzLzLzh", 1, 79, 7, 81],
    [":set nowrap<CR>7G50|zs", 1, 49, 7, 50],
    [":set nowrap<CR>7G120|ze", 1, 40, 7, 120],
    [":set nowrap<CR>7GzLg$", 1, 40, 7, 120],
  ],
};

for (const [name, cases] of Object.entries(CASES)) {
  Deno.test(name, () => {
    for (const [keys, ...view] of cases) deepEqual([keys, ...viewAfter(keys)], [keys, ...view]);
  });
}

Deno.test("scrolling past either end stops a macro", () => {
  for (const keys of ["qq<C-u>xq", "qq<C-b>xq", "Gqq<C-d>xq"]) {
    const session = new Session(TEXT).type(keys + "u@q");
    equal(session.text, TEXT.slice(0, -1));
  }
});

Deno.test("screen motions take an operator", () => {
  equal(new Session("a\nb\n‸c\nd\n").type("dH").text, "d");
  equal(new Session("‸" + "x".repeat(80) + "rest\n").type("dgj").text, "rest");
  equal(new Session("‸" + "x".repeat(80) + "rest\n").type("dg$").text, "rest");
});

Deno.test("a closed fold is one row", () => {
  deepEqual(viewAfter("2Gzf50GH2gj"), [1, 0, 51, 3]);
  deepEqual(viewAfter(":set so=9<CR>zfjG40<C-e>k"), [92, 0, 99, 3]);
});
