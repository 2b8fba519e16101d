import assert from "node:assert/strict";
import { update } from "../../../../core/engine/update.ts";
import { editing, Session } from "../../harness.ts";

editing("matches count from the start of their line", "‸aaaaa", "/aa<CR>", "aa‸aaa");
editing("n takes the offset off before it searches", "‸ab ab ab", "/ab/s-1<CR>n", "ab ab‸ ab");
editing(
  "an empty pattern with a delimiter drops the offset",
  "‸x ab ab",
  "/ab/e<CR>//<CR>",
  "x ab ‸ab",
);
editing("a line offset makes an operator linewise", "a‸a\nb\nc\nd", "d/b/+1<CR>", "‸d");
editing("; goes on from the first match", "‸b a b", "/a/;/b<CR>", "b a ‸b");
editing("a huge count goes round without delay", "‸a a a", "1000000/a<CR>", "a ‸a a");
editing("* takes punctuation when no keyword follows", "a ‸*.\nb *.", "*", "a *.\nb ‸*.");
editing("* is blind to 'smartcase'", "‸Ab ab Ab", ":set ic scs<CR>*", "Ab ‸ab Ab");
editing("cgn repeats on the next match", "‸ab x ab ab", "/ab<CR>ggcgnZ<Esc>.", "Z x ‸Z ab");
editing("gN selects the match behind", "ab x‸ ab", "/ab<CR>hgNd", "‸ x ab");
editing(
  "gN at the start of the text keeps the selection there",
  "a\n‸b c",
  "/.<CR>2G0vkgNd",
  "‸ c",
);
editing("gd skips comments and strings", '// n\n"n"\nint n;\n‸n', "gd", '// n\n"n"\nint ‸n;\nn');
editing("\\%V follows a block", "a‸aa\naaa", "<C-v>j<Esc>:%s/\\%Va/b/g<CR>", "aba\n‸aba");
editing(
  "Ctrl-P searches backwards whatever the last direction",
  "‸a a a",
  "?a<CR><C-p>",
  "a ‸a a",
  { preset: "jute" },
);
editing("a search leaves a closed fold", "‸a\na\nb a", "zfj/a<CR>", "a\na\nb ‸a");
editing("Ctrl-N is j with Vim's keys", "‸a a\nb", "/a<CR>0<C-n>", "a a\n‸b");

Deno.test("a miss names the pattern and the end that was hit", () => {
  const { messages } = new Session("‸a\n").type("n/x<CR>:set nows<CR>?x<CR>");
  assert.deepEqual(messages, [
    "No previous search pattern",
    "Pattern not found: x",
    "Search hit TOP without match for: x",
  ]);
});

Deno.test("a search finds a match far away in either direction, also within one line", () => {
  for (const filler of ["filler\n", "filler "]) {
    const half = filler.repeat(800_000), session = new Session(`‸a\n${half}needle${half}\n`);
    assert.equal(session.type("/ne\\+dle<CR>").state.window.cursor, half.length + 2);
    assert.equal(session.type("G$?dle<CR>").state.window.cursor, half.length + 5);
  }
});

Deno.test("Ctrl-C stops a long search", () => {
  const session = new Session("filler\n".repeat(2_000_000) + "needle\n");
  session.state = update(session.state, { kind: "input", inputs: [..."/needle\r"] }).state;
  assert.equal(session.type("<C-c>").message, "Interrupted");
  assert.equal(session.state.window.cursor, 0);
});

Deno.test("only a pattern that could run away is watched, and stopping it changes nothing", () => {
  const text = "a".repeat(60),
    session = new Session(`${text}\n`, { world: { guard: () => undefined } });
  assert.deepEqual(session.type("/a\\+<CR>").messages, []);
  for (const command of ["/\\(a*\\)*b", ":s/\\(a*\\)*b//", ":g/\\(a*\\)*b/d"]) {
    assert.match(session.type(`${command}<CR>`).message, /pattern was stopped/);
  }
  assert.equal(session.text, text);
});
