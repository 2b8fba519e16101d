import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

editing(":y leaves the cursor, :pu! puts above", "a\nb‸b", ":1y x<CR>:pu! x<CR>", "a\n‸a\nbb");
editing(":pu makes lines of any register", "‸ab c", "yw:0pu<CR>", "‸ab \nab c");
editing(":pu = puts an expression", "‸a", ":pu =range(2)<CR>", "a\n0\n‸1");
editing(":m takes marks along", "a‸a\nb\nc", "mx:m$<CR>gg`x", "b\nc\na‸a");
editing(":t ends on the last copy", "‸a\n b", ":%t0<CR>", "a\n ‸b\na\n b");
editing(":j joins with the next line", "‸a\n  b\nc", ":j<CR>", "‸a b\nc");
editing(":j! keeps the white space", "‸a\n  b\nc", ":%j!<CR>", "‸a  bc");
editing(":j on a range of one line does nothing", "‸a\nb", ":1,1j<CR>", "‸a\nb");
editing("each > is a level", "‸a\nb\nc", ":>> 2<CR>", "\t\ta\n\t\t‸b\nc");
editing(":ri and :ce align", "‸ab \n cd", ":ri 6|2ce 6<CR>", "    ‸ab \n  cd");
editing(":retab keeps the look", "‸\ta\tb", ":retab 4<CR>", "\t‸\ta\t\tb");
editing(":retab! also takes runs of spaces", "‸a        b", ":retab!<CR>", "‸a\t b");
editing(":normal ends Insert mode on each line", "‸a\nb", ":%norm A;<CR>", "a;\nb‸;");
editing(":normal goes on after a failure", "‸a\nbx", ":%norm fxD<CR>", "a\n‸b");
editing(":normal is one undo step", "‸a\nb", ":%norm A;<CR>u", "‸a\nb");
editing(":normal after Ctrl-O returns to Insert", "‸ab", "i<C-o>:norm lx<CR>X", "X‸a");
editing(":k sets a mark", "‸a\n  b", ":2ka<CR>`a", "a\n  ‸b");
editing(":append reads up to a dot", "‸a\nb", ":a<CR>x<CR>y<CR>.<CR>", "a\nx\n‸y\nb");
editing(
  ":append has its lines before :windo goes on",
  "‸a\nb",
  ":bel new<CR>:windo $a<CR>x<CR>.<CR>y<CR>.<CR><C-w>k",
  "a\nb\n‸x",
);
editing(":change replaces lines", "‸a\nb\nc", ":1,2c<CR>x<CR>.<CR>", "‸x\nc");
editing(":execute joins its values", "‸a", ':exe "norm" "A|\\<lt>Esc>0"|t.<CR>', "a|\n‸a|");
editing(":let writes and appends to registers", "‸a", ":let @q='A'|let @q.=1+1<CR>@q", "a2‸");
editing(":@ runs a register", "‸$d\na\nb", "yy:@0<CR>", "$d\n‸a");
editing("@: repeats the last typed line", "‸a\nb\nc", ":d<CR>@:", "‸c");
editing(":silent! goes on after an error", "‸a\nb", ":sil! 9d|d<CR>", "‸b");
editing(": is a motion that . repeats", "‸a\nb\nc\nd", "d:+1<CR>.", "‸c\nd");

function output(text, line, setup) {
  return new Session(text, setup).type(`:${line}<CR>`).message;
}

Deno.test("what one command line prints adds up", () => {
  assert.equal(output("a\tb\nc\n", "1p|2nu|1l|=|echo 1+1 'x'"), "a       b\n  2 c\na^Ib$\n2\n2 x");
  assert.equal(output("a\nb\n", "dp"), "b");
  assert.equal(output("a\n", "sil p"), undefined);
});

Deno.test(":messages keeps errors but not listings", () => {
  const session = new Session("a\n").type(":p<CR>:echom 'kept'<CR>:wrong<CR>:mes<CR>");
  assert.equal(session.message, "kept\nNot an editor command: wrong");
});

Deno.test(":source names the line that fails, and runs the rest", () => {
  const script = '" comment\r\nset\r\n  \\ ts=3\r\nwrong\r\nset sw=5\r\n';
  const session = new Session("", { host: { "script.read": () => script } });
  assert.equal(session.type(":so rc<CR>").message, "rc, line 4: Not an editor command: wrong");
  const { tabstop, shiftwidth } = session.state.buffer.options;
  assert.deepEqual([tabstop, shiftwidth], [3, 5]);
});

Deno.test("a command that runs itself is stopped", () => {
  assert.match(output("a\n", "let @a='@a'|@a"), /nested more than/);
});

Deno.test(":sleep holds back the rest of the line", () => {
  const session = new Session("a\nb\n").type(":sleep 5m|d<CR>");
  assert.equal(session.text, "a\nb");
  assert.equal(session.expireTimers().text, "b");
});
