import { runInTerminal } from "../../../../core/vim/shell/requests.ts";
import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

function shown(keys) {
  return new Session("one é\n  two\nthree\n").type(keys).message;
}

Deno.test(":registers shows the shape and content of those asked for", () => {
  assert.equal(
    shown('"ayy"byiw:reg ab<CR>'),
    'Type Name Content\n  l  "a   one é^J\n  c  "b   one',
  );
});

Deno.test(":marks shows the line, column and text", () => {
  assert.equal(shown("jwma:marks a<CR>"), "mark line  col file/text\n a      2    2 two");
});

Deno.test(":jumps and :changes point at the present entry", () => {
  assert.match(shown("G2G<C-o>:jumps<CR>"), /^> +0 +3 +0 three$/m);
  assert.match(shown("xGxg;g;:changes<CR>"), /^> +0 +1 +0 ne é\n +1 +3 +0 hree$/m);
});

Deno.test("ga and g8 describe the character", () => {
  assert.equal(shown("$ga"), "<é> 233, Hex e9, Oct 351, Digr e'");
  assert.equal(shown("$g8"), "c3 a9 ");
});

Deno.test("g Ctrl-G counts up to the cursor, or in the selection", () => {
  assert.equal(
    shown("$g<C-g>"),
    "At: line 1 of 3; word 2 of 4; character 5 of 18; byte 6 of 19",
  );
  assert.equal(
    shown("jVjg<C-g>"),
    "Selected: line 2 of 3; word 2 of 4; character 12 of 18; byte 12 of 19",
  );
});

Deno.test("g Ctrl-G counts a word that lies across two slices once", () => {
  const { message } = new Session("abcdef\n".repeat(700_000)).type("g<C-g>");
  assert.match(message, /word 1 of 700000;/);
});

Deno.test(":z shows the lines round one, and :echon joins its values", () => {
  assert.equal(shown(":2z.3<CR>"), "one é\n  two\nthree");
  assert.equal(shown(":echon 1 'a'<CR>"), "1a");
});

Deno.test(":set takes the options that Jute holds fixed, and warns where they differ", () => {
  const session = new Session("a\n").type(":set nocompatible hidden enc=utf8 noswapfile<CR>");
  assert.deepEqual(session.messages, []);
  session.type(":set compatible revins sw=3<CR>>>");
  assert.deepEqual(session.messages, [
    "'compatible' is always off in Jute",
    "'revins' has no effect in Jute",
  ]);
  assert.equal(session.text, "   a");
});

Deno.test("K gives the word to 'keywordprg', and never to the shell as code", () => {
  const jobs = [];
  const host = { [runInTerminal.name]: (job) => (jobs.push(job), 0) };
  const session = new Session("a;b\n", { host }).type(":set isk+=;<CR>3K");
  assert.match(JSON.stringify(jobs), /man 3 /);
  assert.doesNotMatch(JSON.stringify(jobs), /man 3 a;b/);
  assert.equal(session.type(":set isk& kp=:normal\\ A<CR>K").text, "a;b a");
});
