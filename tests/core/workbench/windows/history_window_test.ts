import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

editing("q: runs an edited line of the history", "‸a\nb\nc\nd", ":1d<CR>q:k0r2<CR>", "b\n‸d");
editing("Enter runs the line from Insert mode too", "‸a\nb", "q:i$d<CR>", "‸a");
editing("q/ searches", "‸a\nb", "q/ib<CR>", "a\n‸b");
editing("Ctrl-F keeps a pending operator", "‸a b c", "d/b<C-f>0rc<CR>", "‸c");
editing("Ctrl-C goes on with the line", "‸a\nb", ":$<C-f><C-c>d<CR>", "‸a");
editing("closing the window gives it up", "‸ab", "q::clo<CR>xq::clo<CR>", "‸b");
editing(
  "a mistaken search in the window leaves the cursor outside it alone",
  "‸b\nb\nb",
  "q/ib   <Esc>/~<CR>0lD<CR>",
  "b\n‸b\nb",
);
editing("q still records", "‸abc", "qaxq@a", "‸c");

Deno.test("the window and its buffer are gone afterwards", () => {
  const { state } = new Session("a\n").type("q:ip<CR>");
  assert.deepEqual([state.otherWindows.size, state.otherBuffers.size], [0, 0]);
});
