import assert from "node:assert/strict";
import { readScript } from "../../../../core/vim/script/requests.ts";
import { editing, Session } from "../../harness.ts";

const FILES = {
  "/words": "apple apricot\nbanana\n",
  "/alike": "big large huge\nsmall tiny\n",
  "/omni.vim": `
    function Omni(start, base)
      if a:start
        return match(getline('.'), '\\a*$')
      endif
      let g:line = getline('.')
      return filter(['red', {'word': 'rose', 'user_data': [1]}, 'red', 'blue'],
        \\ {_, item -> (type(item) == v:t_dict ? item.word : item) =~ '^' . a:base})
    endfunction
    set omnifunc=Omni
    inoremap <F5> <Cmd>call complete(1, ['June', 'July', 'May'])<CR>`,
};
const setup = { host: { [readScript.name]: (path) => FILES[path] } };

for (
  const [name, keys, after] of [
    ["Ctrl-X Ctrl-K reads 'dictionary'", ":set dict=/words<CR>iap<C-x><C-k><C-k>", "apricot‸"],
    ["so does k in 'complete'", ":set cpt=k/words<CR>ib<C-n>", "banana‸"],
    ["Ctrl-X Ctrl-T offers the word's line", ":set tsr=/alike<CR>ilar<C-x><C-t><C-t>", "big‸"],
    ["Ctrl-X Ctrl-V completes commands", "iundoj<C-x><C-v>", "undojoin‸"],
    [
      "Ctrl-X Ctrl-D offers macros",
      "iMIN #x<CR>#define MAX<CR>M<C-x><C-d>",
      "MIN #x\n#define MAX\nMAX‸",
    ],
    ["'omnifunc' lists each word once", ":so /omni.vim<CR>ié r<C-x><C-o><C-o><C-o>", "é r‸"],
    ["typing narrows the list", ":so /omni.vim<CR>i<C-x><C-o><C-p>b<C-n>", "blue‸"],
    [". repeats the function's match", ":so /omni.vim<CR>ar<C-x><C-o> <Esc>.", "red red‸ "],
    ["complete() offers its list", ":so /omni.vim<CR>ix<F5><Down><CR>", "July‸"],
    [
      "longest inserts what all share",
      "iabcd abce <Esc>:set cot+=longest<CR>Aa<C-n>",
      "abcd abce abc‸",
    ],
    [
      "noinsert waits for Enter",
      "iabc abd <Esc>:set cot+=noinsert<CR>Aa<C-n>b<CR>",
      "abc abd abc‸",
    ],
    ["'infercase' follows the typed case", ":set ic inf<CR>ilower LO<C-n>", "lower LOWER‸"],
  ]
) editing(name, "‸", keys, after, setup);

Deno.test("scripts see the menu, the match, and the line without the typed text", () => {
  const session = new Session("\n", setup).type(":so /omni.vim<CR>ia r<C-x><C-o><C-n>");
  session.type("<C-r>=pumvisible() . complete_info().selected<CR><Esc>");
  assert.equal(session.text, "a rose11");
  assert.equal(session.type(":echo [v:completed_item.user_data, line]<CR>").message, "[[1], 'a ']");
});

Deno.test("a function that fails loses nothing that was typed", () => {
  const session = new Session("\n").type(":fu F(s, b)<CR>return a:s ? 0 : nothing<CR>endf<CR>");
  assert.equal(session.type(":set cfu=F<CR>iab<C-x><C-u>c").text, "abc");
});
