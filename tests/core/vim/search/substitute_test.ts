import assert from "node:assert/strict";
import { MOST_SEPARATE } from "../../../../core/vim/search/substitute/edits.ts";
import { editing, Session } from "../../harness.ts";

editing("an empty match right after a match does not count", "‸abc", ":s/b*/-/g<CR>", "‸-a-c");
editing(
  "case escapes combine",
  "‸oNE two",
  ":s/\\v(\\w+) (\\w+)/\\u\\L\\1\\E \\U\\2<CR>",
  "‸One TWO",
);
editing("the cursor ends on the last new line", "‸a,b, c", ":s/,/\\r/g<CR>", "a\nb\n ‸c");
editing("the last line keeps its break", "‸a\nb", ":%s/\\n/,/<CR>", "‸a,b,");
editing("after a join, ^ sees the new text", "‸a\na\nb", ":%s/^a\\n/X/<CR>", "‸Xa\nb");
editing(
  "an expression sees the lines changed above",
  "‸1\nx\nx",
  ":2,$s/x/\\=getline(line('.')-1)*2<CR>",
  "1\n2\n‸4",
);
editing("~ is the last substitute string", "‸a b", ":s/a/x/<CR>:s/b/~~/<CR>", "‸x xx");
editing(
  ":&& keeps the flags and & does not",
  "‸aa\naa\naa",
  ":s/a/x/g<CR>j:&&<CR>j&",
  "xx\nxx\n‸xa",
);
editing(":~ takes the last search pattern", "‸a b", ":s/a/x/<CR>/b<CR>:~<CR>", "‸x x");
editing(
  "'gdefault' turns the g flag round",
  "‸aa\naa",
  ":set gd<CR>:s/a/x<CR>j:s/a/x/g<CR>",
  "xx\n‸xa",
);
editing(
  "a count starts at the range's last line",
  "‸a\na\na\na",
  ":1,2s/a/x/ 2<CR>",
  "a\nx\n‸x\na",
);
editing("confirming takes y, n and a", "‸a a\na a", ":%s/a/xy/gc<CR>yna", "xy a\n‸xy xy");
editing("the . mark is on the last confirmed line", "‸a\na\nb", ":%s/a/x/c<CR>yygg`.", "x\n‸x\nb");
editing("all that was confirmed is one undo step", "‸a a a", ":s/a/x/gc<CR>ylu", "‸a a a");

Deno.test("the n flag counts and changes nothing", () => {
  const session = new Session("a a\nb\na\n").type(":%s/a//gn<CR>");
  assert.deepEqual([session.message, session.text], ["3 matches on 2 lines", "a a\nb\na"]);
});

Deno.test("a mistake is named and changes nothing", () => {
  const mistakes = {
    ":s/x/y/": "Pattern not found: x",
    ":s/a/b/z": "Trailing characters: z",
    ":s xaxbx": "A pattern cannot be delimited by letters",
    ":s/a/b/ 0": "Positive count required",
    ":&&": "No previous substitute pattern",
    ":%s/a/\\=[1][line('.')-1]": "List index out of range: 1",
  };
  for (const [command, message] of Object.entries(mistakes)) {
    const session = new Session("a\na\n").type(`${command}<CR>`);
    assert.deepEqual([session.message, session.text], [message, "a\na"]);
  }
});

Deno.test("very many matches give the same text, marks and undo as few", () => {
  const lines = MOST_SEPARATE + 500;
  const text = "é 1 22\n".repeat(lines / 2) + "-".repeat(9000) + "\n" +
    "x 333\n".repeat(lines / 2) + "end";
  const session = new Session(`${text}\n`).type(`${lines - 5}G0lma:%s/\\d\\+/<lt>&>/g<CR>`);
  const expected = text.replace(/\d+/g, "<$&>"), { buffer, window } = session.state;
  assert.equal(session.text, expected);
  assert.equal(window.cursor, expected.lastIndexOf("x"));
  assert.deepEqual(buffer.marks.get("a"), { line: lines - 6, column: 1 });
  assert.equal(session.type("u").text, text);
});

Deno.test("an empty buffer has one line to match on", () => {
  assert.equal(new Session("").type(":g/^/d<CR>:sort<CR>/$<CR>:s/^/x/<CR>").text, "x");
});

Deno.test("a substitute string that doubles at each line is stopped", () => {
  const session = new Session(`a\n${"b\n".repeat(40)}`).type(":s/a/x<CR>:g/b/s/a/~~/e<CR>");
  assert.match(session.message, /too long: ~ may add/);
  assert.equal(session.text, `x${"\nb".repeat(40)}`);
});
