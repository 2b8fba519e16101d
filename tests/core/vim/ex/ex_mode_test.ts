import assert from "node:assert/strict";
import { picture } from "../../../tui/picture.ts";
import { editing, Session } from "../../harness.ts";

editing("Q takes commands until :visual", "‸a\nb\ncd", "Qd<CR>d<CR>vi<CR>x", "‸d");
editing("an empty line goes down", "‸a\nb\nc", "gQ<CR>d<CR>visual<CR>", "a\n‸c");
editing("an error, Esc and Ctrl-C stay", "‸a\nb", "Qzz<CR>x<Esc><C-c>d<CR>vi<CR>", "‸b");
editing(":normal has its own keys", "‸ab", "Qnormal x<CR>t.<CR>vi<CR>", "b\n‸b");
editing("each command is an undo step", "‸a\nb\nc", "Qd<CR>d<CR>vi<CR>u", "‸b\nc");
editing("Ex mode ends with the :normal that began it", "‸ab", ":normal Q<CR>x", "‸b");
editing(":append takes the text after a bar", "‸a", ":a|b<CR>", "a\n‸b");
editing(":append takes its lines from a script", "‸a", ':exe "a\\nb\\nc\\n.\\n1d"<CR>', "‸b\nc");

Deno.test("Ex mode keeps what was typed and printed in view", async () => {
  const { lines } = await picture(new Session("one\ntwo\n").type("Q2<CR>set ts?<CR>").state);
  assert.match(lines.join("\n"), /Ex mode[^]*:2 [^]*two[^]*:set ts\?[^]*tabstop=8/);
});

Deno.test(":filter keeps the matching lines, and a heading", () => {
  const session = new Session("foo1\nfoo2\nbar\n");
  assert.equal(session.type(":filter /^foo/ %print<CR>").message, "foo1\nfoo2");
  assert.equal(session.type(":filter! foo %print<CR>").message, "bar");
  assert.match(session.type("ggma:filter foo1 marks a<CR>").message, /^mark.*\n a .*foo1$/);
  assert.match(session.type(":filter foo<CR>").message, /a pattern, and then a command/);
});

Deno.test("g< shows the last listing again", () => {
  assert.equal(
    new Session("a\nb\n", { world: { headless: false } }).type(":%p<CR>").type("0g<").message,
    "a\nb",
  );
});
