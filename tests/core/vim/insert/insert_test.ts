import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

editing("a count repeats the text", "‸.", "3iab<Esc>", "ababa‸b.");
editing("a count before o repeats the line", "‸a", "2ob<Esc>", "a\nb\n‸b");
editing("Ctrl-C drops the count", "‸.", "3ia<C-c>", "‸a.");
editing("an unused indent goes again", "  ‸a", ":set ai<CR>o<CR>b<Esc>", "  a\n\n  ‸b");
editing("Ctrl-W stops once where typing began", "on‸e", "atwo<C-w>", "one‸");
editing("Ctrl-U keeps the indent", "  on‸e", ":set ai<CR>A<C-u>", "  ‸");
editing("^ Ctrl-D spares the next line", "\t‸a", ":set ai<CR>o^<C-d>b<CR>c", "\ta\nb\n\tc‸");
editing("soft tabs become a tab", "‸", ":set sts=4<CR>i<Tab><Tab><Tab><BS>", "\t‸");
editing("Backspace restores in Replace mode", "‸abc", "Rxy<CR>zw<BS><BS><BS><BS>", "x‸bc");
editing("gR fills a tab before replacing it", "‸\tx", "gRab", "ab‸\tx");
editing("an arrow starts a new undo step", "‸", "iab<Left>c<Esc>u", "a‸b");
editing("Ctrl-G U keeps the insertion whole", "‸", "i()<C-g>U<Left>a<Esc>A <Esc>u.", "(a)‸ ");
editing("Ctrl-O comes back at the end of the line", "‸ab", "A<C-o>zzc", "abc‸");
editing("Ctrl-O 0 reaches the start of a one-character line", "‸a", "A<C-o>0b", "b‸a");
editing("Ctrl-R - is looked up again by .", "‸a b", "ciw(<C-r>-)<Esc>W.", "(a) (b‸)");
editing("Ctrl-R = inserts a result", "‸", "i<C-r>=6*7<CR>", "42‸");
editing("Ctrl-V takes codes", "‸", "i<C-v>065<C-v>x42<C-v>u20ac<C-v>9z", "AB€\tz‸");
editing("digraphs go either way round", "‸", "i<C-k>e'<C-k>:o<C-k>a*<C-k>Ka<C-k>q#", "éöαカ#‸");
editing(":digraphs defines one", "‸", ":dig zq 955<CR>i<C-k>zq", "λ‸");
editing("an abbreviation needs a whole word", "‸", ":iab t the<CR>it at t<Esc>", "the at th‸e");
editing("an abbreviation does not expand itself", "‸", ":iab a a a<CR>ia.", "a a.‸");
editing("typing wraps a comment", "// one ‸", ":set tw=10<CR>Atwo three", "// one two\n// three‸");
editing("Enter continues a comment", "/* ‸a", ":set fo+=r<CR>A<CR>b<CR>/", "/* a\n * b\n */‸");

Deno.test("a huge count is refused, and the text goes in once", () => {
  const session = new Session("\n").type("999999999ia<Esc>");
  assert.equal(session.marked, "‸a");
  assert.match(session.message, /count is too large/);
});

Deno.test("a big count takes a few edits, and gives what typing it all gives", () => {
  const cases = [["a", "ab"], ["o", "x<CR>y"], ["O", ""], ["i", "a<Tab>"], ["R", "xy"]];
  for (const [command, keys] of cases) {
    const start = () => new Session("  one ‸two\n").type(":set ai et<CR>");
    const counted = start().type(`300${command}${keys}<Esc>`);
    const typed = Array(300).fill(keys).join(/o/i.test(command) ? "<CR>" : "");
    assert.equal(counted.marked, start().type(`${command}${typed}<Esc>`).marked);
    assert(counted.state.buffer.version < 30, command + keys);
  }
});

Deno.test("keys give the same text whether they come at once or one by one", () => {
  const keys = [..."Aone (two 0 three\x17four\rfive^\x04six\x1b."];
  const start = () => new Session("  ‸x\n", { preset: "jute" }).type(":set tw=12<CR>");
  const slow = keys.reduce((session, key) => session.press([key]), start());
  assert.equal(start().press(keys).marked, slow.marked);
});

Deno.test("pasted text is neither indented nor paired, and is one undo step that . repeats", () => {
  const session = new Session("  ‸a\n", { preset: "jute" }).type("Ab");
  session.press([{ kind: "paste", text: "(\r\n\x1bdd" }]).type("<Esc>");
  assert.equal(session.text, "  ab(\n\x1bdd");
  assert.equal(session.type("u").text, "  ab");
  assert.equal(session.type(".").text, "  abb(\n\x1bdd");
});

Deno.test("wrong abbreviations, digraphs and codes are refused with the cause", () => {
  assert.match(new Session().type(":ab a.b x<CR>").message, /Cannot abbreviate a\.b/);
  assert.match(new Session().type(":una x<CR>").message, /No such abbreviation: x/);
  assert.match(new Session().type(":dig ab<CR>").message, /Invalid digraph: ab/);
  assert.match(new Session().type("i<C-v>ud800").message, /no character U\+D800/);
});

Deno.test("every cursor types, erases, breaks lines, pairs and repeats for a count", () => {
  const session = new Session("‸a\n  b\n", { preset: "jute" });
  const extraCursors = [{ offset: 4, anchor: 4, goal: undefined }];
  session.state = { ...session.state, window: { ...session.state.window, extraCursors } };
  session.type("A x<C-w>(yz<BS>)<CR>w<Left>v<Esc>o<Esc>3iq<Esc>");
  assert.equal(session.text, "a (y)\nvw\nqqq\n  b (y)\n  vw\nqqq");
});

editing(
  "Ctrl-U in Replace mode stops where typing began, even inside a grapheme",
  "‸",
  "Rxé<PageDown>\u0301<C-u>4",
  "xé4‸",
);
