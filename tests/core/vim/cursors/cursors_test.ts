import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

const jute = { preset: "jute" };
const several = (name, before, keys, after) => editing(name, before, keys, after, jute);

several("gb adds the next whole word", "‸ab abc ab ab", "gbciwX<Esc>", "X abc ‸X ab");
several("gb takes a count and wraps round", "ab ‸ab ab", "2gbx", "‸b b b");
several("gb adds the selected text", "‸ab abc", "vlgbcX<Esc>", "X ‸Xc");
several("gB takes every match", "ab\n‸ab\nb ab", "gBA;<Esc>", "ab;\nab‸;\nb ab;");
several("gl makes a cursor a line", "‸a\nb\nc", "VjglI- <Esc>", "- a\n-‸ b\nc");
several(":cursors takes a pattern", "‸a1 b22\nc3", ":cursors /\\d\\+/<CR><C-a>", "a‸2 b23\nc4");
several("Ctrl-Down keeps the column over a short line", "ab‸c\na\nabc", "2<C-Down>x", "ab\n\na‸b");
several("Esc leaves the main cursor", "‸a\nb", "<C-Down><Esc>x", "a\n‸");
several("one undo takes back every cursor's edit", "‸a\nb", "<C-Down>Axy<Esc>u<Esc>gg", "‸a\nb");
several(". repeats at every cursor", "‸a b c\nd e f", "<C-Down>cwX<Esc>w.", "X X c\nX ‸X f");
several("each cursor puts what it deleted", "‸ab\ncd", "<C-Down>xp", "ba\nd‸c");
several("an outside yank goes to every cursor", "‸ab\ncd", "yl<C-Down>p", "aab\nc‸ad");
several("two cursors on a line delete it once", "‸a a\nb\nc", "gbdd", "‸b\nc");
several("a cursor whose motion fails stays", "‸a,b\nab", "<C-Down>f,rX", "aXb\n‸Xb");
several("neighbouring cursors both backspace", "‸aab", ":cursors /a/<CR>a<BS><Esc>", "‸b");
several("o opens a line under each cursor", "‸a\nb", "<C-Down>ox<Esc>", "a\nx\nb\n‸x");
several(
  "a block's insertion is typed once at each cursor",
  "‸\n",
  "<C-Down><C-v>Ax<Esc>",
  " x\n ‸x",
);
several(
  "an arrow key drops each cursor's unused indent, and moves them all",
  "  ‸a\n  b",
  "<C-Down>o<Up>x<Esc>",
  "  xa\n\n  ‸xb\n",
);
for (const keys of ["V:", "V!", "!!", "ysiwt", "viwSt"]) {
  Deno.test(`${keys} at several cursors asks once`, () => {
    const session = new Session("‸a\nb\nc\n", jute).type(`2<C-Down>${keys}`);
    assert(session.state.commandLine);
    assert.equal(session.type("<Esc>").state.commandLine, undefined);
  });
}
several("one answer names the tag at all", "‸a\nb", "<C-Down>ysiwtp>", "<p>a</p>\n‸<p>b</p>");
several("one answer changes them all", "(‸a)\n(b)", "<C-Down>cs(fg<CR>", "g(a)\n‸g(b)");
several(": takes the main cursor's selection", "‸a\nb", "<C-Down>V:s/$/x<CR><Esc>", "a\n‸bx");
for (const [text, add] of [["‸a\nb", "<C-Down>"], ["a\n‸b", "<C-Up>"]]) {
  Deno.test(`a large count repeats only what was typed at each cursor, after ${add}`, () => {
    const many = "xy".repeat(30);
    assert.equal(new Session(text, jute).type(`${add}30axy<Esc>`).text, `a${many}\nb${many}`);
  });
}

Deno.test("cursors that meet merge", () => {
  const session = new Session("‸a a a\n", jute).type("gB");
  assert.equal(session.state.window.extraCursors.length, 2);
  assert.equal(session.type("0").state.window.extraCursors.length, 0);
});

Deno.test("ten thousand cursors type together", () => {
  const session = new Session("x\n".repeat(10_000), jute).type("gBAyz<Esc>");
  assert.equal(session.text + "\n", "xyz\n".repeat(10_000));
});

several("Alt-Down moves the line", "a‸b\nc\nd", "<A-Down>", "c\na‸b\nd");
several("Alt-Up moves the selected lines", "a\n‸b\nc", "Vj<A-Up>d", "‸a");
several("moved lines keep their marks", "‸a\nb", "jmak<A-Down>'a", "‸b\na");
several("Redox: x keeps the registers", "‸ab", ":set keymap=redox<CR>ylxp", "b‸a");
several("Redox: Visual J moves lines", "‸a\nb", ":set keymap=redox<CR>VJ<Esc>", "b\n‸a");

Deno.test("Alt-click adds a cursor, and takes it away again", () => {
  const click = { kind: "mouse", action: "press", button: "left", row: 1, column: 1, alt: true };
  const session = new Session("‸ab\ncd\n", jute).type(":set nonu nornu scl=no<CR>");
  assert.equal(session.press([click]).type("rX").text, "Xb\ncX");
  assert.equal(session.press([click]).type("rY").text, "Yb\ncX");
});
