import assert from "node:assert/strict";
import { editing, Session } from "../../harness.ts";

editing(":map expands other mappings", "‸abc", ":map Q K<CR>:map K x<CR>Q", "‸bc");
editing(":noremap does not", "‸abc", ":nn Q x<CR>:nn x $<CR>Q", "‸bc");
editing("! maps in Insert mode", "‸", ":map! q <lt>Bar>\\|<CR>iq", "||‸");
editing(
  "<Leader> is the leader at the time",
  "‸ab",
  ":let mapleader=','|nn <lt>leader>d x<CR>,d",
  "‸b",
);
editing("<Nop> does nothing", "‸ab", ":nn x <lt>Nop><CR>x", "‸ab");
editing("<expr> is evaluated each time", "‸\n", ":ino <lt>expr> # line('.')<CR>i#<Down>#", "1\n2‸");
editing(
  "<Cmd> stays in Insert mode",
  "‸a",
  ":ino # <lt>Cmd>set ts=2 et<lt>CR><lt>Tab><CR>i#x",
  "  x‸a",
);
editing("<nowait> beats a longer mapping", "‸ab", ":nn Qa $<CR>:nn <lt>nowait> Q x<CR>Q", "‸b");
editing("<buffer> beats a global mapping", "‸ab", ":nn <lt>buffer> Q x<CR>:nn Q $<CR>Q", "‸b");
editing(":unmap restores the key", "‸ab", ":nn x $<CR>:nun x<CR>x", "‸b");
editing(":mapclear restores all", "‸ab", ":map x $<CR>:mapc<CR>x", "‸b");
editing(
  "a mapped : leaves the last command alone",
  "‸a\nb\nc",
  ":nn Q :$<lt>CR><CR>:1d<CR>Q@:",
  "‸c",
);
editing(
  "an operator takes what a mapping selects",
  "a b‸cd e",
  ":ono K :norm! viw<lt>CR><CR>dK",
  "a ‸ e",
);

Deno.test("mappings are listed with their modes", () => {
  const session = new Session().type(":no ab x y<CR>:imap <lt>buffer> <lt>F2> <lt>Nop><CR>");
  assert.equal(session.type(":map a<CR>").message, "   ab          * x y");
  assert.equal(session.type(":imap<CR>").message, "i  <F2>         @<Nop>");
  assert.equal(session.type(":cmap<CR>").message, "No mapping found");
  assert.match(session.type(":unmap z<CR>").message, /No such mapping: z/);
  assert.match(session.type(":map <lt>unique> ab z<CR>").message, /already exists/);
});

editing("<expr> sees the count", "‸abcd", ":nn <lt>expr> Q v:count ? 'x' : 'l'<CR>Q2Q", "a‸d");

Deno.test("Ctrl-Space is the key that terminals send for it", () => {
  assert.equal(new Session("ab\n").type(":nnoremap <lt>C-Space> x<CR>").press(["\0"]).text, "b");
});
