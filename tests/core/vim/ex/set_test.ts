import { readScript } from "../../../../core/vim/script/requests.ts";
import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

function shown(line) {
  return new Session().type(`:${line}<CR>`).message.replaceAll(/\s+/g, " ").trim();
}

Deno.test("flags are set, cleared and toggled", () => {
  assert.equal(
    shown("set et et? noet et? invet et? et! et?"),
    "expandtab noexpandtab expandtab noexpandtab",
  );
});

Deno.test("numbers are assigned, added to, multiplied and reset", () => {
  assert.equal(shown("set ts:3 ts+=2 ts-=1 ts^=0x3 ts ts& ts?"), "tabstop=12 tabstop=8");
});

Deno.test("a list gains and loses whole items, once each", () => {
  assert.equal(shown("set ww+=h ww+=h ww^=l ww-=s ww"), "whichwrap=l,b,h");
  assert.equal(shown("set fo=tq fo+=tr fo-=q fo"), "formatoptions=tr");
});

Deno.test("a backslash protects a blank, a bar and a quote", () => {
  assert.equal(shown('set ft=a\\ b\\|c\\"\\\\ ft " comment'), 'filetype=a b|c"\\');
});

Deno.test("local and global values are apart", () => {
  assert.equal(
    shown("setl ts=2|setg ts=3|setl ts?|setg ts?|setl ts< ts"),
    "tabstop=2 tabstop=3 tabstop=3",
  );
  assert.equal(shown("let &l:sw = 2 * 3|set sw|setg sw"), "shiftwidth=6 shiftwidth=8");
});

Deno.test(":set alone lists what differs from the defaults", () => {
  assert.equal(shown("set ts=2|set"), "--- Options --- scroll=11 tabstop=2");
  assert.equal(
    shown("set ts=2 ff=dos all&|set"),
    "--- Options --- fileformat=dos modified scroll=11",
  );
});

Deno.test("a wrong setting names the cause", () => {
  assert.match(shown("set nope"), /Unknown option: nope/);
  assert.match(shown("set ts=x"), /Number required/);
  assert.match(shown("set ts=0"), /from 1/);
  assert.match(shown("set nots"), /takes a value/);
  assert.match(shown("set et=1"), /takes no value/);
});

Deno.test("the config's readable names set the same options", () => {
  assert.equal(shown("set tab_width=3 ts? sw?"), "tabstop=3 shiftwidth=3");
  assert.equal(shown("set expand_tabs et? noexpand_tabs et?"), "expandtab noexpandtab");
  assert.equal(shown("set nosearch_case_sensitive ic?"), "ignorecase");
  assert.equal(shown("set tab_wdth=3"), "Unknown option: tab_wdth");
});

Deno.test(":verbose says which script has set an option or a mapping", () => {
  const host = { [readScript.name]: () => "set ts=3\nnnoremap Q x\n" };
  const session = new Session("\n", { host }).type(":source /rc.vim<CR>");
  assert.match(session.type(":verbose set ts?<CR>").message, /tabstop=3\n.*rc\.vim line 1$/);
  assert.match(session.type(":verbose nmap Q<CR>").message, /rc\.vim line 2$/);
  assert.equal(session.type(":set ts?<CR>").message, "  tabstop=3");
  assert.equal(session.type(":set ts=4<CR>:verbose set ts?<CR>").message, "  tabstop=4");
});
